// Restores one group: its blocks, and the parity after them.
import { concatenate } from '../../core/bytes.ts';
import { updateCrc32 } from '../../core/checksum.ts';
import type { Input, Steps } from '../../core/input.ts';
import { HUF_MAGIC } from '../file-header.ts';
import type { Method } from '../method.ts';
import { MAX_SPAN, parityAt, searchParity, walkGroup } from './find-group.ts';
import { geometryFor, splitShards } from './geometry.ts';
import { type ParityBlock, writeParityBlocks } from './parity-block.ts';
import { recoverShards } from './reed-solomon.ts';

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

/** Consumes the damaged group that should have been `bytes`. */
function* replace(input: Input, bytes: Uint8Array, length: number): Steps<Group> {
  yield* input.wait(bytes.length);
  // Parity that was cut short may have another member after it.
  const found = input.peek();
  let end = length;
  const startsMember = (at: number): boolean =>
    found[at] !== bytes[at] && HUF_MAGIC.every((byte, index) => found[at + index] === byte);
  while (end < bytes.length && !startsMember(end)) end++;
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

/**
 * Consumes the group at the start of the input and mends it if it can, or consumes nothing if no parity is
 * to be found. `firstBlock` is where its first block should begin: after the file header, if it has that.
 */
export function* mendGroup(
  input: Input,
  firstBlock: number,
  expected?: Expectation,
): Steps<Group | undefined> {
  const walk = yield* walkGroup(input, firstBlock);
  const next = walk && (yield* parityAt(input, walk.length));
  if (next && next.length === walk.length) return yield* mendWithParity(input, next);

  if (walk?.isLast && expected) {
    // The end of a file is the likeliest part to be lost. If all its parity is, it is made again.
    const blocks = input.peek(walk.length).slice();
    const geometry = geometryFor(walk.length, expected.percent, expected.previousLength);
    const remade = concatenate([blocks, ...writeParityBlocks(blocks, geometry, expected.method)]);
    const found = yield* searchParity(input, walk.length, remade.length);
    return yield* found?.start === 0
      ? mendWithParity(input, found.block)
      : replace(input, remade, walk.length);
  }

  const found = yield* searchParity(input, 0, MAX_SPAN);
  if (!found) return undefined;
  if (found.start === 0) return yield* mendWithParity(input, found.block);
  // That parity is a later group's. What lies before has none.
  return { bytes: input.take(found.start).slice(), isWhole: false, length: found.start, repairs: [] };
}
