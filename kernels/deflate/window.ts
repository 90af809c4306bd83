// The input: the piece being compressed, after as much of the stream's history as a match can reach.
import { WINDOW_SIZE } from '../shared/rfc1951';

export const PIECE_SIZE: u32 = 1 << 18;
/** Comparisons and hashes read whole vectors. */
const OVERREAD: u32 = 64;
export const BUFFER_SIZE: u32 = WINDOW_SIZE + PIECE_SIZE;
/** Vector code also compares at places whose result it drops, and those may reach a window too far back. */
export const BUFFER = memory.data(WINDOW_SIZE + BUFFER_SIZE + OVERREAD, 64) + WINDOW_SIZE;

export const VECTOR: u32 = 16;

/** Bit i is set if the bytes at `a + i` and `b + i` agree, for i below 16. @inline */
export function agreements(a: usize, b: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
}

/** Two vectors at once, so that few matches take the loop, whose end cannot be predicted. @inline */
function agreeing(a: usize, b: usize): u32 {
  return ctz(~(agreements(a, b) | (agreements(a + VECTOR, b + VECTOR) << VECTOR)));
}

/** For how many bytes, up to `limit`, the data at `at` repeats that `distance` before. @inline */
export function matchLength(at: usize, distance: u32, limit: u32): u32 {
  let length: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    length = agreeing(at, at - distance);
    if (length === 2 * VECTOR) {
      while (length < limit) {
        const more = agreeing(at + length, at + length - distance);
        length += more;
        if (more < 2 * VECTOR) break;
      }
    }
  } else {
    while (length < limit && load<u8>(at + length) === load<u8>(at + length - distance)) length++;
  }
  return min(length, limit);
}
