// Adler-32 (RFC 1950): the sum of the bytes, and the sum of those running sums, both modulo 65521.
export { INPUT, INPUT_SIZE } from '../shared/checksum-input';

const MODULUS: u32 = 65521;
const VECTOR: usize = 16;
/** The most bytes for which no 32-bit lane can overflow. */
const STRETCH: usize = 1 << 14;
/** And for which no 32-bit sum can. */
const SCALAR_STRETCH: usize = 1 << 12;

/** @inline */
function sumLanes(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** The stretch from `at` to `end` is whole vectors. */
function addVectors(adler: u32, at: usize, end: usize): u32 {
  let sum = <u64>(adler & 0xffff);
  let sumOfSums = <u64>(adler >> 16);
  while (at < end) {
    const count = min(end - at, STRETCH);
    let sums = i32x4.splat(0);
    let earlierSums = i32x4.splat(0);
    let weighted = i32x4.splat(0);
    // A byte is in the running sum once for each byte from itself to the end of its vector, and
    // sixteen times for each later vector.
    for (const stretchEnd = at + count; at < stretchEnd; at += VECTOR) {
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(low, high), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    sumOfSums = (sumOfSums + sum * count + sumLanes(earlierSums) * VECTOR + sumLanes(weighted)) % MODULUS;
    sum = (sum + sumLanes(sums)) % MODULUS;
  }
  return <u32>((sumOfSums << 16) | sum);
}

export function checksum(adler: u32, at: usize, length: usize): u32 {
  const end = at + length;
  if (ASC_FEATURE_SIMD) {
    adler = addVectors(adler, at, end - (length % VECTOR));
    at = end - (length % VECTOR);
  }
  let sum = (adler & 0xffff) % MODULUS;
  let sumOfSums = (adler >> 16) % MODULUS;
  while (at < end) {
    for (const stretchEnd = min(at + SCALAR_STRETCH, end); at < stretchEnd; at++) {
      sum += load<u8>(at);
      sumOfSums += sum;
    }
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return (sumOfSums << 16) | sum;
}
