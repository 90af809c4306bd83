// Turns bytes into codewords, updating the tree after each.
import { LITERAL_BITS, PACKED, PLAIN, reverseByte } from './layout';
import { bitOf, follows, leafOf, NONE, parentOf, ROOT, setWeight, UNSEEN, weightOf } from './tree';
import { addLeaf, climb, countAtRoot } from './update';

/** Encodes `length` bytes of PLAIN to PACKED, and returns the size of the result. */
export function encodeBlock(length: u32): u32 {
  let size: u32 = 0;
  let pending: u64 = 0;
  let pendingCount: u32 = 0;
  for (let at: u32 = 0; at < length; at++) {
    const byte = <u32>load<u8>(at, PLAIN);
    // The way up meets the last bit first, so each new one goes in below the others.
    let codeword: u32 = 0;
    let count: u32 = 0;
    let node = leafOf(byte);
    const isNew = node === NONE;
    if (isNew) {
      codeword = reverseByte(byte);
      count = LITERAL_BITS;
      node = leafOf(UNSEEN);
    } else {
      // Until a tie calls for a swap, one walk both spells the codeword and counts the byte.
      do {
        const weight = weightOf(node);
        if (follows(node, weight)) break;
        setWeight(node, weight + 1);
        codeword = (codeword << 1) | bitOf(node);
        count++;
        node = parentOf(node);
      } while (node !== ROOT);
    }
    if (node !== ROOT || isNew) {
      for (let above = node; above !== ROOT; above = parentOf(above)) {
        codeword = (codeword << 1) | bitOf(above);
        count++;
      }
      climb(isNew ? addLeaf(byte) : node);
    }
    countAtRoot();

    pending |= (<u64>codeword) << pendingCount;
    pendingCount += count;
    store<u64>(size, pending, PACKED);
    size += pendingCount >> 3;
    pending >>= pendingCount & 56;
    pendingCount &= 7;
  }
  return size + <u32>(pendingCount > 0);
}
