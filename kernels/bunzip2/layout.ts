import { GROUP_SIZE, MAX_ALPHABET, MAX_BLOCK_SIZE, MAX_GROUPS, MAX_TABLES } from '../shared/bzip2';

export const LONGEST: u32 = 20;
export const TABLE_BITS: u32 = 10;

// One code: a look-up table for short codewords, and for long ones each length's limit and first symbol.
export const LIMITS: u32 = 2 << TABLE_BITS;
export const FIRSTS: u32 = LIMITS + 4 * (LONGEST + 2);
export const SORTED: u32 = FIRSTS + 4 * (LONGEST + 2);
export const CODE_SIZE: u32 = SORTED + 2 * MAX_ALPHABET;

/** The column's length is checked after each group, and each symbol may write a vector. */
const COLUMN_SIZE: u32 = MAX_BLOCK_SIZE + 16 * (GROUP_SIZE + 2);
const FIELDS_SIZE: u32 = 64;

/** All that lasts between calls. It ends with the column, so the caller can save just the part in use. */
export const STATE = memory.data(
  FIELDS_SIZE + 256 + 1024 + MAX_TABLES * (CODE_SIZE + MAX_ALPHABET) + MAX_GROUPS + COLUMN_SIZE,
  16,
);
// The fields, of 32 bits each. The caller reads the first four.
export const LENGTH: usize = STATE;
export const BITS_READ: usize = STATE + 4;
export const CRC: usize = STATE + 8;
export const EXPANDED: usize = STATE + 12;
export const MAX_LENGTH: usize = STATE + 16;
export const END_SYMBOL: usize = STATE + 20;
export const GROUP_COUNT: usize = STATE + 24;
export const GROUP: usize = STATE + 28;
export const LEFT_IN_GROUP: usize = STATE + 32;
export const RUN_DIGITS: usize = STATE + 36;

export const LIST: usize = STATE + FIELDS_SIZE;
export const COUNTS: usize = LIST + 256;
export const CODES: usize = COUNTS + 1024;
export const LENGTHS: usize = CODES + MAX_TABLES * CODE_SIZE;
export const SELECTORS: usize = LENGTHS + MAX_TABLES * MAX_ALPHABET;
/** The last column, and then the text. */
export const COLUMN: usize = SELECTORS + MAX_GROUPS;

/** The input lies backwards before INPUT_END, so that a little-endian load gives its bits highest first. */
export const INPUT_SIZE: u32 = 1 << 16;
const INPUT = memory.data(16 + INPUT_SIZE, 16);
export const INPUT_END: usize = INPUT + 16 + INPUT_SIZE;

export const OUTPUT_SIZE: u32 = 1 << 21;
/** A step may pass the size by a vector and a run. */
export const OUTPUT = memory.data(OUTPUT_SIZE + 512, 16);

// Results. src/formats/bzip2/block-decoder.ts has the same list.
export const DONE: i32 = 0;
export const OUT_OF_INPUT: i32 = 1;
export const BAD_CODEWORD: i32 = 2;
export const TOO_LONG: i32 = 3;
export const NO_SELECTOR: i32 = 4;
