import type { RangeStep } from 'huffkit/codes';

export type Interval = Pick<RangeStep, 'low' | 'high' | 'information'>;

export const WHOLE: Interval = { low: 0, high: 1, information: 0 };

/** Doubles hold some 16 digits, so the ends of a narrower interval could not be told apart. */
const MOST_DIGITS = 14;

/** The ends, with enough digits to tell them apart, if a double has that many. */
export function showEnds({ low, high, information }: Interval): [string, string] | undefined {
  const digits = Math.ceil(information * Math.log10(2)) + 2;
  if (digits > MOST_DIGITS) return;
  const show = (end: number): string => end.toFixed(digits).replace(/\.?0+$/, '');
  return [show(low), show(high)];
}

/** From the information, which stays exact long after the width is too small for a double. */
export function showWidth({ information }: Interval): string {
  const zeros = Math.ceil(information * Math.log10(2));
  const leading = 10 ** (zeros - information * Math.log10(2));
  const exponent = String(zeros).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return `${leading.toFixed(1)} × 10⁻${exponent}`;
}
