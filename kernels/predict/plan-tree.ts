// The encoder's choice of tree: the one with the fewest questions, by dynamic programming over ranges.
import { countBytes, HISTOGRAM_SIZE } from '../shared/histogram';

/**
 * No byte counts for less than this share of the block, so the root weighs under 8448 times the least a
 * leaf can. In the best tree no inner node outweighs its parent's sibling, or a rotation would improve it.
 * Up a path, weights thus grow at least as 2, 3, 5, 8, …, and no leaf is deeper than 18: within MAX_DEPTH.
 */
const RAREST_SHARE: u32 = 4096;

const COUNTS = memory.data(HISTOGRAM_SIZE, 16);
/** Running sums of the weights of the bytes that occur. */
const SUMS = memory.data(257 * 4, 16);
/** For each range of those, by rank: its least cost, and the rank that begins its right subtree. */
const COSTS = memory.data(256 * 256 * 4, 16);
const SPLITS = memory.data(256 * 256, 16);

/** @inline */
export function occurs(byte: u32): bool {
  return load<u32>(byte << 2, COUNTS) !== 0;
}

/** @inline */
export function plannedSplit(first: u32, last: u32): u32 {
  return load<u8>((first << 8) + last, SPLITS);
}

/** @inline */
function costOf(first: u32, last: u32): u32 {
  return load<u32>(((first << 8) + last) << 2, COSTS);
}

/** The block must have at least two different bytes. */
export function planTree(start: usize, length: u32): void {
  countBytes(start, start + length, COUNTS);
  let used: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) {
    if (!occurs(byte)) continue;
    const weight = max(load<u32>(byte << 2, COUNTS), length / RAREST_SHARE);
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
        store<u8>((first << 8) + last, split, SPLITS);
      }
      store<u32>(
        ((first << 8) + last) << 2,
        least + load<u32>(last << 2, SUMS + 4) - load<u32>(first << 2, SUMS),
        COSTS,
      );
    }
  }
}
