// Counting bytes takes almost as long as coding them. Where their statistics hold steady a sample tells
// enough, provided that every byte which it missed is given a codeword too.
import { countEvery, HISTOGRAM_SIZE } from '../shared/histogram';
import { ALPHABET_SIZE } from './layout';

const VECTOR: usize = 16;
/** A sample is the first vector of every group. */
const GROUP_BITS: u32 = 2;
const GROUP: usize = VECTOR << GROUP_BITS;

/** The set of bytes that have a count. A byte's top bit picks the vector, its low half the lane, and the rest a bit. */
const KNOWN = memory.data(<i32>(2 * VECTOR), 16);
// These are loaded, because V8 would build a constant vector anew at each use.
const BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
const MASKS = memory.data<u8>([0x0f, 0x8f, 0x80]);

/** Estimates the counts of the bytes in whole groups from `at` to `end`. They add up to the true total. */
export function sampleBytes(at: usize, end: usize, counts: usize): void {
  countEvery(GROUP, at, end, counts);
  for (let count = counts; count < counts + HISTOGRAM_SIZE; count += VECTOR)
    v128.store(count, i32x4.shl(v128.load(count), GROUP_BITS));
}

/** @inline */
function markKnown(byte: u32): void {
  const lane = (byte & 15) | ((byte >> 7) << 4);
  store<u8>(lane, <u32>load<u8>(lane, KNOWN) | (1 << ((byte >> 4) & 7)), KNOWN);
}

/** A lane is not zero if its byte is unknown. @inline */
function unknownIn(
  bytes: v128,
  low: v128,
  high: v128,
  bits: v128,
  nibble: v128,
  lane: v128,
  top: v128,
): v128 {
  // A swizzle gives zero where the top bit is set, so just one of the two vectors answers.
  const lanes = v128.and(bytes, lane);
  const row = v128.or(i8x16.swizzle(low, lanes), i8x16.swizzle(high, v128.xor(lanes, top)));
  return v128.andnot(i8x16.swizzle(bits, v128.and(i16x8.shr_u(bytes, 4), nibble)), row);
}

/** The first group from `at` on that has an unknown byte outside its sample, or else `end`. */
function findUnknown(at: usize, end: usize): usize {
  const low = v128.load(KNOWN);
  const high = v128.load(KNOWN, VECTOR);
  const bits = v128.load(BITS);
  const nibble = v128.load8_splat(MASKS, 0);
  const lane = v128.load8_splat(MASKS, 1);
  const top = v128.load8_splat(MASKS, 2);
  for (; at < end; at += GROUP) {
    const second = unknownIn(v128.load(at, VECTOR), low, high, bits, nibble, lane, top);
    const third = unknownIn(v128.load(at, 2 * VECTOR), low, high, bits, nibble, lane, top);
    const fourth = unknownIn(v128.load(at, 3 * VECTOR), low, high, bits, nibble, lane, top);
    if (v128.any_true(v128.or(second, v128.or(third, fourth)))) break;
  }
  return at;
}

/** Gives a count of 1 to each byte that the samples from `at` to `end` missed. */
export function addMissedBytes(at: usize, end: usize, counts: usize): void {
  memory.fill(KNOWN, 0, 2 * VECTOR);
  let known: u32 = 0;
  for (let byte: u32 = 0; byte < ALPHABET_SIZE; byte++) {
    if (load<u32>(counts + (byte << 2)) === 0) continue;
    markKnown(byte);
    known++;
  }
  if (known === ALPHABET_SIZE) return;
  for (at = findUnknown(at, end); at < end; at = findUnknown(at, end)) {
    for (const groupEnd = at + GROUP; at < groupEnd; at++) {
      const byte = <u32>load<u8>(at);
      store<u32>(counts + (byte << 2), max<u32>(load<u32>(counts + (byte << 2)), 1));
      markKnown(byte);
    }
  }
}
