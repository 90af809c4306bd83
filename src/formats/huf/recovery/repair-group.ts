// Restores one group: its blocks, and the parity after them.

import { concatenate } from '../../../core/bytes.ts';
import { updateCrc32 } from '../../../core/checksum.ts';
import type { Input, Steps } from '../../../core/input.ts';
import { startsLike } from '../../../core/signatures.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { type Geometry, splitShards } from '../format/parity/geometry.ts';
import { type ParityBlock, writeParityBlocks } from '../format/parity/parity-block.ts';
import { recoverShards } from '../format/parity/reed-solomon.ts';
import type { Method } from '../methods/method.ts';
import { parityAt } from './find-parity.ts';
import { type Expectation, locateGroup } from './locate-group.ts';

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

function asFound(input: Input, size: number, length: number): Group {
  return { bytes: input.take(size).slice(), isWhole: false, length, repairs: [] };
}

/** Consumes the damaged group whose blocks should have been `blocks`, and makes its parity again. */
function* replace(input: Input, blocks: Uint8Array, geometry: Geometry, method: Method): Steps<Group> {
  const { length } = blocks;
  const bytes = concatenate([blocks, ...writeParityBlocks(blocks, geometry, method)]);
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

function* repairFromParity(input: Input, first: ParityBlock): Steps<Group> {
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
    if (findLost().length === 0) return yield* replace(input, blocks, first, first.method);
  }
  return asFound(input, span, length);
}

/**
 * Consumes the group at the start of the input and repairs it if it can, or consumes nothing if no parity is
 * to be found. `firstBlock` is where its first block should begin: after the file header, if it has that.
 */
export function* repairGroup(
  input: Input,
  firstBlock: number,
  expected?: Expectation,
): Steps<Group | undefined> {
  const location = yield* locateGroup(input, firstBlock, expected);
  if (!location) return undefined;
  if ('parity' in location) return yield* repairFromParity(input, location.parity);
  if ('unprotected' in location) return asFound(input, location.unprotected, location.unprotected);
  // Nothing vouches for the blocks here, but decoding will check them.
  const { lostParity, method } = location;
  return yield* replace(input, input.peek(lostParity.length), lostParity, method);
}
