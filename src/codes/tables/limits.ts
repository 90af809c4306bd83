// Tables are held in memory whole, so their size is bounded.
import { dataError, type HuffkitError } from '../../core/errors.ts';

/** 128 MiB. As a power, it would stay in bundles that do not use it. */
export const MAX_TABLE_BYTES = 0x800_0000;
const MAX_TABLE_ROWS = 2_000_000;
/** Bounds the memory that a file of nothing but delimiters or brackets can take. */
const MAX_TABLE_CELLS = 16_000_000;

export function checkByteCount(bytes: number): void {
  if (bytes > MAX_TABLE_BYTES) throw tooLarge(`${MAX_TABLE_BYTES / 2 ** 20} MiB`);
}

export function checkRowCount(rows: number): void {
  if (rows > MAX_TABLE_ROWS) throw tooLarge(`${MAX_TABLE_ROWS / 1e6} million rows`);
}

export function checkCellTotal(cells: number): void {
  if (cells > MAX_TABLE_CELLS) throw tooLarge(`${MAX_TABLE_CELLS / 1e6} million cells`);
}

/** Counts `separators` before any parser builds a value for each. */
export function checkCellCount(text: string, separators: string): void {
  let cells = 0;
  for (const separator of separators) {
    for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
      checkCellTotal(++cells);
    }
  }
}

function tooLarge(limit: string): HuffkitError {
  return dataError('OUTPUT_LIMIT', 'table_limit', 0, `The table is over the limit of ${limit}.`);
}
