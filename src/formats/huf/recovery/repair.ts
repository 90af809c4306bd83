import { checkLimit, checkType } from '../../../core/arguments.ts';
import type { Binary, Bytes } from '../../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../../core/codec/decoder.ts';
import type { Reader } from '../../../core/codec/format.ts';
import type { Input, Steps } from '../../../core/codec/input.ts';
import type { Output } from '../../../core/codec/output.ts';
import { decoderToWebStream, type StreamPair } from '../../../core/codec/web-stream.ts';
import { damaged, overLimit } from '../../../core/errors.ts';
import type { Threads } from '../../../core/tasks/threads.ts';
import { refuseFormat } from '../../../detect/wrong-format.ts';
import { checkCall } from '../../common/calls.ts';
import { FILE_HEADER_SIZE } from '../format/file-header.ts';
import { type ContentSink, MemberReader } from '../format/member-reader.ts';
import { hidesParity, ParityFinder } from './find-parity.ts';
import {
  classifyMember,
  forEachMember,
  type MemberKind,
  type RepairListener,
  readRepairing,
} from './read-members.ts';

/** The options of `repair`, in every form. */
export interface RepairOptions extends RepairListener, Pick<DecoderOptions, 'trailing' | 'out'> {
  /** The most content to decode, in bytes. By default there is no limit. */
  maxOutputLength?: number;
}

function* restoreFile(
  input: Input,
  output: Output,
  threads: Threads | undefined,
  limit: number,
  onRepair: RepairListener['onRepair'],
): Steps {
  const finder = new ParityFinder(input);
  let decoded = 0;
  const content: ContentSink = {
    write({ length }) {
      decoded += length;
    },
    checkRoom(count) {
      if (decoded + count > limit) throw overLimit(input.position, 'The content', limit);
    },
  };
  /** Looks for parity whatever the first bytes say. */
  function* classifyWarily(_: Input, mayBeDamaged: boolean): Steps<MemberKind | undefined> {
    const kind = yield* classifyMember(input, mayBeDamaged);
    return kind !== 'protected' && (yield* hidesParity(finder, FILE_HEADER_SIZE)) ? 'protected' : kind;
  }
  function* restoreMember(kind: MemberKind): Steps {
    const reader = new MemberReader(content, (part) => output.write(part), threads);
    if (kind === 'plain') return yield* reader.readToEnd(input);
    const lostParityAt = yield* readRepairing(finder, reader, onRepair);
    if (lostParityAt !== undefined)
      throw damaged(
        'CORRUPT',
        'parity',
        lostParityAt,
        'The content is intact, but some parity cannot be made again',
      );
  }
  yield* input.require(1, 'a header');
  if (!(yield* forEachMember(input, classifyWarily, restoreMember)))
    yield* refuseFormat(input, ['huf'], '.huf');
}

/** Turns a damaged `.huf` file back into the one that was written. It decodes all of it, to be sure. */
export class Repairer extends Decoder {
  constructor(options: RepairOptions = {}) {
    checkCall(options);
    const onRepair = checkType('onRepair', options.onRepair, 'function');
    const { maxOutputLength: limit = Infinity } = options;
    checkLimit('maxOutputLength', limit);
    const read: Reader['read'] = (input, output, threads) =>
      restoreFile(input, output, threads, limit, onRepair);
    super({ ...options, maxOutputLength: Infinity }, { read, claimedLength: (data) => data.length });
  }
}

/**
 * The `.huf` file as it was written. A valid one comes back as it is.
 *
 * @example
 * const damaged = compress('hello', { parity: 0.05 }).fill(0, 0, 4);
 * console.log(detectFormat(repair(damaged))); // => huf
 *
 * @throws {HuffkitError} if it has no parity, or too little for the damage.
 */
export function repair(data: Binary, options?: RepairOptions): Bytes {
  return new Repairer(options).whole(data);
}

/** A web stream that repairs a `.huf` file. */
export function repairStream(options?: RepairOptions): StreamPair<Binary> {
  return decoderToWebStream(new Repairer(options));
}
