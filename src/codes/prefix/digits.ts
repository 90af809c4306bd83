// Codewords over more than two digits are spelt in 0 to 9 and then a to z.
import { checkInteger, checkOptions } from '../../core/arguments.ts';

export const MAX_ARITY = 36;

/** All the codewords of a code, once they are spelt out. */
const MAX_DIGITS = 2 ** 26;

/** For codes over more digits than 0 and 1. */
export interface ArityOptions {
  /** How many digits there are, from 2, the default, to 36. */
  arity?: number;
}

export function readArity(options: ArityOptions): number {
  checkOptions(options);
  return checkInteger('arity', options.arity ?? 2, 2, MAX_ARITY);
}

export const spellDigit = (digit: number): string => digit.toString(MAX_ARITY);

export function digitAt(digits: string, at: number): number {
  const code = digits.charCodeAt(at);
  return code < 0x61 ? code - 0x30 : code - 0x61 + 10;
}

/** Shorter codewords come first, and those of one length count up. The lengths must meet Kraft's inequality. */
export function canonicalCodewords(lengths: Uint32Array, arity: number): string[] {
  if (lengths.reduce((sum, length) => sum + length, 0) > MAX_DIGITS)
    throw new RangeError(`the codewords would have over ${MAX_DIGITS} digits in all`);
  const codewords = new Array<string>(lengths.length);
  let next = '';
  for (const index of [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b])) {
    const codeword = next.padEnd(lengths[index], '0');
    codewords[index] = codeword;
    // Adds one. The digits that carry become zeros, which the padding puts back.
    let last = codeword.length - 1;
    while (last > 0 && digitAt(codeword, last) === arity - 1) last--;
    next = codeword.slice(0, last) + spellDigit(digitAt(codeword, last) + 1);
  }
  return codewords;
}
