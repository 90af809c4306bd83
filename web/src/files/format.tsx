// Numbers as the view writes them.

const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const rounded = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const formatWhole = (value: number) => whole.format(value);

export function formatSize(bytes: number): string {
  if (bytes < 999.5) return `${whole.format(bytes)} B`;
  return bytes < 999_500 ? `${rounded.format(bytes / 1e3)} kB` : `${rounded.format(bytes / 1e6)} MB`;
}

/** A very coarse clock may leave a short run untimed. */
export const formatSpeed = (megabytesPerSecond: number) =>
  Number.isNaN(megabytesPerSecond) ? '–' : rounded.format(megabytesPerSecond);

/** Heads a column of numbers. An optional one is hidden on a phone. */
export const NumberHead = ({ isOptional, children }: { isOptional?: boolean; children: string }) => (
  <th scope="col" class={isOptional ? 'number optional' : 'number'}>
    {children}
  </th>
);
