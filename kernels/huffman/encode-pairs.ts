// Encodes two bytes a look-up and eight a store: the fast way for long segments with short codewords.
import { ALPHABET_SIZE, CODEWORDS, LENGTHS } from './layout';

// An entry is `codewords << 8 | length`, and is found by the two bytes read as one number.
const LENGTH_BITS: u32 = 8;
const ROW_SIZE: usize = ALPHABET_SIZE * 4;
const PAIRS = memory.data(<i32>(ALPHABET_SIZE * ROW_SIZE), 64);
/** The entry of each byte alone, and the power of two that moves a second codeword past its own. */
const SINGLES = memory.data(<i32>ROW_SIZE, 16);
const SCALES = memory.data(<i32>ROW_SIZE, 16);

/** What fits in a 64-bit word beside the seven bits that may be left over. */
const GROUP_BITS: u64 = 56;
/** With more bits than this to eight bytes on average, too many groups overflow. */
const MAX_AVERAGE_GROUP_BITS: u32 = 47;
/** Filling this many entries takes about the time that pairs save on a byte. */
const ENTRIES_PER_BYTE: u32 = 1;

/** Builds the table for the code in LENGTHS and CODEWORDS if it will pay, and says whether it did. */
export function preparePairs(length: u32, bits: u32): bool {
  if (bits * 8 > length * MAX_AVERAGE_GROUP_BITS) return false;
  let used: u32 = 0;
  let rowEnd: usize = 0;
  for (let symbol: u32 = 0; symbol < ALPHABET_SIZE; symbol++) {
    const codeLength = <u32>load<u8>(symbol, LENGTHS);
    if (codeLength === 0) continue;
    used++;
    rowEnd = (symbol + 1) << 2;
    store<u32>(symbol << 2, ((<u32>load<u16>(symbol << 1, CODEWORDS)) << LENGTH_BITS) | codeLength, SINGLES);
    store<u32>(symbol << 2, 1 << (codeLength + LENGTH_BITS), SCALES);
  }
  if (used * (rowEnd >> 2) > length * ENTRIES_PER_BYTE) return false;

  for (let second: u32 = 0; second < ALPHABET_SIZE; second++) {
    if (load<u8>(second, LENGTHS) === 0) continue;
    const lengths = i32x4.splat(load<u8>(second, LENGTHS));
    const codewords = i32x4.splat(load<u16>(second << 1, CODEWORDS));
    for (let at: usize = 0; at < rowEnd; at += 16) {
      const moved = i32x4.mul(codewords, v128.load(at, SCALES));
      v128.store(second * ROW_SIZE + at, i32x4.add(i32x4.add(v128.load(at, SINGLES), lengths), moved), PAIRS);
    }
  }
  return true;
}

/** @inline */
function entryFor(pair: u32): u64 {
  return load<u32>(pair << 2, PAIRS);
}

/** Puts the codewords of `entry` in front of `group`. @inline */
function prepend(entry: u64, group: u64): u64 {
  return (group << entry) | (entry >> LENGTH_BITS);
}

/** Encodes groups of eight bytes from `at` to `end`, to the byte address `out`. Returns a bit address. */
export function encodePairs(at: usize, end: usize, out: usize): u32 {
  let position: u64 = (<u64>out) << 3;
  let pending: u64 = 0;
  for (; at < end; at += 8) {
    let entry = entryFor(load<u16>(at, 6));
    let count = entry;
    let group = entry >> LENGTH_BITS;
    entry = entryFor(load<u16>(at, 4));
    count += entry;
    group = prepend(entry, group);
    const second = entryFor(load<u16>(at, 2));
    const first = entryFor(load<u16>(at));
    let frontCount = <u64>(<u8>(first + second));
    let front: u64;
    if (<u8>count + frontCount <= GROUP_BITS) {
      front = prepend(first, prepend(second, group));
      frontCount += <u8>count;
    } else {
      pending |= prepend(first, second >> LENGTH_BITS) << (position & 7);
      store<u64>(<usize>(position >> 3), pending);
      pending >>= ((position & 7) + frontCount) & GROUP_BITS;
      position += frontCount;
      front = group;
      frontCount = <u8>count;
    }
    pending |= front << (position & 7);
    store<u64>(<usize>(position >> 3), pending);
    pending >>= ((position & 7) + frontCount) & GROUP_BITS;
    position += frontCount;
  }
  store<u8>(<usize>(position >> 3), pending);
  return <u32>position;
}
