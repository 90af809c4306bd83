// A binary range coder. The message is a number in [0, 1), written in 32-bit digits, and every decision
// narrows the interval that holds it in proportion to the probability of what happened.

/** Probabilities are of a 1, in units of 2^−16, and neither 0 nor 2^16. */
export const PROBABILITY_BITS: u32 = 16;
export const EVEN: u32 = 1 << (PROBABILITY_BITS - 1);
/** When the width falls below this, the interval's first digit is settled, but for a carry. */
const DIGIT: u64 = 1 << 32;
const DIGIT_SIZE: usize = 4;

let width: u64 = 0;
/** Encoding: the start of the interval. Decoding: how far the message lies beyond it. */
let low: u64 = 0;
/** The address of the next digit, and where a decoder's digits end. */
let at: usize = 0;
let end: usize = 0;
/** Digits that begin inside the interval stay inside it. Others can wrap round and seem valid. */
let beganInside = false;

export function startEncoding(out: usize): void {
  width = u64.MAX_VALUE;
  low = 0;
  at = out;
}

/** Where the digits so far end. @inline */
export function encodedEnd(): usize {
  return at;
}

/** The interval stays within [0, 1), so a carry never runs past the first digit. @inline */
function raiseLow(amount: u64): void {
  low += amount;
  if (low >= amount) return;
  let digit = at;
  do {
    digit -= DIGIT_SIZE;
    store<u32>(digit, load<u32>(digit) + 1);
  } while (load<u32>(digit) === 0);
}

/** @inline */
function writeDigit(): void {
  store<u32>(at, low >> 32);
  at += DIGIT_SIZE;
  low <<= 32;
  width <<= 32;
}

/** @inline */
export function encodeBit(bit: u32, probability: u32): void {
  const split = (width >> PROBABILITY_BITS) * probability;
  raiseLow(select<u64>(0, split, bit));
  width = select<u64>(split, width - split, bit);
  if (width < DIGIT) writeDigit();
}

/** Ends on the least number in the interval that needs just one more digit. Returns where the digits end. */
export function finishEncoding(): usize {
  raiseLow(DIGIT - 1);
  writeDigit();
  return at;
}

/** Beyond the end, digits are zero. @inline */
function readDigit(): void {
  low = (low << 32) | (at + DIGIT_SIZE <= end ? load<u32>(at) : 0);
  at += DIGIT_SIZE;
}

export function startDecoding(start: usize, size: usize): void {
  at = start;
  end = start + size;
  width = u64.MAX_VALUE;
  readDigit();
  readDigit();
  beganInside = low < width;
}

/** @inline */
export function decodeBit(probability: u32): u32 {
  const split = (width >> PROBABILITY_BITS) * probability;
  const bit = low < split;
  low -= select<u64>(0, split, bit);
  width = select<u64>(split, width - split, bit);
  if (width < DIGIT) {
    width <<= 32;
    readDigit();
  }
  return u32(bit);
}

/** Whether more digits were read than any valid message of this size needs. @inline */
export function hasOverrun(): bool {
  return at > end + DIGIT_SIZE;
}

/** Whether the digits ended just as `finishEncoding` ends them. */
export function finishDecoding(): bool {
  return beganInside && at === end + DIGIT_SIZE && low < DIGIT;
}

/** Sends `bit`, or receives one in its place, so that one function can describe both directions. @inline */
export function codeBit(isDecoding: bool, bit: u32, probability: u32): u32 {
  if (isDecoding) return decodeBit(probability);
  encodeBit(bit, probability);
  return bit;
}
