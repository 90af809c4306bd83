// The numbers of the DEFLATE format (RFC 1951), for both directions.
//
// PKWARE's Deflate64 differs in three: its window, its last length symbol and its last two distance symbols. The
// build sets the constant DEFLATE64 for the one kernel that decodes it.

export const WINDOW_SIZE: u32 = DEFLATE64 ? 65536 : 32768;
export const MIN_MATCH: u32 = 3;
export const MAX_MATCH: u32 = DEFLATE64 ? 65538 : 258;

// Block types.
export const STORED: u32 = 0;
export const FIXED: u32 = 1;
export const DYNAMIC: u32 = 2;

// One alphabet holds the literals, the end of the block and the match lengths.
export const END_OF_BLOCK: u32 = 256;
export const FIRST_LENGTH_SYMBOL: u32 = 257;
export const LITLEN_SYMBOLS: u32 = 286;
export const DISTANCE_SYMBOLS: u32 = DEFLATE64 ? 32 : 30;
/** The fixed codes have two more symbols each, which must never occur. */
export const FIXED_LITLEN_SYMBOLS: u32 = 288;
export const FIXED_DISTANCE_SYMBOLS: u32 = 32;
export const MAX_CODE_LENGTH: u32 = 15;

// The "precode" spells a dynamic block's code lengths: 0 to 15 as themselves, and three kinds of run.
export const PRECODE_SYMBOLS: u32 = 19;
export const MAX_PRECODE_LENGTH: u32 = 7;
export const REPEAT_PREVIOUS: u32 = 16;
export const FEW_ZEROS: u32 = 17;
export const MANY_ZEROS: u32 = 18;
/** The order in which the precode's own lengths are sent. */
export const PRECODE_ORDER = memory.data<u8>([
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
]);

/** @inline */
export function runExtraBits(symbol: u32): u32 {
  return symbol === MANY_ZEROS ? 7 : symbol < REPEAT_PREVIOUS ? 0 : symbol - 14;
}

/** @inline */
export function shortestRun(symbol: u32): u32 {
  return symbol === MANY_ZEROS ? 11 : 3;
}

// Lengths and distances are like floating-point numbers: the symbol gives the size and the leading
// bits, and extra bits give the rest. There are four length symbols and two distance symbols a size.

export function lengthExtraBits(symbol: u32): u32 {
  const index = symbol - FIRST_LENGTH_SYMBOL;
  if (DEFLATE64 && symbol === LITLEN_SYMBOLS - 1) return 16;
  return index < 4 || symbol === LITLEN_SYMBOLS - 1 ? 0 : (index >> 2) - 1;
}

export function lengthBase(symbol: u32): u32 {
  if (symbol === LITLEN_SYMBOLS - 1) return DEFLATE64 ? MIN_MATCH : MAX_MATCH;
  const index = symbol - FIRST_LENGTH_SYMBOL;
  return MIN_MATCH + (index < 4 ? index : (4 | (index & 3)) << lengthExtraBits(symbol));
}

/** @inline */
export function distanceExtraBits(symbol: u32): u32 {
  return symbol < 2 ? 0 : (symbol >> 1) - 1;
}

/** @inline */
export function distanceBase(symbol: u32): u32 {
  return 1 + (symbol < 2 ? symbol : (2 | (symbol & 1)) << distanceExtraBits(symbol));
}

/** Writes the lengths of the fixed codes: those of literals and lengths, and right after, of distances. */
export function writeFixedLengths(lengths: usize): void {
  memory.fill(lengths, 8, FIXED_LITLEN_SYMBOLS);
  memory.fill(lengths + 144, 9, 256 - 144);
  memory.fill(lengths + 256, 7, 280 - 256);
  memory.fill(lengths + FIXED_LITLEN_SYMBOLS, 5, FIXED_DISTANCE_SYMBOLS);
}
