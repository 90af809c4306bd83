// The contexts, by number. Those after the rising orders are named for text and for records.
// Data and code put some of the numbers to other uses.

// These keep bit histories, which suit contexts that are seen seldom or that change their ways.
export const ORDER_2: u32 = 0;
export const ORDER_3: u32 = 1;
export const ORDER_4: u32 = 2;
export const ORDER_6: u32 = 3;
export const FOLLOWERS: u32 = 4;
export const WORD_OR_COLUMN: u32 = 5;
export const TWO_WORDS_OR_TWO_ROWS: u32 = 6;
export const SHAPE_OR_NEIGHBOURS: u32 = 7;
export const LINE_OR_SLOPE: u32 = 8;
export const HISTORY_CONTEXTS: u32 = 9;

// These keep counters, which are finer where a context is seen often.
export const ORDER_1: u32 = 9;
export const EXPECTED_BYTE: u32 = 10;
export const COLUMN_OR_TREND: u32 = 11;
export const PAIR_OR_AVERAGE: u32 = 12;
export const CONTEXT_COUNT: u32 = 13;

/** A set of contexts has a bit for each. Sets are constants, so the code for the others compiles away. */
export const ALL_CONTEXTS: u32 = (1 << CONTEXT_COUNT) - 1;

/** @inline */
export function has(set: u32, context: u32): bool {
  return ((set >> context) & 1) !== 0;
}
