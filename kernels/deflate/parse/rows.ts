// What the passes over a batch hand to each other. A batch is cut into lanes, and each step finds one match in every
// lane. So the matches form a table, with a column for each lane and a row for each step. A "slot" is the offset of one cell.
import { WINDOW_SIZE } from '../../shared/rfc1951';

export const LANES: u32 = 32;
export const MAX_LANE_SIZE: u32 = 2048;
export const ROW_SIZE: u32 = LANES * 4;
/** Row 0 stands for "no match", and row 1 holds where the cursors start. Its keys and choices stay zero. */
export const FIRST_ROW: u32 = 2 * ROW_SIZE;
/** Each step moves at least one position, and a lane ends with an empty match. The rest keeps the tables apart in the cache. */
const TABLE_SIZE: u32 = FIRST_ROW + (MAX_LANE_SIZE + 1) * ROW_SIZE + 320;

/** The position that a match was measured from. `choose.ts` replaces that by where the match starts. */
export const STARTS = memory.data(TABLE_SIZE, 64);
/** The match, as `keyOf` packs it. */
export const KEYS = memory.data(TABLE_SIZE, 64);
export const ENDS = memory.data(TABLE_SIZE, 64);
/** The match's token, but for its length. */
export const MATCH_TOKENS = memory.data(TABLE_SIZE, 64);
/** The best way to go on after the match: its gain, and below that the row of its first match. */
export const CHOICES = memory.data(TABLE_SIZE, 64);
export const ROW_BITS: u32 = 12;
/** For each lane, the slot of the empty match that ends it. The cells after that mean nothing. */
export const LAST_SLOTS = memory.data(ROW_SIZE, 64);

// A key packs a match so that the better of two is the larger: the longer one, or else the nearer one.
//
//   31      23 22                    8 7                                    0
//   | length  | WINDOW_SIZE − distance | how much lies before its position |
export const LENGTH_SHIFT: u32 = 23;
export const MAX_BEFORE: u32 = 255;
export const MAX_AFTER: u32 = 256;
export const EMPTY_KEY: u32 = (WINDOW_SIZE - 1) << 8;

/** @inline */
export function keyOf(distance: u32, before: u32, after: u32): u32 {
  return ((((before + after) << (LENGTH_SHIFT - 8)) - distance) << 8) + before + (WINDOW_SIZE << 8);
}

/** @inline */
export function distanceOf(key: u32): u32 {
  return WINDOW_SIZE - ((key >> 8) & (WINDOW_SIZE - 1));
}
