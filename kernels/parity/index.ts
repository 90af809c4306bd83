// Sums of multiples of byte strings over GF(256): all the heavy work of Reed–Solomon coding.
//
// Multiplying by a constant is linear, so a byte's product is the XOR of those of its two halves, and one
// shuffle looks up sixteen of them. The caller supplies the tables, and with them the field.

/** Strings are taken this many bytes at a time, so that all of them fit the second-level cache. */
export const SLICE_SIZE: u32 = 2048;
const MAX_STRINGS: u32 = 256;
const VECTOR: u32 = 16;

/** For each factor, its products with the 16 low halves, and then with the 16 high halves. */
export const PRODUCTS = memory.data(256 * 2 * VECTOR, 64);
/** A row of factors for each sum, one for each term. */
export const FACTORS = memory.data(MAX_STRINGS * MAX_STRINGS, 64);
export const TERMS = memory.data(MAX_STRINGS * SLICE_SIZE, 64);
export const SUMS = memory.data(MAX_STRINGS * SLICE_SIZE, 64);

/** The current term, split into halves once for all the sums. */
const HALVES = memory.data(2 * SLICE_SIZE, 64);

function split(term: usize, length: u32): void {
  for (let at: u32 = 0; at < length; at += VECTOR) {
    const bytes = v128.load(term + at);
    v128.store(at, v128.and(bytes, i8x16.splat(15)), HALVES);
    v128.store(at, i8x16.shr_u(bytes, 4), HALVES + SLICE_SIZE);
  }
}

function addMultiple(sum: usize, factor: u32, length: u32): void {
  const low = v128.load(factor * 2 * VECTOR, PRODUCTS);
  const high = v128.load(factor * 2 * VECTOR, PRODUCTS + VECTOR);
  for (let at: u32 = 0; at < length; at += VECTOR) {
    const product = v128.xor(
      i8x16.swizzle(low, v128.load(at, HALVES)),
      i8x16.swizzle(high, v128.load(at, HALVES + SLICE_SIZE)),
    );
    v128.store(sum + at, v128.xor(v128.load(sum + at), product));
  }
}

/** Works out the first `length` bytes of each sum. */
export function combine(termCount: u32, sumCount: u32, length: u32): void {
  memory.fill(SUMS, 0, sumCount * SLICE_SIZE);
  for (let term: u32 = 0; term < termCount; term++) {
    split(TERMS + term * SLICE_SIZE, length);
    for (let sum: u32 = 0; sum < sumCount; sum++) {
      addMultiple(SUMS + sum * SLICE_SIZE, load<u8>(sum * termCount + term, FACTORS), length);
    }
  }
}
