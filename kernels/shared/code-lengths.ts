// Optimal codeword lengths under a limit: Huffman's algorithm, and package-merge if the limit binds.
// Both work on the symbols sorted by count, and both have the same result: how many leaves lie at each
// depth or deeper. The rarest symbols then take the deepest leaves.
import { KEYS, MAX_SYMBOLS, SYMBOL_BITS, SYMBOL_MASK, sortSymbols } from './sort-symbols';

const LONGEST_LIMIT: i32 = 15;
/** Heavier than anything real, so that a merge needs no test for the end of a list. */
const SENTINEL: u32 = 0x3fffffff;

const LEAVES = memory.data((MAX_SYMBOLS + 2) * 4, 16);
/** Weights of Huffman's inner nodes in the order they are made, or of one level's packages. */
const NODES = memory.data((MAX_SYMBOLS + 2) * 4, 16);
const NEXT_NODES = memory.data((MAX_SYMBOLS + 2) * 4, 16);
/** For each level, and each pair of items in its merged list, the leaves up to and including the pair. */
const ROW_SIZE: i32 = (MAX_SYMBOLS + 1) * 2;
const LEAVES_TAKEN = memory.data((LONGEST_LIMIT + 1) * ROW_SIZE, 16);
const LEAVES_FROM_DEPTH = memory.data((LONGEST_LIMIT + 2) * 4, 16);

/**
 * Merges the leaves with the sorted list `nodes`, and writes the sums of the first `pairs` pairs of the
 * result to `sums`. A leaf goes before a node of the same weight, which keeps the tree shallow.
 * With `sums` the same list as `nodes`, this is Huffman's algorithm on two queues.
 * @inline
 */
function mergePairs(nodes: usize, sums: usize, taken: usize, pairs: u32): void {
  let leaf: usize = 0;
  for (let pair: u32 = 0; pair < pairs; pair++) {
    const node = nodes + (pair << 3) - leaf;
    const leafA = load<u32>(leaf, LEAVES);
    const leafB = load<u32>(leaf, LEAVES + 4);
    const nodeA = load<u32>(node);
    const nodeB = load<u32>(node, 4);
    // The lightest two are both leaves, both nodes, or one of each. No branch: none could be predicted.
    leaf += (u32(leafA <= nodeB) + u32(leafB <= nodeA)) << 2;
    store<u32>(sums + (pair << 2), min(leafA, nodeB) + min(leafB, nodeA));
    store<u16>(taken + (pair << 1), leaf >> 2, 2);
  }
}

/** @inline */
function rowOf(depth: u32): usize {
  return LEAVES_TAKEN + depth * ROW_SIZE;
}

/**
 * Walks down from the root. The inner nodes at one depth or deeper are the lightest pairs, and their
 * children are the leaves and inner nodes one deeper. Says whether all ends within `limit`.
 */
function countLeavesByDepth(used: u32, limit: u32, rowStep: u32): bool {
  let pairs = used - 1;
  for (let depth: u32 = 1; depth <= limit; depth++) {
    const leaves = <u32>load<u16>(rowOf(depth * rowStep) + (pairs << 1));
    store<u32>(LEAVES_FROM_DEPTH + (depth << 2), leaves);
    pairs = 2 * pairs - leaves;
  }
  return pairs === 0;
}

function huffman(used: u32, limit: u32): bool {
  for (let index: u32 = 0; index <= used; index++) store<u32>(NODES + (index << 2), SENTINEL);
  mergePairs(NODES, NODES, rowOf(0), used - 1);
  return countLeavesByDepth(used, limit, 0);
}

/**
 * Larmore and Hirschberg's package-merge. The deepest level has leaves alone; each level above merges
 * the leaves with the pairs (packages) of the level below.
 */
function packageMerge(used: u32, limit: u32): void {
  let nodes = NODES;
  let sums = NEXT_NODES;
  let packages: u32 = 0;
  for (let depth = limit; depth >= 1; depth--) {
    store<u32>(nodes + (packages << 2), SENTINEL);
    store<u32>(nodes + (packages << 2), SENTINEL, 4);
    packages = (used + packages) >> 1;
    mergePairs(nodes, sums, rowOf(depth), packages);
    const spare = nodes;
    nodes = sums;
    sums = spare;
  }
  countLeavesByDepth(used, limit, 1);
}

/**
 * Writes a length byte for each of the 32-bit `counts`, 0 where the count is, and returns the cost in
 * bits. A lone symbol gets length 1. `2^limit` must be at least the number of symbols that occur.
 */
export function buildCodeLengths(counts: usize, alphabetSize: u32, limit: u32, lengths: usize): u32 {
  memory.fill(lengths, 0, alphabetSize);
  const used = sortSymbols(counts, alphabetSize);
  if (used === 0) return 0;
  if (used === 1) {
    store<u8>(lengths + (load<u32>(KEYS) & SYMBOL_MASK), 1);
    return load<u32>(KEYS) >> SYMBOL_BITS;
  }
  for (let index: u32 = 0; index < used; index++) {
    store<u32>(LEAVES + (index << 2), load<u32>(KEYS + (index << 2)) >> SYMBOL_BITS);
  }
  store<u32>(LEAVES + (used << 2), SENTINEL);
  store<u32>(LEAVES + (used << 2), SENTINEL, 4);

  if (!huffman(used, limit)) packageMerge(used, limit);

  let cost: u32 = 0;
  let index: u32 = 0;
  for (let depth = limit; depth >= 1; depth--) {
    for (const end = load<u32>(LEAVES_FROM_DEPTH + (depth << 2)); index < end; index++) {
      const key = load<u32>(KEYS + (index << 2));
      store<u8>(lengths + (key & SYMBOL_MASK), depth);
      cost += depth * (key >> SYMBOL_BITS);
    }
  }
  return cost;
}
