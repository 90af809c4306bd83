// A table of the report, which the terminal and the page both show.
import { columns } from '../display/columns.ts';
import { printable } from '../display/print.ts';
import { showCount, showPercent } from '../display/show.ts';

export interface Table {
  title: string;
  /** Each heading, and the side that its column keeps to. */
  columns: Record<string, 'left' | 'right'>;
  rows: string[][];
  /** How many more rows there are. */
  omitted?: number;
  note?: string;
}

export const showShare = (part: number, whole: number): string =>
  whole > 0 ? showPercent(part / whole) : '';

export const showCost = (bits: number, bytes: number): string => (bytes > 0 ? (bits / bytes).toFixed(2) : '');

/** The rows of the first `limit` items. */
export function firstRows<Item>(
  items: readonly Item[],
  limit: number,
  row: (item: Item, index: number) => string[],
): Pick<Table, 'rows' | 'omitted'> {
  return { rows: items.slice(0, limit).map(row), omitted: Math.max(0, items.length - limit) };
}

export function* tableLines(table: Table): Iterable<string> {
  const rows = [Object.keys(table.columns), ...table.rows.map((row) => row.map(printable))];
  yield '';
  yield table.title;
  for (const line of columns(rows, Object.values(table.columns))) yield `  ${line}`;
  if (table.omitted) yield `  ... and ${showCount(table.omitted)} more; --all lists them.`;
  if (table.note) yield `  ${table.note}`;
}
