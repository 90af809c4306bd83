// An adaptive order-0 model of bytes (docs/formats/arithmetic.md). A byte is a walk down a binary tree,
// highest bit first, and each node learns how often the walk turns to 1 there.
import { PROBABILITY_BITS } from '../shared/range-coder';

/** Node n has the children 2n and 2n + 1, so the leaf that a byte reaches is 256 plus that byte. */
export const ROOT: u32 = 1;
const NODE_COUNT: u32 = 256;

/** Finer than the coder's probabilities, or small steps would round to nothing. */
const ESTIMATE_BITS: u32 = 32;
/**
 * Rates are in units of 2^−18, and stop falling once their square rounds to nothing: near 1/512.
 * Fewer bits would follow changing data better, and waste more on steady data.
 */
const RATE_BITS: u32 = 18;

const ESTIMATES = memory.data(NODE_COUNT * 4, 64);
const RATES = memory.data(NODE_COUNT * 4, 64);

export function resetModel(): void {
  for (let node = ROOT; node < NODE_COUNT; node++) {
    store<u32>(node << 2, 1 << (ESTIMATE_BITS - 1), ESTIMATES);
    store<u32>(node << 2, 1 << (RATE_BITS - 1), RATES);
  }
}

/** Odd, and so never 0. @inline */
export function probabilityOfOne(node: u32): u32 {
  return (load<u32>(node << 2, ESTIMATES) >> (ESTIMATE_BITS - PROBABILITY_BITS)) | 1;
}

/** The rate falls roughly as 1/n, which makes a young node's estimate the mean of its n bits. @inline */
export function learn(node: u32, bit: u32): void {
  const estimate = load<u32>(node << 2, ESTIMATES);
  const rate = i64(load<u32>(node << 2, RATES));
  const target: u32 = 0 - bit;
  store<u32>(node << 2, estimate + u32(((i64(target) - i64(estimate)) * rate) >> RATE_BITS), ESTIMATES);
  store<u32>(node << 2, u32(rate - ((rate * rate) >> RATE_BITS)), RATES);
}
