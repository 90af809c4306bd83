// Where each context keeps what it has seen. A slot serves four levels of the byte tree: it has a node for
// each of the 15 questions there, numbered from 1 as in a heap, and a check in place of node 0.

import { contextHash } from '../contexts/compute';
import { CONTEXT_COUNT, HISTORY_CONTEXTS, has } from '../contexts/list';
import { tableBitsOf, tableOf } from '../layout';
import { totalOf } from './bit-history';

export const NODES_PER_SLOT: u32 = 16;
/** A cache line holds one slot of counters, or four of histories. */
const LINE_BITS: u32 = 6;
/**
 * By context, a mask: over how many lines the slots for one byte may spread. They share a page, which is
 * quick to reach again. Where few different bytes follow, they share a line, which is there already.
 */
const SPREADS = memory.data<u8>([63, 63, 1, 0, 1, 63, 0, 63, 63, 63, 63, 63, 63]);
/** Code has other contexts, which many different bytes follow. */
export const FULL_SPREAD: u32 = 63;

const SLOTS = memory.data(CONTEXT_COUNT * 4, 16);
/** Gives the early loads somewhere to go, so that they are not optimised away. */
const TOUCHED = memory.data(4, 4);

/** How many of the rising orders had been here before. */
export let knownOrders: u32 = 0;

/** @inline */
export function slotOf(context: u32): usize {
  return load<u32>(SLOTS + (context << 2));
}

/** Finds a context's line for the tree below `top`. A `spread` is added to its own. @inline */
export function locateLine(context: u32, top: u32, spread: u32): void {
  const index =
    (contextHash(context) >> (32 + LINE_BITS - tableBitsOf(context))) ^
    (top & (spread | load<u8>(context, SPREADS)));
  store<u32>(SLOTS + (context << 2), tableOf(context) + (index << LINE_BITS));
}

/** @inline */
function touch(set: u32, context: u32): u32 {
  return has(set, context) ? load<u8>(slotOf(context)) : 0;
}

/**
 * Locates the lines, and loads from them and from two other addresses. Waiting for memory takes much of the
 * model's time, and the waits overlap only if the loads come in one burst.
 * @inline
 */
export function fetchLines(set: u32, top: u32, spread: u32, other: usize, another: usize): void {
  if (has(set, 0)) locateLine(0, top, spread);
  if (has(set, 1)) locateLine(1, top, spread);
  if (has(set, 2)) locateLine(2, top, spread);
  if (has(set, 3)) locateLine(3, top, spread);
  if (has(set, 4)) locateLine(4, top, spread);
  if (has(set, 5)) locateLine(5, top, spread);
  if (has(set, 6)) locateLine(6, top, spread);
  if (has(set, 7)) locateLine(7, top, spread);
  if (has(set, 8)) locateLine(8, top, spread);
  if (has(set, 9)) locateLine(9, top, spread);
  if (has(set, 10)) locateLine(10, top, spread);
  if (has(set, 11)) locateLine(11, top, spread);
  if (has(set, 12)) locateLine(12, top, spread);
  const front = touch(set, 0) + touch(set, 1) + touch(set, 2) + touch(set, 3) + touch(set, 4);
  const middle = touch(set, 5) + touch(set, 6) + touch(set, 7) + touch(set, 8);
  const rear = touch(set, 9) + touch(set, 10) + touch(set, 11) + touch(set, 12);
  store<u32>(TOUCHED, front + middle + rear + load<u8>(other) + load<u8>(another));
}

/** The first slot of `line` that has this check, or else the first of the least used, cleared. @inline */
function claimHistories(line: usize, check: u32): usize {
  const checks =
    load<u8>(line) |
    ((<u32>load<u8>(line, 16)) << 8) |
    ((<u32>load<u8>(line, 32)) << 16) |
    ((<u32>load<u8>(line, 48)) << 24);
  const found = i8x16.bitmask(i8x16.eq(i32x4.splat(checks), i8x16.splat(<i8>check)));
  if (found !== 0) return line + ctz(found) * NODES_PER_SLOT;
  const front = min(totalOf(load<u8>(line, 1)) << 8, (totalOf(load<u8>(line, 17)) << 8) | 16);
  const rear = min((totalOf(load<u8>(line, 33)) << 8) | 32, (totalOf(load<u8>(line, 49)) << 8) | 48);
  const slot = line + (min(front, rear) & 0xff);
  v128.store(slot, i32x4.replace_lane(i32x4.splat(0), 0, check));
  return slot;
}

/** @inline */
function claimCounters(slot: usize, check: u32): void {
  if (load<u32>(slot) === check) return;
  v128.store(slot, i32x4.replace_lane(i32x4.splat(0), 0, check));
  v128.store(slot, i32x4.splat(0), 16);
  v128.store(slot, i32x4.splat(0), 32);
  v128.store(slot, i32x4.splat(0), 48);
}

/** Says whether the slot had been used. @inline */
function claim(set: u32, context: u32, top: u32): u32 {
  if (!has(set, context)) return 0;
  if (context >= HISTORY_CONTEXTS) {
    claimCounters(slotOf(context), contextHash(context) + top);
    return 0;
  }
  const slot = claimHistories(slotOf(context), (contextHash(context) + top) & 0xff);
  store<u32>(context << 2, slot, SLOTS);
  return u32(load<u8>(slot, 1) !== 0);
}

/** Settles on a slot in each line that was located. @inline */
export function claimSlots(set: u32, top: u32): void {
  knownOrders = claim(set, 0, top) + claim(set, 1, top) + claim(set, 2, top) + claim(set, 3, top);
  claim(set, 4, top);
  claim(set, 5, top);
  claim(set, 6, top);
  claim(set, 7, top);
  claim(set, 8, top);
  claim(set, 9, top);
  claim(set, 10, top);
  claim(set, 11, top);
  claim(set, 12, top);
}
