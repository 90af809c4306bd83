// Copies a match in whole vectors, and so writes up to 31 bytes past its end.

const VECTOR: usize = 16;
/** Row d has 0, 1, … d − 1 over and over: the shuffle that repeats the first d bytes of a vector. */
const REPEATS = memory.data(<i32>(VECTOR * VECTOR), 16);
/** The most whole repeats of d bytes that a vector holds, in bytes. */
const STRIDES = memory.data(<i32>VECTOR);

function listRepeats(): void {
  for (let distance: usize = 1; distance < VECTOR; distance++) {
    for (let lane: usize = 0; lane < VECTOR; lane++)
      store<u8>(distance * VECTOR + lane, lane % distance, REPEATS);
    store<u8>(distance, VECTOR - (VECTOR % distance), STRIDES);
  }
}
listRepeats();

/** Two vectors hold nearly every match. */
export const SHORT_MATCH: u32 = 2 * VECTOR;

/** Whether `copyShort` is right for a match at `distance` or beyond: no vector needs bytes of its own. @inline */
export function isShort(length: u32, distance: u32): bool {
  return length <= (distance < VECTOR ? distance : SHORT_MATCH);
}

/** Fills from `out` to `end` with the bytes at `from`, with no branch. @inline */
export function copyShort(out: usize, end: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) {
    v128.store(out, v128.load(from));
    v128.store(out, v128.load(from, VECTOR), VECTOR);
  } else for (; out < end; out += 4, from += 4) store<u32>(out, load<u32>(from));
}

/** Fills from `out` to `end` with the bytes that lie `distance` before. @inline */
export function copyMatch(out: usize, end: usize, distance: usize): void {
  const from = out - distance;
  if (!ASC_FEATURE_SIMD) {
    if (distance >= 4) copyShort(out, end, from);
    else for (; out < end; out++) store<u8>(out, load<u8>(out - distance));
  } else if (distance >= VECTOR) {
    do {
      copyShort(out, end, out - distance);
      out += SHORT_MATCH;
    } while (out < end);
  } else {
    const pattern = i8x16.swizzle(v128.load(from), v128.load(distance * VECTOR, REPEATS));
    const stride = <usize>load<u8>(distance, STRIDES);
    do {
      v128.store(out, pattern);
      out += stride;
    } while (out < end);
  }
}
