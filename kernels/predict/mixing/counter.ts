// A counter learns the probability of a 1. It is the average of what it has seen, until it has seen
// 1023 bits; from then on it follows the recent ones.
//
//   31                 10 9      0
//   |  probability − ½   |  seen  |     so that zeroed memory is full of new counters

const SEEN_BITS: u32 = 10;
const SEEN_MASK: u32 = (1 << SEEN_BITS) - 1;
const HALF: u32 = 1 << 31;
/** By bits seen: 2^16 / (seen + 1.5). */
const RATE_ONE: u32 = 1 << 16;
const RATES = memory.data(2 << SEEN_BITS, 64);

function listRates(): void {
  for (let seen: u32 = 0; seen <= SEEN_MASK; seen++)
    store<u16>(seen << 1, (2 * RATE_ONE) / (2 * seen + 3), RATES);
}
listRates();

/** The probability is in the high bits of the result. @inline */
export function readCounter(counter: usize): u32 {
  return load<u32>(counter) ^ HALF;
}

/** @inline */
export function updateCounter(counter: usize, bit: u32): void {
  const word = load<i32>(counter);
  const seen = word & SEEN_MASK;
  const target = select<i32>(i32.MAX_VALUE >> SEEN_BITS, i32.MIN_VALUE >> SEEN_BITS, bit);
  const change = <i32>((<i64>(target - (word >> SEEN_BITS)) * load<u16>(seen << 1, RATES)) >> 16);
  store<i32>(counter, word + (change << SEEN_BITS) + i32(<u32>seen < SEEN_MASK));
}
