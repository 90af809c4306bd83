// Results are printed as Markdown tables, which docs/benchmarks.md sums up.

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const widths = header.map((name, column) =>
    Math.max(3, name.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(' | ')} |`;
  const rule = widths.map((width, column) =>
    column === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`,
  );
  console.log(['', `### ${title}`, '', line(header), line(rule), ...rows.map(line)].join('\n'));
}

export function printSkipped(what: string, reason: string): void {
  console.log(`\nSkipped ${what}: ${reason}.`);
}

export const count = (value: number): string => Math.round(value).toLocaleString('en-US');

export const ratio = (value: number): string => `${value.toFixed(2)}×`;

export function megabytesPerSecond(bytes: number, seconds: number): string {
  const speed = bytes / seconds / 1e6;
  return speed < 10 ? speed.toFixed(2) : count(speed);
}

export function percentChange(value: number, base: number): string {
  return `${value < base ? '−' : '+'}${Math.abs((value / base - 1) * 100).toFixed(2)}%`;
}
