// The questions that identify a byte. Its eight bits would do, but the model's time goes by the question,
// so each block has search trees in which common bytes lie near the root: prefix codes that keep the
// bytes in order, as neighbouring values often behave alike.

export const MAX_DEPTH: u32 = 24;
/** A child is an inner node's number, or this plus a byte. */
export const LEAF: u32 = 256;

// Inner nodes are numbered in preorder. Each holds the bytes from FIRST to FIRST + SPAN, and asks whether the
// byte is at least SPLIT.
const CHILDREN: usize = 0;
const FIRST: usize = 4;
const SPAN: usize = 5;
const SPLIT: usize = 6;
const TREE_SIZE: u32 = 256 * 8;
/** Tree 0 serves all but machine code, which has one for each kind of field. */
export const TREE_COUNT: u32 = 8;
const TREES = memory.data(TREE_COUNT * TREE_SIZE, 64);

export let tree: u32 = 0;
let nodes: usize = TREES;

/** @inline */
export function selectTree(next: u32): void {
  tree = next;
  nodes = TREES + next * TREE_SIZE;
}

/** @inline */
export function childOf(node: u32, bit: u32): u32 {
  return load<u16>(nodes + (node << 3) + (bit << 1), CHILDREN);
}

/** @inline */
export function answerFor(node: u32, byte: u32): u32 {
  return u32(byte >= load<u8>(nodes + (node << 3), SPLIT));
}

/** @inline */
export function holds(node: u32, byte: u32): bool {
  return byte - load<u8>(nodes + (node << 3), FIRST) <= load<u8>(nodes + (node << 3), SPAN);
}

export function setNode(node: u32, first: u32, split: u32, last: u32, left: u32, right: u32): void {
  store<u32>(nodes + (node << 3), left | (right << 16), CHILDREN);
  store<u8>(nodes + (node << 3), first, FIRST);
  store<u8>(nodes + (node << 3), last - first, SPAN);
  store<u8>(nodes + (node << 3), split, SPLIT);
}
