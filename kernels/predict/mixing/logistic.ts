// Probabilities are mixed as logits, ln(p / (1 − p)), where evidence adds up. A logit counts 256ths.

export const CERTAIN: i32 = 1 << 16;
/** The furthest that one model may lean, and that a mixture may. */
const MAX_INPUT: i32 = 2047;
export const MAX_LOGIT: i32 = 3071;
/** e^(−1/256), in units of 2^−32. */
const DECAY: u64 = 4278222805;
const ONE: u64 = 1 << 32;
const STRETCH_BITS: i32 = 12;

const SQUASHED = memory.data((2 * MAX_LOGIT + 1) * 2, 64);
const STRETCHED = memory.data(2 << STRETCH_BITS, 64);

/** The 16-bit probability of a logit. @inline */
export function squash(logit: i32): i32 {
  return load<u16>((logit + MAX_LOGIT) << 1, SQUASHED);
}

/** The logit of the probability in the high bits of a word. @inline */
export function stretch(word: u32): i32 {
  return load<i16>((word >> (32 - STRETCH_BITS)) << 1, STRETCHED);
}

function buildTables(): void {
  let odds = ONE;
  for (let logit = 0; logit <= MAX_LOGIT; logit++) {
    const probability = <i32>((ONE << 16) / (ONE + odds));
    store<u16>((MAX_LOGIT + logit) << 1, probability, SQUASHED);
    store<u16>((MAX_LOGIT - logit) << 1, CERTAIN - probability, SQUASHED);
    odds = (odds * DECAY) >> 32;
  }
  for (let index = 0, logit = -MAX_INPUT; index < 1 << STRETCH_BITS; index++) {
    while (logit < MAX_INPUT && squash(logit) < 16 * index + 8) logit++;
    store<i16>(index << 1, logit, STRETCHED);
  }
}
buildTables();
