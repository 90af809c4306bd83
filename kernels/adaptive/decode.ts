// Turns codewords into bytes, updating the tree as the encoder did.
import { lowBits, peekBits } from '../shared/bits';
import { LITERAL_BITS, PACKED, PLAIN, reverseByte } from './layout';
import {
  contentOf,
  follows,
  LEAF,
  leafOf,
  NONE,
  parentOf,
  ROOT,
  STEP,
  setWeight,
  UNSEEN,
  weightOf,
} from './tree';
import { addLeaf, climb, countAtRoot } from './update';

const VALID = 0;
const WRONG_END = 1;
const KNOWN_BYTE = 2;

/** Takes back the gains of `node` and all above it but the root. @inline */
function uncount(node: u32): void {
  for (; node > ROOT; node = parentOf(node)) setWeight(node, weightOf(node) - 1);
}

/** Decodes `size` bytes of PACKED to `length` bytes of PLAIN. Returns 0, or else the fault. */
export function decodeBlock(size: u32, length: u32): i32 {
  const end = (<u32>(PACKED + size)) << 3;
  let position = (<u32>PACKED) << 3;
  // Scaled, so that a bit is the distance to the child that it chooses.
  let bits = <u32>peekBits(position) * STEP;
  for (let at: u32 = 0; at < length; at++) {
    // One load spans two codewords, so the next need not wait for its own.
    const ahead = peekBits(position) * STEP;
    const start = position;
    let node = ROOT;
    let content = contentOf(ROOT);
    // Most bytes meet no tie and so cause no swap. Then the way down can do the counting.
    while (content < LEAF) {
      node = content + (bits & STEP);
      const weight = weightOf(node);
      if (follows(node, weight)) break;
      content = contentOf(node);
      setWeight(node, weight + 1);
      bits >>= 1;
      position++;
    }

    if (content < LEAF || content === LEAF + UNSEEN) {
      // A swap changes which nodes are above, so the update starts over from the leaf.
      uncount(content < LEAF ? parentOf(node) : node);
      for (; content < LEAF; content = contentOf(node)) {
        node = content + (bits & STEP);
        bits >>= 1;
        position++;
      }
      if (content === LEAF + UNSEEN) {
        const byte = reverseByte(<u32>peekBits(position) & 0xff);
        position += LITERAL_BITS;
        if (leafOf(byte) !== NONE) return position > end ? WRONG_END : KNOWN_BYTE;
        node = addLeaf(byte);
        content = LEAF + byte;
      }
      climb(node);
    }
    bits = <u32>(ahead >> (position - start));
    countAtRoot();
    store<u8>(at, content, PLAIN);
  }
  const padding = end - position;
  return padding < 8 && lowBits(<u32>peekBits(position), padding) === 0 ? VALID : WRONG_END;
}
