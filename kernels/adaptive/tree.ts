// The code tree, as a list of nodes from the root to the zero node. It has the sibling property:
// weights never rise along the list, and siblings are neighbours. Such a tree is a Huffman tree.
//
// A node is named by its place in the list, in bytes, so that following a link takes one load.
import { ALPHABET_SIZE } from './layout';

/** From one node to the next. Every field is a u16. */
export const STEP: u32 = 2;
/** The search for a leader reads a whole vector before a node, so the list begins past one. */
export const VECTOR_SIZE: u32 = 16;
/** An odd place, which puts each first child at an even one. */
export const ROOT: u32 = VECTOR_SIZE + STEP;
/** The root's parent, and the leaf of a byte not yet seen. */
export const NONE: u32 = 0;

/** A node holds either its first child, or LEAF plus its symbol. */
export const LEAF: u32 = 0x8000;
/** The symbol of the zero node, which stands for every byte not yet seen. */
export const UNSEEN: u32 = ALPHABET_SIZE;
export const MAX_LEAVES: i32 = ALPHABET_SIZE + 1;

const FIELD_SIZE: i32 = ROOT + (2 * MAX_LEAVES - 1) * STEP;

/** All that a stream has to keep between blocks. */
export const TREE_SIZE: i32 = 3 * FIELD_SIZE + MAX_LEAVES * STEP;
export const TREE = memory.data(TREE_SIZE, 64);
export const WEIGHTS = TREE;
export const CONTENTS = TREE + FIELD_SIZE;
const PARENTS = TREE + 2 * FIELD_SIZE;
const LEAVES = TREE + 3 * FIELD_SIZE;

/** @inline */
export function weightOf(node: u32): u32 {
  return load<u16>(node, WEIGHTS);
}

/** @inline */
export function setWeight(node: u32, weight: u32): void {
  store<u16>(node, weight, WEIGHTS);
}

/** Whether the node before this one has the given weight. @inline */
export function follows(node: u32, weight: u32): bool {
  return <u32>load<u16>(node, WEIGHTS - STEP) === weight;
}

/** @inline */
export function contentOf(node: u32): u32 {
  return load<u16>(node, CONTENTS);
}

/** @inline */
export function parentOf(node: u32): u32 {
  return load<u16>(node, PARENTS);
}

/** @inline */
export function leafOf(symbol: u32): u32 {
  return load<u16>(symbol * STEP, LEAVES);
}

/** The bit that leads to a node from its parent. @inline */
export function bitOf(node: u32): u32 {
  return (node / STEP) & 1;
}

/** Puts a symbol or a pair of children at `node`, and links them back to it. @inline */
export function place(node: u32, content: u32): void {
  store<u16>(node, content, CONTENTS);
  if (content >= LEAF) store<u16>((content - LEAF) * STEP, node, LEAVES);
  else store<u32>(content, node | (node << 16), PARENTS);
}

/** Makes the tree of no input: the zero node alone. */
export function resetTree(): void {
  memory.fill(TREE, 0, TREE_SIZE);
  // Heavier than any node, which ends every search for a leader.
  memory.fill(WEIGHTS, 0xff, ROOT);
  place(ROOT, LEAF + UNSEEN);
}
