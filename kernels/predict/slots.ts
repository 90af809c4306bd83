// Where each context keeps what it has seen. A slot serves four levels of the byte tree: it has a node for
// each of the 15 questions there, numbered from 1 as in a heap, and a check in place of node 0.
import { totalOf } from './bit-history';
import { CONTEXT_COUNT, HISTORY_CONTEXTS, ORDER_6 } from './context-list';
import { contextHash } from './contexts';
import { tableBitsOf, tableOf } from './layout';

export const NODES_PER_SLOT: u32 = 16;
/** A cache line holds one slot of counters, or four of histories. */
const LINE_BITS: u32 = 6;
/**
 * By context, a mask: over how many lines the slots for one byte may spread. They share a page, which is
 * quick to reach again. Where few different bytes follow, they share a line, which is there already.
 */
const SPREADS = memory.data<u8>([63, 63, 1, 0, 1, 63, 0, 63, 63, 63, 63, 63, 63]);

const SLOTS = memory.data(CONTEXT_COUNT * 4, 16);
/** Gives the early loads somewhere to go, so that they are not optimised away. */
const TOUCHED = memory.data(4, 4);

/** How many of the rising orders had been here before. */
export let knownOrders: u32 = 0;

/** @inline */
export function slotOf(context: u32): usize {
  return load<u32>(SLOTS + (context << 2));
}

/** Finds a context's line for the tree below `top`. @inline */
export function locateLine(context: u32, top: u32): void {
  const index =
    (contextHash(context) >> (32 + LINE_BITS - tableBitsOf(context))) ^ (top & load<u8>(context, SPREADS));
  store<u32>(SLOTS + (context << 2), tableOf(context) + (index << LINE_BITS));
}

/** @inline */
function touchFour(first: u32): u32 {
  return (
    <u32>load<u8>(slotOf(first)) +
    load<u8>(slotOf(first + 1)) +
    load<u8>(slotOf(first + 2)) +
    load<u8>(slotOf(first + 3))
  );
}

/**
 * Loads from the lines and from two other addresses. Waiting for memory takes much of the
 * model's time, and the waits overlap only if the loads come in one burst.
 * @inline
 */
export function touchLines(other: usize, another: usize): void {
  store<u32>(
    TOUCHED,
    <u32>load<u8>(other) +
      load<u8>(another) +
      touchFour(1) +
      touchFour(5) +
      load<u8>(slotOf(0)) +
      touchFour(9),
  );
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

/** Settles on a slot in each line that was located. @inline */
export function claimSlots(top: u32): void {
  let known: u32 = 0;
  for (let context: u32 = 0; context < HISTORY_CONTEXTS; context++) {
    const slot = claimHistories(slotOf(context), (contextHash(context) + top) & 0xff);
    store<u32>(context << 2, slot, SLOTS);
    known += u32(context <= ORDER_6) & u32(load<u8>(slot, 1) !== 0);
  }
  knownOrders = known;
  for (let context = HISTORY_CONTEXTS; context < CONTEXT_COUNT; context++)
    claimCounters(slotOf(context), contextHash(context) + top);
}
