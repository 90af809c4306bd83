// Numbers as every view writes them.

const PLAIN = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const ROUNDED = new Intl.NumberFormat('en', {
  maximumSignificantDigits: 5,
  maximumFractionDigits: 1,
  roundingPriority: 'morePrecision',
});

/** A weight or a cost: whole numbers in full, others without the noise of binary fractions. */
export function formatAmount(value: number): string {
  return (Number.isInteger(value) ? PLAIN : ROUNDED).format(value);
}

export function formatCount(value: number, noun: string): string {
  return `${formatAmount(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export const formatPercent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;
