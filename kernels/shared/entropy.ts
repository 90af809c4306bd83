// Estimates what a prefix code would cost, in integers, without building it.

/** Logarithms and estimates count bits in units of 1 / 2^FRACTION_BITS. */
const FRACTION_BITS: u32 = 8;
export const ONE_BIT: u32 = 1 << FRACTION_BITS;

const MANTISSA_BITS: u32 = 8;
const MANTISSA_LOGS = memory.data((1 << MANTISSA_BITS) * 2, 16);

/** Squaring a number in [1, 2) doubles its logarithm, so each overflow past 2 gives the next bit of it. */
function buildLogTable(): void {
  for (let mantissa: u32 = 0; mantissa < 1 << MANTISSA_BITS; mantissa++) {
    let value = (<u64>((1 << MANTISSA_BITS) + mantissa)) << (30 - MANTISSA_BITS);
    let logarithm: u32 = 0;
    for (let bit: u32 = 0; bit <= FRACTION_BITS; bit++) {
      value = (value * value) >> 30;
      const overflow = value >> 31;
      logarithm = (logarithm << 1) | <u32>overflow;
      value >>= overflow;
    }
    store<u16>(MANTISSA_LOGS + (mantissa << 1), (logarithm + 1) >> 1);
  }
}
buildLogTable();

/** log2 of a positive `value`, in fractions of a bit. @inline */
export function log2(value: u32): u32 {
  const zeros = clz(value);
  const mantissa = ((value << zeros) << 1) >> (32 - MANTISSA_BITS);
  return ((31 - zeros) << FRACTION_BITS) + load<u16>(mantissa << 1, MANTISSA_LOGS);
}

/**
 * About how many bits `total` symbols with these counts take: their entropy, but at least a bit each,
 * plus `tableBits` for each symbol that occurs. `total` must be at most 2^20, or the sum could overflow.
 */
export function estimateBits(counts: usize, alphabetSize: u32, total: u32, tableBits: u32): u32 {
  const logTotal = log2(total | 1);
  let cost: u32 = 0;
  let used: u32 = 0;
  for (let at = counts, end = counts + (alphabetSize << 2); at < end; at += 16) {
    if (ASC_FEATURE_SIMD && !v128.any_true(v128.load(at))) continue;
    for (let lane: usize = 0; lane < 16; lane += 4) {
      const count = load<u32>(at + lane);
      cost += count * max(logTotal - log2(count | u32(count === 0)), ONE_BIT);
      used += u32(count !== 0);
    }
  }
  return (cost >> FRACTION_BITS) + used * tableBits;
}
