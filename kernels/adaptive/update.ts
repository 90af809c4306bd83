// The update of Faller, Gallager and Knuth: count one more of a symbol, and stay a Huffman tree.
import { PLAIN, RESCALE_AT } from './layout';
import { rescale } from './rescale';
import {
  contentOf,
  follows,
  LEAF,
  leafOf,
  NONE,
  parentOf,
  place,
  ROOT,
  STEP,
  setWeight,
  UNSEEN,
  VECTOR_SIZE,
  WEIGHTS,
  weightOf,
} from './tree';

/** The first node of the same weight: the only one that can gain without upsetting the order. @inline */
function leaderOf(node: u32, weight: u32): u32 {
  const wanted = i16x8.splat(<i16>weight);
  let span: u32;
  do {
    span = popcnt(i8x16.bitmask(i16x8.eq(v128.load(node - VECTOR_SIZE, WEIGHTS), wanted)));
    node -= span;
  } while (span === VECTOR_SIZE);
  return node;
}

/** Adds one to `node` and to all above it, first swapping each with its leader. The root is left out. */
export function climb(node: u32): void {
  for (; node !== ROOT; node = parentOf(node)) {
    const weight = weightOf(node);
    if (follows(node, weight)) {
      const leader = leaderOf(node, weight);
      // The zero node's sibling weighs as much as its parent, which is next to gain.
      if (leader !== parentOf(node)) {
        const content = contentOf(node);
        place(node, contentOf(leader));
        place(leader, content);
        node = leader;
      }
    }
    setWeight(node, weight + 1);
  }
}

/** The last step of every update. @inline */
export function countAtRoot(): void {
  const total = weightOf(ROOT) + 1;
  setWeight(ROOT, total);
  if (total === RESCALE_AT) rescale();
}

/** Splits the zero node into a leaf for `byte`, which is returned, and a new zero node. */
export function addLeaf(byte: u32): u32 {
  const parent = leafOf(UNSEEN);
  const leaf = parent + STEP;
  place(parent, leaf);
  place(leaf, LEAF + byte);
  place(leaf + STEP, LEAF + UNSEEN);
  return leaf;
}

/** Updates the tree for `length` bytes of PLAIN, without coding them. */
export function learnBlock(length: u32): void {
  for (let at: u32 = 0; at < length; at++) {
    const byte = <u32>load<u8>(at, PLAIN);
    const leaf = leafOf(byte);
    climb(leaf === NONE ? addLeaf(byte) : leaf);
    countAtRoot();
  }
}
