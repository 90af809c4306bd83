// The inflate kernel's buffers, and the results of its calls.
import { GUARD_SIZE } from '../shared/guard';
import { FIXED_DISTANCE_SYMBOLS, FIXED_LITLEN_SYMBOLS, MAX_MATCH, WINDOW_SIZE } from '../shared/rfc1951';

// Why a call returned. src/formats/gzip/inflater.ts words the faults.
export const GO_ON: u32 = 0;
export const OUT_OF_INPUT: u32 = 1;
export const OUTPUT_FULL: u32 = 2;
export const DONE: u32 = 3;
export const BAD_BLOCK_TYPE: u32 = 4;
export const BAD_STORED_LENGTH: u32 = 5;
export const TOO_MANY_SYMBOLS: u32 = 6;
export const BAD_PRECODE: u32 = 7;
export const BAD_RUN: u32 = 8;
export const NO_END_OF_BLOCK: u32 = 9;
export const BAD_LITLEN_CODE: u32 = 10;
export const BAD_DISTANCE_CODE: u32 = 11;
export const BAD_LITLEN: u32 = 12;
export const BAD_DISTANCE: u32 = 13;
export const TOO_FAR_BACK: u32 = 14;

export const INPUT_SIZE: u32 = 1 << 16;
/** A block header is read whole before anyone asks whether the input reached that far. */
export const LONGEST_HEADER: u32 = 640;
export const INPUT = memory.data(INPUT_SIZE + LONGEST_HEADER, 64);

/** A call returns once it has made this much. More means fewer slides of the window, but a colder cache. */
const OUTPUT_SIZE: u32 = 1 << 17;
/** The last symbol may start just short of the limit, and a match is copied in whole vectors. */
export const OUTPUT_REACH: u32 = MAX_MATCH + 32;
/** The history comes first, and new output follows it. */
export const WINDOW = memory.data(WINDOW_SIZE + OUTPUT_SIZE + OUTPUT_REACH + 2 * GUARD_SIZE, 64) + GUARD_SIZE;
export const OUTPUT_LIMIT = WINDOW + WINDOW_SIZE + OUTPUT_SIZE;

/** The code lengths of the current block: those of literals and lengths, and then of distances. */
export const LENGTHS_SIZE: u32 = FIXED_LITLEN_SYMBOLS + FIXED_DISTANCE_SYMBOLS;
export const LENGTHS = memory.data(LENGTHS_SIZE, 16);
export const DISTANCE_LENGTHS = LENGTHS + FIXED_LITLEN_SYMBOLS;
