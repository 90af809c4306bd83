// The input: the piece being compressed, after as much of the stream's history as a match can reach.
import { WINDOW_SIZE } from '../shared/rfc1951';

export const PIECE_SIZE: u32 = 1 << 18;
/** Comparisons and hashes read whole vectors. */
const OVERREAD: u32 = 32;
export const BUFFER_SIZE: u32 = WINDOW_SIZE + PIECE_SIZE;
/** Vector code also compares at places whose result it drops, and those may reach a window too far back. */
export const BUFFER = memory.data(WINDOW_SIZE + BUFFER_SIZE + OVERREAD, 64) + WINDOW_SIZE;

export const VECTOR: u32 = 16;

/** Bit i is set if the bytes at `a + i` and `b + i` differ, for i below 16; bit 16 is always set. @inline */
export function differences(a: usize, b: usize): u32 {
  return ~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
}

/** For how many bytes, up to `limit`, the data at `at` repeats that `distance` before. @inline */
export function matchLength(at: usize, distance: u32, limit: u32): u32 {
  let length: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    length = ctz(differences(at, at - distance));
    for (let more = length; more === VECTOR && length < limit; length += more) {
      more = ctz(differences(at + length, at + length - distance));
    }
  } else {
    while (length < limit && load<u8>(at + length) === load<u8>(at + length - distance)) length++;
  }
  return min(length, limit);
}
