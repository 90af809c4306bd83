// Huffman's greedy construction: join the two lightest trees until one is left.

/**
 * The record of a construction over n leaves. Nodes 0 to n - 1 are the leaves, lightest first. Step k
 * joins nodes `taken[2k]` and `taken[2k + 1]` into node n + k, so the last node is the root.
 */
export interface Merges {
  /** The weight of the node that each step makes. */
  readonly sums: Float64Array;
  readonly taken: Uint32Array;
}

/**
 * Merges one or more weights, sorted lightest first. Joined trees are made in order of weight too, so
 * two queues do the work of a heap: the lightest tree is at the front of one of them.
 */
export function mergeLightest(sorted: Float64Array): Merges {
  const leafCount = sorted.length;
  const sums = new Float64Array(leafCount - 1);
  const taken = new Uint32Array(2 * leafCount - 2);
  let leaf = 0;
  let joined = 0;
  for (let turn = 0; turn < taken.length; turn++) {
    const step = turn >> 1;
    // A leaf wins a tie, which keeps the tree as shallow as an optimal one can be.
    const takeLeaf = leaf < leafCount && (joined === step || sorted[leaf] <= sums[joined]);
    sums[step] += takeLeaf ? sorted[leaf] : sums[joined];
    taken[turn] = takeLeaf ? leaf++ : leafCount + joined++;
  }
  return { sums, taken };
}

/** The depth of each leaf, found from the root down. */
export function leafDepths({ taken }: Merges): Uint32Array {
  const leafCount = taken.length / 2 + 1;
  const depths = new Uint32Array(taken.length + 1);
  for (let turn = taken.length - 1; turn >= 0; turn--) {
    depths[taken[turn]] = depths[leafCount + (turn >> 1)] + 1;
  }
  return depths.subarray(0, leafCount);
}
