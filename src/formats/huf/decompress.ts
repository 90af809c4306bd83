import { checkType } from '../../core/arguments.ts';
import type { Format, Reader } from '../../core/codec/format.ts';
import { startsLikeHuf } from './format/file-header.ts';
import { claimedHufLength, MemberReader } from './format/member-reader.ts';
import { ParityFinder } from './recovery/find-parity.ts';
import {
  classifyMember,
  forEachMember,
  type RepairListener,
  readRepairing,
} from './recovery/read-members.ts';

export const hufFormat: Format<'huf'> = {
  name: 'huf',
  title: '.huf',
  suffixes: { '.huf': '' },
  signatureLength: 4,
  isToldByPart: true,
  recognizes: startsLikeHuf,
};

export function hufReader(options: RepairListener): Reader {
  const onRepair = checkType('onRepair', options.onRepair, 'function');
  return {
    claimedLength: claimedHufLength,
    read(input, output, threads) {
      const finder = new ParityFinder(input);
      return forEachMember(input, classifyMember, (kind) => {
        const reader = new MemberReader(output, undefined, threads);
        return kind === 'plain' ? reader.readToEnd(input) : readRepairing(finder, reader, onRepair);
      });
    },
  };
}
