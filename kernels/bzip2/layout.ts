import { MAX_BLOCK_SIZE } from '../shared/bzip2';

/** Before a text lies a copy of its last symbol. After it, vector loads may overshoot. */
export const MARGIN: u32 = 64;
const HALF_SIZE: u32 = MAX_BLOCK_SIZE / 2;

const TEXT_ROOM = memory.data(MAX_BLOCK_SIZE + 2 * MARGIN, 64);
export const TEXT: usize = TEXT_ROOM + MARGIN;

// The arrays of the sort. Each level has at most half the symbols of the one above.
export const QUEUE = memory.data(4 * MAX_BLOCK_SIZE, 64);
const ORDER_ROOM = memory.data(4 * HALF_SIZE + 2 * MARGIN, 64);
export const ORDER: usize = ORDER_ROOM + MARGIN;
const POSITIONS = memory.data(4 * HALF_SIZE + MARGIN, 64);
export const POSITIONS_END: usize = POSITIONS + 4 * HALF_SIZE + MARGIN;
const MAX_LEVELS: u32 = 20;
export const REDUCED_TEXTS = memory.data(4 * MAX_BLOCK_SIZE + (MAX_LEVELS + 1) * MARGIN, 64);
export const BUCKETS = memory.data(16 * HALF_SIZE, 64);

// The other stages use them while they are free.
export const INPUT: usize = QUEUE;
export const COLUMN: usize = ORDER;
export const SYMBOLS: usize = QUEUE;
/** The output is written backwards from here, so that a little-endian store puts its bits highest first. */
export const OUTPUT_END: usize = REDUCED_TEXTS + 2 * MAX_BLOCK_SIZE;
