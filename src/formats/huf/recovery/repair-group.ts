// Restores one group: its blocks, and the parity after them.
import { concatenate } from '../../../core/bytes.ts';
import { updateCrc32 } from '../../../core/checksum.ts';
import type { Input, Steps } from '../../../core/input.ts';
import { startsLike } from '../../../core/signatures.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { geometryFor, splitShards } from '../format/parity/geometry.ts';
import { type ParityBlock, paritySize, writeParityBlocks } from '../format/parity/parity-block.ts';
import { recoverShards } from '../format/parity/reed-solomon.ts';
import type { Method } from '../methods/method.ts';
import { headerAt, MAX_SPAN, parityAt, type Seam, searchParity, walkGroup } from './find-group.ts';

/** Some bytes of a file. */
export interface Stretch {
  offset: number;
  length: number;
}

export interface Group {
  /** Its blocks and parity: as they were written if `isWhole`, and otherwise as they were found. */
  bytes: Uint8Array;
  isWhole: boolean;
  /** Of the blocks alone. */
  length: number;
  /** What was wrong in the input. */
  repairs: Stretch[];
}

/** What a sound file header and the groups before say. It is needed only if no parity block is left. */
export interface Expectation {
  method: Method;
  percent: number;
  previousLength: number;
}

/** The stretches where the two differ. Those that are close count as one. */
function differences(found: Uint8Array, right: Uint8Array, position: number): Stretch[] {
  const NEAR = 64;
  const stretches: Stretch[] = [];
  for (let at = 0; at < right.length; at++) {
    if (at < found.length && found[at] === right[at]) continue;
    const last = stretches.at(-1);
    if (last && position + at < last.offset + last.length + NEAR)
      last.length = position + at + 1 - last.offset;
    else stretches.push({ offset: position + at, length: 1 });
  }
  return stretches;
}

const hasMagicAt = (bytes: Uint8Array, at: number): boolean =>
  HUF_MAGIC.every((byte, index) => bytes[at + index] === byte);

/** Consumes the damaged group that should have been `bytes`. */
function* replace(input: Input, bytes: Uint8Array, length: number): Steps<Group> {
  yield* input.wait(bytes.length);
  // Parity that was cut short may have another member after it.
  let end = length;
  for (; end < bytes.length && end < input.length; end++) {
    if (input.at(end) !== HUF_MAGIC[0]) continue;
    if (!startsLike(HUF_MAGIC, input.peek(bytes.length).subarray(end))) continue;
    yield* input.wait(end + HUF_MAGIC.length);
    if (hasMagicAt(input.peek(), end) && !hasMagicAt(bytes, end)) break;
  }
  const { position } = input;
  return { bytes, isWhole: true, length, repairs: differences(input.take(end), bytes, position) };
}

function* mendWithParity(input: Input, first: ParityBlock): Steps<Group> {
  const { length, size, parityCount, checksums } = first;
  const span = length + parityCount * size;
  yield* input.wait(span);
  const bytes = input.peek(span).slice();
  const parity = new Map<number, Uint8Array>();
  for (let index = 0; index < parityCount; index++) {
    const block = yield* parityAt(input, length + index * size);
    const belongs =
      block?.index === index && block.size === size && block.checksums.join() === checksums.join();
    if (belongs) parity.set(index, block.shard.slice());
  }

  const blocks = bytes.subarray(0, length);
  const shards = splitShards(blocks, first);
  const findLost = (): number[] =>
    [...shards.keys()].filter((index) => updateCrc32(0, shards[index]) !== checksums[index]);
  const lost = findLost();
  if (lost.length === 0 && parity.size === parityCount) {
    input.skip(span);
    return { bytes, isWhole: true, length, repairs: [] };
  }
  if (lost.length <= parity.size) {
    recoverShards(shards, lost, parity, first.shardSize).forEach((shard, index) => {
      shards[lost[index]].set(shard.subarray(0, shards[lost[index]].length));
    });
    if (findLost().length === 0)
      return yield* replace(
        input,
        concatenate([blocks, ...writeParityBlocks(blocks, first, first.method)]),
        length,
      );
  }
  return { bytes: input.take(span).slice(), isWhole: false, length, repairs: [] };
}

/** Where the group would end, with its parity, if its blocks end at `length`. */
function spanOf(length: number, { method, percent, previousLength }: Expectation): number {
  return length + paritySize(geometryFor(length, percent, previousLength), method);
}

/** Consumes a group of which no parity block is left, and makes them again. Decoding will check the blocks. */
function* remakeParity(input: Input, length: number, expected: Expectation): Steps<Group> {
  const blocks = input.peek(length).slice();
  const geometry = geometryFor(length, expected.percent, expected.previousLength);
  const remade = concatenate([blocks, ...writeParityBlocks(blocks, geometry, expected.method)]);
  return yield* replace(input, remade, length);
}

/** Whether just the room for parity lies between `seam` and the blocks that go on from it. */
function* isBeforeParity(
  input: Input,
  seam: Seam,
  expected: Expectation,
  nextGroup: number | undefined,
): Steps<boolean> {
  const span = spanOf(seam.at, expected);
  if (span === nextGroup) return true;
  return seam.offset !== undefined && (yield* headerAt(input, span))?.offset === seam.offset;
}

/**
 * Consumes the group at the start of the input and mends it if it can, or consumes nothing if no parity is
 * to be found. `firstBlock` is where its first block should begin: after the file header, if it has that.
 */
export function* mendGroup(
  input: Input,
  firstBlock: number,
  expected?: Expectation,
): Steps<Group | undefined> {
  const { length, stop, seams } = yield* walkGroup(input, firstBlock);
  const next = stop === 'damage' ? undefined : yield* parityAt(input, length);
  if (next?.length === length) return yield* mendWithParity(input, next);

  if (expected && (stop === 'end' || (stop === 'parity' && !next && length > 0))) {
    const span = spanOf(length, expected);
    const own = yield* searchParity(input, length, span);
    if (own?.start === 0) return yield* mendWithParity(input, own.block);
    const size = (yield* headerAt(input, length))?.size ?? 0;
    const { parityCount } = geometryFor(length, expected.percent, expected.previousLength);
    if (stop === 'end' || length + parityCount * size === span)
      return yield* remakeParity(input, length, expected);
  }

  const found = yield* searchParity(input, 0, MAX_SPAN);
  if (found?.start === 0) return yield* mendWithParity(input, found.block);
  for (const seam of seams) {
    if (expected && (yield* isBeforeParity(input, seam, expected, found?.start)))
      return yield* remakeParity(input, seam.at, expected);
  }
  if (!found) return undefined;
  // That parity is a later group's. What lies before has none.
  return { bytes: input.take(found.start).slice(), isWhole: false, length: found.start, repairs: [] };
}
