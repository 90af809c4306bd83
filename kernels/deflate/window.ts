// The input: the piece being compressed, after as much of the stream's history as a match can reach.
import { WINDOW_SIZE } from '../shared/rfc1951';

export const PIECE_SIZE: u32 = 1 << 18;
/** Comparisons and hashes read whole vectors, so they may pass either end of the input by less than this. */
const MARGIN: u32 = 64;
export const BUFFER_SIZE: u32 = WINDOW_SIZE + PIECE_SIZE;
/** A window of zeros lies before it. So `start − WINDOW_SIZE` is always an address, and a match may be extended too far back. */
export const BUFFER = memory.data(WINDOW_SIZE + BUFFER_SIZE + 2 * MARGIN, 64) + WINDOW_SIZE + MARGIN;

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

/** The same for the bytes before `at`, going backwards. @inline */
export function lengthBefore(at: usize, distance: u32, limit: u32): u32 {
  let length: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    let more: u32 = 0;
    do {
      const from = at - length - 2 * VECTOR;
      more = clz(
        ~(
          (agreements(from + VECTOR, from + VECTOR - distance) << VECTOR) |
          agreements(from, from - distance)
        ),
      );
      length += more;
    } while (more === 2 * VECTOR && length < limit);
  } else {
    while (length < limit && load<u8>(at - length - 1) === load<u8>(at - length - 1 - distance)) length++;
  }
  return min(length, limit);
}

/** Clears what lies just beyond a piece and its window. Comparisons see it, and must not depend on what was there before. */
export function clearMargins(start: usize, end: usize): void {
  memory.fill(end, 0, MARGIN);
  memory.fill(start - WINDOW_SIZE - MARGIN, 0, MARGIN);
}
