// The tables of RFC 1951, worked out apart from the kernels' own.

/** Symbols that each stand for a run of numbers, starting at `first`. */
function ranges(count, first, extraBitsOf) {
  let next = first;
  return Array.from({ length: count }, (_, index) => {
    const range = { base: next, extraBits: extraBitsOf(index) };
    next += 2 ** range.extraBits;
    return range;
  });
}

/** Indexed by symbol − 257. */
export const LENGTHS = [
  ...ranges(28, 3, (index) => Math.max(0, (index >> 2) - 1)),
  { base: 258, extraBits: 0 },
];
export const DISTANCES = ranges(30, 1, (index) => Math.max(0, (index >> 1) - 1));
export const RUNS = {
  16: { base: 3, extraBits: 2 },
  17: { base: 3, extraBits: 3 },
  18: { base: 11, extraBits: 7 },
};
export const PRECODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
export const END = 256;

export const FIXED_LITLEN = Array.from({ length: 288 }, (_, symbol) =>
  symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8,
);
export const FIXED_DISTANCE = Array(32).fill(5);

/** Each symbol's canonical codeword, as a string of 0 and 1. */
export function codewords(lengths) {
  const words = [];
  for (let length = 1, next = 0; length <= 15; length++, next *= 2) {
    for (const [symbol, own] of lengths.entries()) {
      if (own === length) words[symbol] = (next++).toString(2).padStart(length, '0');
    }
  }
  return words;
}
