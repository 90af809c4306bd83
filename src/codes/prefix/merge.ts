// Huffman's greedy construction: join the lightest trees until one is left.
import { checkChoice } from '../../core/arguments.ts';

/** How Huffman's construction breaks ties. */
export interface TieOptions {
  /**
   * Which is joined first, of a symbol and a tree of the same weight. The cost is the same. `'symbols-first'`,
   * the default, gives the least variance of the lengths.
   */
  ties?: 'symbols-first' | 'trees-first';
}

/**
 * The record of a construction over n leaves. Nodes 0 to n - 1 are the leaves, lightest first. Step k joins
 * the kth `arity` nodes of `taken` into node n + k, so the last node is the root.
 */
export interface Merges {
  /** The weight of the node that each step makes. */
  readonly sums: Float64Array;
  readonly taken: Uint32Array;
  readonly arity: number;
}

export function prefersTrees({ ties = 'symbols-first' }: TieOptions): boolean {
  return checkChoice('ties', ties, ['symbols-first', 'trees-first']) === 'trees-first';
}

/**
 * Merges one or more weights, sorted lightest first, and so many that every join is full. Joined trees are made
 * in order of weight too, so two queues do the work of a heap: the lightest tree is at the front of one of them.
 */
export function mergeLightest(sorted: Float64Array, treesFirst = false, arity = 2): Merges {
  const leafCount = sorted.length;
  const sums = new Float64Array((leafCount - 1) / (arity - 1));
  const taken = new Uint32Array(arity * sums.length);
  let leaf = 0;
  let joined = 0;
  for (let step = 0, turn = 0; step < sums.length; step++) {
    for (const end = turn + arity; turn < end; turn++) {
      const takeLeaf =
        leaf < leafCount &&
        (joined === step || (treesFirst ? sorted[leaf] < sums[joined] : sorted[leaf] <= sums[joined]));
      sums[step] += takeLeaf ? sorted[leaf] : sums[joined];
      taken[turn] = takeLeaf ? leaf++ : leafCount + joined++;
    }
  }
  return { sums, taken, arity };
}

/** The depth of each leaf, found from the root down. */
export function leafDepths({ sums, taken, arity }: Merges): Uint32Array {
  const depths = new Uint32Array(taken.length + 1);
  const leafCount = depths.length - sums.length;
  for (let step = sums.length - 1; step >= 0; step--) {
    for (let turn = arity * step; turn < arity * (step + 1); turn++)
      depths[taken[turn]] = depths[leafCount + step] + 1;
  }
  return depths.subarray(0, leafCount);
}
