// Sends or receives the selected tree, through the range coder: which bytes occur, and then its shape.
import { codeBit, EVEN } from '../../shared/range-coder';
import { LEAF, MAX_DEPTH, setNode } from './byte-tree';
import { occurs, plannedSplit } from './plan-tree';

/** Bytes that occur come in runs. This is the probability that one does as the byte before it. */
const LIKE_PREVIOUS: u32 = 7 << 13;

const BYTES = memory.data(256);
let used: u32 = 0;
let nextRank: u32 = 0;
let nextNode: u32 = 0;
let isValid = true;

function codeFlag(isDecoding: bool, flag: bool, probability: u32): bool {
  return codeBit(isDecoding, u32(flag), probability) !== 0;
}

/** Codes a subtree in preorder, and returns it as a child. Only the encoder knows its `last` rank. */
function codeSubtree(isDecoding: bool, last: u32, depth: u32): u32 {
  const first = nextRank;
  if (!codeFlag(isDecoding, first < last, EVEN)) return LEAF + load<u8>(nextRank++, BYTES);
  if (depth === MAX_DEPTH || nextNode + 1 >= used) {
    isValid = false;
    return LEAF;
  }
  const node = nextNode++;
  const left = codeSubtree(isDecoding, isDecoding ? 0 : plannedSplit(first, last) - 1, depth + 1);
  const split = nextRank;
  const right = codeSubtree(isDecoding, last, depth + 1);
  if (isValid)
    setNode(node, load<u8>(first, BYTES), load<u8>(split, BYTES), load<u8>(nextRank - 1, BYTES), left, right);
  return node;
}

/** Says whether the tree has just one leaf for each byte that occurs, and at least two. */
export function codeTree(isDecoding: bool): bool {
  used = nextRank = nextNode = 0;
  isValid = true;
  for (let byte: u32 = 0, previous = false; byte < 256; byte++) {
    previous = previous === codeFlag(isDecoding, occurs(byte) === previous, LIKE_PREVIOUS);
    if (previous) store<u8>(used++, byte, BYTES);
  }
  codeSubtree(isDecoding, used - 1, 0);
  return isValid && used >= 2 && nextRank === used;
}
