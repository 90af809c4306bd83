// Restores one group: its blocks, and the parity after them.
import { concatenate } from '../../../core/bytes.ts';
import { HAS_OUTPUT, type Steps } from '../../../core/codec/input.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import { type BlockHeader, readBlockHeader } from '../format/block-header.ts';
import { splitShards } from '../format/parity/geometry.ts';
import { type ParityBlock, parityShardOf, writeParityBlocks } from '../format/parity/parity-block.ts';
import { recoverShards } from '../format/parity/reed-solomon.ts';
import { commonEnds, type Restored, slackFor } from './consume-group.ts';
import { type FoundParity, groupStartOf, type ParityFinder } from './find-parity.ts';
import { findShards, shardLength } from './find-shards.ts';
import { type Expectation, locateGroup } from './locate-group.ts';

/** A group as it was written, or else how many bytes of the input must be taken as they are. */
export type Group = Restored | { size: number };

/** Fewer bytes than this before a group cannot be what is left of a member or a block. */
const NEGLIGIBLE = 20;
/** Two groups that agree this far have the same first block. */
const TELLING = 32;

/** The group's valid parity blocks from `first` on, in order, up to `slack` past where they should end. */
function* gatherParity(finder: ParityFinder, first: FoundParity, slack: number): Steps<FoundParity[]> {
  const { size, parityCount, checksums } = first.block;
  const found = [first];
  for (let last = first; last.block.index + 1 < parityCount; found.push(last)) {
    const end = last.at + (parityCount - last.block.index - 1) * size + 1 + slack;
    const next = yield* finder.between(last.at + size, end);
    const belongs = next && next.block.index > last.block.index && next.block.size === size;
    if (!belongs || next.block.checksums.join() !== checksums.join()) break;
    last = next;
  }
  return found;
}

function restoreBlocks(
  found: Uint8Array,
  group: ParityBlock,
  places: (number | undefined)[],
  parity: FoundParity[],
): Uint8Array | undefined {
  const blocks = new Uint8Array(group.length);
  const shards = splitShards(blocks, group);
  const lost = [...places.keys()].filter((index) => places[index] === undefined);
  for (const [index, at] of places.entries())
    if (at !== undefined) shards[index].set(found.subarray(at, at + shards[index].length));
  const helpers = new Map(
    parity.map(({ block, at }) => [block.index, parityShardOf(block, found.subarray(at))]),
  );
  recoverShards(shards, lost, helpers, group.shardSize).forEach((shard, index) => {
    shards[lost[index]].set(shard.subarray(0, shards[lost[index]].length));
  });
  return lost.every((index) => updateCrc32(0, shards[index]) === group.checksums[index]) ? blocks : undefined;
}

/**
 * Whether the input begins with this group, though it is longer than the group. The extra bytes may instead be
 * what is left of an earlier one, and must not then be dropped.
 */
function beginsWith(
  found: Uint8Array,
  { bytes, anchors }: Restored,
  shift: number,
  expected?: Expectation,
): boolean {
  if (expected?.offset)
    return (readBlockHeader(bytes) as BlockHeader | undefined)?.offset === expected.offset;
  // It may be a second copy of the same file.
  if (shift > 0 && shift % bytes.length === 0) return false;
  const [first] = anchors;
  if (first.found - first.right < NEGLIGIBLE) return true;
  const { head, tail } = commonEnds(found.subarray(0, first.found), bytes.subarray(0, first.right));
  return first.right > 0 && (head >= TELLING || head + tail === first.right);
}

function* repairFromParity(finder: ParityFinder, first: FoundParity, expected?: Expectation): Steps<Group> {
  const { input } = finder;
  const group = first.block;
  const { length, size, shardSize, parityCount } = group;
  const shift = groupStartOf(first);
  let parity = yield* gatherParity(finder, first, 0);
  const places = findShards(input.peek(first.at), group, shift, parity.length);
  const lostCount = places.filter((at) => at === undefined).length;
  if (lostCount > parity.length) parity = yield* gatherParity(finder, first, slackFor(length));
  yield HAS_OUTPUT;

  const end = parity[parity.length - 1].at + size;
  const found = input.peek(end);
  const anchors = [
    ...places.flatMap((at, index) =>
      at === undefined ? [] : { right: index * shardSize, found: at, length: shardLength(group, index) },
    ),
    ...parity.map(({ block, at }) => ({ right: length + block.index * size, found: at, length: size })),
  ];
  if (
    anchors.length === places.length + parityCount &&
    anchors.every((anchor) => anchor.found === anchor.right)
  )
    return { bytes: found.slice(), length, anchors };

  const blocks = lostCount <= parity.length && restoreBlocks(found, group, places, parity);
  const restored = blocks && {
    bytes: concatenate([blocks, ...writeParityBlocks(blocks, group, group.method)]),
    length,
    anchors,
  };
  if (restored && (shift === 0 || beginsWith(found, restored, shift, expected))) return restored;
  return { size: shift > 0 ? shift : end };
}

/**
 * Repairs the group at the start of the input if it can, and consumes nothing. Gives nothing if no parity is to be
 * found. `firstBlock` is where its first block should begin: after the file header, if it has that.
 */
export function* repairGroup(
  finder: ParityFinder,
  firstBlock: number,
  expected?: Expectation,
): Steps<Group | undefined> {
  const location = yield* locateGroup(finder, firstBlock, expected);
  if (!location) return undefined;
  if ('parity' in location) return yield* repairFromParity(finder, location.parity, expected);
  if ('unprotected' in location) return { size: location.unprotected };
  // Nothing vouches for the blocks here, but decoding will check them.
  const { length } = location.lostParity;
  const blocks = finder.input.peek(length);
  const bytes = concatenate([blocks, ...writeParityBlocks(blocks, location.lostParity, location.method)]);
  return { bytes, length, anchors: [{ right: 0, found: 0, length }] };
}
