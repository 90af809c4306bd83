// Finds the table among the rows of a sheet: its title, its header and its columns.
import { isCodeword } from './codewords.ts';
import { type Columns, findColumns } from './column-names.ts';
import { type Entry, faultAt, quote, type Wanted, type Warn } from './entry.ts';
import { unescapeSymbol } from './escapes.ts';
import { isFilled, type Row } from './rows.ts';

/** How far down a header is looked for. */
const PREAMBLE_ROWS = 20;

export function readCsvEntries(rows: Row[], wanted: Wanted, warn: Warn): Entry[] {
  const { header, start } = findStart(rows, warn);
  const body = rows.slice(start);
  if (body.length === 0) return [];
  const used = usedColumns(header ? [header] : body, body);
  const columns = header ? findColumns(header.cells, warn) : {};
  assignUnnamed(columns, used, header, body, wanted);
  const width = header ? header.cells.findLastIndex(isFilled) + 1 : Number.POSITIVE_INFINITY;

  return body.map(({ line, cells }) => {
    if (cells.findLastIndex(isFilled) >= width) throw tooManyCells({ line, cells });
    const cell = (index?: number) => (index === undefined ? undefined : (cells[index] ?? ''));
    return {
      place: line,
      symbol: unescapeSymbol(cell(columns.symbol) ?? ''),
      weight: cell(columns.weight),
      codeword: cell(columns.codeword),
      length: cell(columns.length),
    };
  });
}

/** Whatever is skipped, other than a header with known names, is reported: it might be a mistyped row. */
function findStart(rows: Row[], warn: Warn): { header?: Row; start: number } {
  const top = rows.slice(0, PREAMBLE_ROWS);
  const firstData = top.findIndex(looksLikeData);
  // A title such as "Letters, 2024" looks like data, so a header with known names may follow one.
  let at = top.findIndex((row) => namedColumns(row) >= 2);
  if (top.slice(0, Math.max(at, 0)).filter(looksLikeData).length > 1) at = -1;
  const start = at >= 0 ? at + 1 : firstData;
  if (start < 0) {
    if (rows.length === 0) return { start: 0 };
    const { line, cells } = rows[Math.min(1, rows.length - 1)];
    throw faultAt(
      line,
      `${quote(cells.join(','))} is not a symbol and a value. Put a comma, semicolon or tab between them.`,
    );
  }
  if (at < 0 && start > 0 && rows[start - 1].cells.filter(isFilled).length > 1) at = start - 1;
  for (const [index, row] of rows.slice(0, start).entries()) {
    if (index === at && namedColumns(row) > 0) continue;
    const text = quote(row.cells.filter(isFilled).join(','));
    warn(`line ${row.line}: ${text} was taken for a ${index === at ? 'header' : 'title'}, not a symbol.`);
  }
  return { header: rows[at], start };
}

function namedColumns({ cells }: Row): number {
  return cells.filter(isFilled).length < 2 ? 0 : Object.keys(findColumns(cells)).length;
}

/** Errs towards data, where a bad value is an error, and away from skipping a row. */
function looksLikeData(row: Row): boolean {
  const [first, ...rest] = row.cells.filter((cell) => cell !== '');
  if (first.startsWith('# ')) return false;
  if (rest.some(isValue)) return true;
  return [...first].length === 1 && namedColumns(row) === 0;
}

function isValue(cell: string): boolean {
  return /^[-+−]?[.,]?\d/.test(cell.trim()) || isCodeword(cell);
}

/** The columns that hold something, as far right as `extent` reaches. */
function usedColumns(extent: Row[], body: Row[]): number[] {
  const width = extent.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(isFilled) + 1), 0);
  const used = new Set<number>();
  for (const { cells } of body) {
    for (let index = Math.min(width, cells.length) - 1; index >= 0; index--)
      if (cells[index] !== '') used.add(index);
  }
  return [...used].sort((a, b) => a - b);
}

/** Gives the roles that no name claims to the columns left over, where there is just one way to do so. */
function assignUnnamed(
  columns: Columns,
  used: number[],
  header: Row | undefined,
  body: Row[],
  wanted: Wanted,
): void {
  let free = used.filter((index) => !Object.values(columns).includes(index));
  // A column without a name before those with one is a row number, as pandas and R write it.
  if (header && free.length > (columns[wanted] === undefined ? 2 : 1) && !isFilled(header.cells[free[0]]))
    free.shift();
  if (columns[wanted] === undefined || free.length === 1) columns.symbol ??= free.shift();
  if (columns.symbol === undefined) throw unclearColumns(header ?? body[0], 'symbol', wanted);
  if (columns[wanted] !== undefined) return;

  if (wanted === 'codeword' && free.length === 2) {
    const binary = free.filter((index) => body.every(({ cells }) => isCodeword(cells[index] ?? '')));
    if (binary.length === 1) {
      if (!header) columns.weight = free.find((index) => index !== binary[0]);
      free = binary;
    }
  }
  if (free.length > 1 && !header)
    throw tooManyCells(body.find((row) => isFilled(row.cells[free[1]])) ?? body[0]);
  if (free.length !== 1) throw unclearColumns(header ?? body[0], wanted, wanted);
  columns[wanted] = free[0];
}

function unclearColumns({ line, cells }: Row, role: string, wanted: Wanted): Error {
  return faultAt(
    line,
    `no column of ${quote(cells.join(','))} is clearly the ${role}. Name the columns "symbol" and "${wanted}" in a header.`,
  );
}

function tooManyCells({ line, cells }: Row): Error {
  return faultAt(
    line,
    `${quote(cells.join(','))} has more cells than expected. Put quotes around a cell that holds a comma, or name every column in a header (symbol, weight, codeword).`,
  );
}
