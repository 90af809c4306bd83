import { formatAmount, formatCount } from '../shared/format.ts';

const SHORT = new Intl.NumberFormat('en', {
  maximumSignificantDigits: 4,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
});

/** A weight that fits in a node of a tree. A whole number stays whole. */
export function formatShort(value: number): string {
  return value > 0 && value < 0.0001 ? value.toExponential(1) : SHORT.format(value);
}

/** What a codeword is made of. */
export const digitName = (arity: number): string => (arity === 2 ? 'bit' : 'digit');

export const digitsTitle = (arity: number): string => (arity === 2 ? 'Bits' : 'Digits');

export const formatBits = (value: number, arity = 2): string => formatCount(value, digitName(arity));

export function formatKraftSum({ kraftSum, kraft }: { kraftSum: number; kraft: string }): string {
  const rounded = formatAmount(kraftSum);
  return rounded === '1' && kraft !== 'exact' ? `just ${kraft} 1` : rounded;
}
