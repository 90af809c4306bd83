// The contexts that suit any data: the last few bytes, and what followed them before.

import { setContext } from './compute';
import { mix } from './hash';
import { FOLLOWERS, ORDER_1, ORDER_2, ORDER_3, ORDER_4, ORDER_6 } from './list';

const PAIR_HASH_BITS: u32 = 12;
/** By byte, the last byte that followed it; and by a hash of two bytes, the last two that did. */
const AFTER_BYTE = memory.data(256, 16);
const AFTER_PAIR = memory.data(2 << PAIR_HASH_BITS, 16);

export function resetOrderContexts(): void {
  memory.fill(AFTER_BYTE, 0, 256);
  memory.fill(AFTER_PAIR, 0, 2 << PAIR_HASH_BITS);
}

/** @inline */
function afterPair(pair: u32): usize {
  return AFTER_PAIR + ((mix(0, pair) >> (32 - PAIR_HASH_BITS)) << 1);
}

/** @inline */
export function setOrderContexts(at: usize): void {
  const lastFour = load<u32>(at - 4);
  const last = lastFour >> 24;
  setContext(ORDER_1, last, 0);
  setContext(ORDER_2, lastFour >> 16, 0);
  setContext(ORDER_3, lastFour >> 8, 0);
  setContext(ORDER_4, lastFour, 0);
  setContext(ORDER_6, lastFour, load<u16>(at - 6));

  const before = afterPair(load<u16>(at - 3));
  store<u16>(before, ((<u32>load<u16>(before)) << 8) | last);
  store<u8>(load<u8>(at - 2), last, AFTER_BYTE);
  setContext(
    FOLLOWERS,
    ((<u32>load<u8>(last, AFTER_BYTE)) << 16) | load<u16>(afterPair(lastFour >> 16)),
    last,
  );
}
