import type { Input, Steps } from '../../core/codec/input.ts';
import { damaged } from '../../core/errors.ts';
import { refuseFormat } from '../../detect/wrong-format.ts';
import type { Extent, Member } from '../common/inspection.ts';
import { allBytes, type Inspector, type Legend } from '../common/inspector.ts';
import { type Recording, share } from '../common/recording.ts';
import { payloadOf } from './format/block.ts';
import * as huf from './format/block-header.ts';
import { parityPercentOf, readFileHeader, startsLikeHuf } from './format/file-header.ts';
import { claimedHufLength, MemberReader } from './format/member-reader.ts';
import { huffman, listSegments } from './methods/huffman.ts';
import type { MethodName } from './methods/list.ts';
import { parityAt } from './recovery/find-parity.ts';

/** A part of a `huffman` block that is coded by itself. */
export interface HufSegment {
  type: 'raw' | 'run' | 'coded';
  outputOffset: number;
  outputLength: number;
  /** Of a coded segment: the codeword length of each byte, or 0. */
  codeLengths?: Uint8Array;
}

/** A block of a `.huf` file. */
export interface HufBlock extends Extent {
  type: 'raw' | 'run' | 'coded' | 'continued' | 'parity';
  /** Of a coded block of the `huffman` method. */
  segments?: HufSegment[];
}

/** A member of a `.huf` file. */
export interface HufMember extends Member<HufBlock> {
  method: MethodName;
  /** As a fraction, or 0. */
  parity: number;
}

const BLOCK_TYPES: Record<number, HufBlock['type']> = {
  [huf.RAW]: 'raw',
  [huf.RUN]: 'run',
  [huf.CODED]: 'coded',
  [huf.CONTINUED]: 'continued',
  [huf.PARITY]: 'parity',
};

/** Only a static Huffman code gives each byte bits of its own. */
function costSegments(
  payload: Uint8Array,
  content: Uint8Array,
  outputOffset: number,
  recording: Recording,
): HufSegment[] {
  let start = 0;
  return listSegments(payload).map(({ length, ...segment }) => {
    const { codeLengths } = segment;
    const costs = recording.costs.extend(length);
    let bits = codeLengths ? 0 : share(costs, segment.type === 'raw' ? 8 * length : 8);
    for (let index = 0; codeLengths && index < length; index++) {
      costs[index] = codeLengths[content[start + index]];
      bits += costs[index];
    }
    recording.contentBits += bits;
    start += length;
    return { ...segment, outputOffset: outputOffset + start - length, outputLength: length };
  });
}

function* inspectMember(input: Input, recording: Recording, members: HufMember[]): Steps {
  const { output } = recording;
  let content = new Uint8Array(0);
  let part: Uint8Array = content;
  const sink = {
    checkRoom: (count: number) => output.checkRoom(count),
    write(bytes: ArrayLike<number>) {
      content = new Uint8Array(bytes);
      output.write(bytes);
    },
  };
  const reader = new MemberReader(sink, (bytes) => {
    part = bytes;
  });

  const start = recording.open();
  yield* reader.readPart(input);
  const coder = readFileHeader(part, 0);
  const member: HufMember = { ...start, method: coder.name, parity: parityPercentOf(part) / 100, blocks: [] };
  members.push(member);
  recording.close(member);

  for (let parityDue = member.parity > 0; !reader.isComplete || parityDue; recording.close(member)) {
    const extent = recording.open();
    const parity = yield* parityAt(input, 0);
    yield* reader.readPart(input);
    recording.close(extent);
    const header = huf.readBlockHeader(part) as huf.BlockHeader;
    const { kind, payloadSize, length } = header;
    if (kind === huf.PARITY && !parity)
      throw damaged(
        'CHECKSUM',
        'block_checksum',
        extent.bitOffset / 8,
        'A parity block does not match its checksum',
      );
    if (parity && reader.isComplete) parityDue = parity.index + 1 < parity.parityCount;
    if (kind === huf.END) continue;

    const block: HufBlock = { type: BLOCK_TYPES[kind], ...extent };
    member.blocks.push(block);
    if (kind === huf.CODED && coder === huffman) {
      block.segments = costSegments(payloadOf(header, part), content, extent.outputOffset, recording);
    } else if (kind !== huf.PARITY) recording.shareEvenly(length, 8 * payloadSize);
  }
}

/** The file is shown as it is: damage is a fault here, even where parity could repair it. */
function* inspectHuf(input: Input, recording: Recording, members: HufMember[]): Steps {
  if (input.length > 0 && !startsLikeHuf(input.peek())) yield* refuseFormat(input, ['huf'], '.huf');
  do yield* inspectMember(input, recording, members);
  while (startsLikeHuf(input.peek()));
}

export const hufInspector: Inspector = { inspect: inspectHuf, claimedLength: claimedHufLength };

export const hufLegend: Legend<HufBlock, HufMember> = {
  title: '.huf',
  describe: ({ method, parity }) => (parity > 0 ? `${method}, ${(100 * parity).toFixed(1)}% parity` : method),
  columns: {},
  shares: (content) => [content],
  codes: ({ segments = [] }, number) =>
    segments.map(({ codeLengths }, index) => [
      `Block ${number}, segment ${index + 1}: code`,
      codeLengths,
      allBytes(),
    ]),
};
