const PLAIN = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const ROUNDED = new Intl.NumberFormat('en', {
  maximumSignificantDigits: 5,
  maximumFractionDigits: 1,
  roundingPriority: 'morePrecision',
});
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** A weight or a cost: whole numbers in full, others without the noise of binary fractions. */
export function formatAmount(value: number): string {
  return (Number.isInteger(value) ? PLAIN : ROUNDED).format(value);
}

/** A weight that fits in a node of a tree. */
export function formatShort(value: number): string {
  return value > 0 && value < 0.001 ? value.toExponential(0) : COMPACT.format(value);
}

export function formatBits(value: number): string {
  return `${formatAmount(value)} ${value === 1 ? 'bit' : 'bits'}`;
}
