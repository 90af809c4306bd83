// The questions that identify a byte. Its eight bits would do, but the model's time goes by the question,
// so each block has a search tree in which common bytes lie near the root: a prefix code that keeps the
// bytes in order, as neighbouring values often behave alike.

export const MAX_DEPTH: u32 = 24;
/** A child is an inner node's number, or this plus a byte. */
export const LEAF: u32 = 256;

// Inner nodes are numbered in preorder. Each holds the bytes from FIRST to LAST, and asks whether the
// byte is at least SPLIT.
const CHILDREN: usize = 0;
const FIRST: usize = 4;
const LAST: usize = 5;
const SPLIT: usize = 6;
const NODES = memory.data(255 * 8, 64);

/** @inline */
export function childOf(node: u32, bit: u32): u32 {
  return load<u16>((node << 3) + (bit << 1), NODES + CHILDREN);
}

/** @inline */
export function answerFor(node: u32, byte: u32): u32 {
  return u32(byte >= load<u8>(node << 3, NODES + SPLIT));
}

/** @inline */
export function holds(node: u32, byte: u32): bool {
  return byte >= load<u8>(node << 3, NODES + FIRST) && byte <= load<u8>(node << 3, NODES + LAST);
}

export function setNode(node: u32, first: u32, split: u32, last: u32, left: u32, right: u32): void {
  store<u32>(node << 3, left | (right << 16), NODES + CHILDREN);
  store<u8>(node << 3, first, NODES + FIRST);
  store<u8>(node << 3, last, NODES + LAST);
  store<u8>(node << 3, split, NODES + SPLIT);
}
