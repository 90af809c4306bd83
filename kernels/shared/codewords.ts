// Canonical codewords from their lengths: shorter ones first, and by symbol within a length.
import { MAX_SYMBOLS } from './sort-symbols';

const LONGEST: u32 = 15;
const USED = memory.data((MAX_SYMBOLS + 1) * 2, 16);
const NEXT_CODEWORD = memory.data((LONGEST + 1) * 4, 16);

/** The low `length` bits of `value` (at most 16), in the opposite order. @inline */
function reverseBits(value: u32, length: u32): u32 {
  value = ((value & 0x5555) << 1) | ((value >> 1) & 0x5555);
  value = ((value & 0x3333) << 2) | ((value >> 2) & 0x3333);
  value = ((value & 0x0f0f) << 4) | ((value >> 4) & 0x0f0f);
  value = ((value & 0x00ff) << 8) | (value >> 8);
  return value >> (16 - length);
}

/**
 * Writes a 16-bit codeword for each symbol that has a length. Streams fill bytes from the low bit up,
 * so each is reversed: its first bit is the lowest.
 */
export function assignCodewords(lengths: usize, alphabetSize: u32, codewords: usize): void {
  memory.fill(NEXT_CODEWORD, 0, (LONGEST + 1) * 4);
  // Which symbols have a length cannot be predicted, so they are first listed without a branch.
  let usedEnd = USED;
  for (let symbol: u32 = 0; symbol < alphabetSize; symbol++) {
    store<u16>(usedEnd, symbol);
    usedEnd += u32(load<u8>(lengths + symbol) !== 0) << 1;
  }
  for (let used = USED; used < usedEnd; used += 2) {
    const length = <u32>load<u8>(lengths + load<u16>(used));
    store<u32>(length << 2, load<u32>(length << 2, NEXT_CODEWORD) + 1, NEXT_CODEWORD);
  }
  let first: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST; length++) {
    const count = load<u32>(length << 2, NEXT_CODEWORD);
    store<u32>(length << 2, first, NEXT_CODEWORD);
    first = (first + count) << 1;
  }
  for (let used = USED; used < usedEnd; used += 2) {
    const symbol = <u32>load<u16>(used);
    const length = <u32>load<u8>(lengths + symbol);
    const codeword = load<u32>(length << 2, NEXT_CODEWORD);
    store<u32>(length << 2, codeword + 1, NEXT_CODEWORD);
    store<u16>(codewords + (symbol << 1), reverseBits(codeword, length));
  }
}
