// The encoder's choice of tree: the one with the fewest questions, by dynamic programming over ranges.
import { TREE_COUNT } from './byte-tree';

/**
 * No byte counts for less than this share of a tree's bytes, so the root weighs under 8448 times the least a
 * leaf can. In the best tree no inner node outweighs its parent's sibling, or a rotation would improve it.
 * Up a path, weights thus grow at least as 2, 3, 5, 8, …, and no leaf is deeper than 18: within MAX_DEPTH.
 */
const RAREST_SHARE: u32 = 4096;

const COUNTS_SIZE: u32 = 256 * 4;
const COUNTS = memory.data(TREE_COUNT * COUNTS_SIZE, 16);
/** Those of the tree that was planned last. */
let counts: usize = COUNTS;
/** Running sums of the weights of the bytes that occur. */
const SUMS = memory.data(257 * 4, 16);
/** For each range of those, by rank: its least cost, and the rank that begins its right subtree. */
const RANGE_COUNT: u32 = (256 * 257) / 2;
const COSTS = memory.data(RANGE_COUNT * 4, 16);
const SPLITS = memory.data(RANGE_COUNT, 16);

/** @inline */
function rangeOf(first: u32, last: u32): u32 {
  return ((last * (last + 1)) >> 1) + first;
}

/** @inline */
export function occurs(byte: u32): bool {
  return load<u32>(counts + (byte << 2)) !== 0;
}

/** @inline */
export function plannedSplit(first: u32, last: u32): u32 {
  return load<u8>(rangeOf(first, last), SPLITS);
}

/** @inline */
function costOf(first: u32, last: u32): u32 {
  return load<u32>(rangeOf(first, last) << 2, COSTS);
}

export function resetCounts(): void {
  memory.fill(COUNTS, 0, TREE_COUNT * COUNTS_SIZE);
}

/** @inline */
export function countByte(tree: u32, byte: u32): void {
  const count = COUNTS + tree * COUNTS_SIZE + (byte << 2);
  store<u32>(count, load<u32>(count) + 1);
}

export function planTree(tree: u32): void {
  counts = COUNTS + tree * COUNTS_SIZE;
  let length: u32 = 0;
  let kinds: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) {
    length += load<u32>(counts + (byte << 2));
    kinds += u32(occurs(byte));
  }
  // A tree needs two leaves.
  for (let byte: u32 = 0; kinds < 2; byte++) {
    kinds += u32(!occurs(byte));
    countByte(tree, byte);
  }

  let used: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) {
    if (!occurs(byte)) continue;
    const weight = max(load<u32>(counts + (byte << 2)), length / RAREST_SHARE);
    store<u32>(used << 2, load<u32>(used << 2, SUMS) + weight, SUMS + 4);
    used++;
  }

  for (let span: u32 = 1; span < used; span++) {
    for (let first: u32 = 0, last = span; last < used; first++, last++) {
      // Knuth: the best split lies between those of the two ranges that are one shorter.
      const from = span === 1 ? last : plannedSplit(first, last - 1);
      const to = span === 1 ? last : max(from, plannedSplit(first + 1, last));
      let least = u32.MAX_VALUE;
      for (let split = from; split <= to; split++) {
        const cost = costOf(first, split - 1) + costOf(split, last);
        if (cost >= least) continue;
        least = cost;
        store<u8>(rangeOf(first, last), split, SPLITS);
      }
      store<u32>(
        rangeOf(first, last) << 2,
        least + load<u32>(last << 2, SUMS + 4) - load<u32>(first << 2, SUMS),
        COSTS,
      );
    }
  }
}
