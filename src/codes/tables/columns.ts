// Finds the table among the rows of a sheet: its title, its header and its columns.
import { isCodeword } from './codewords.ts';
import { type Columns, countRoles, describeUnused, findColumns } from './column-names.ts';
import { type Entry, faultAt, quote, type Settings, type Wanted } from './entry.ts';
import { unescapeSymbol } from './escapes.ts';
import { isFilled, type Row } from './rows.ts';
import { isNumber } from './weights.ts';

/** How far down a header is looked for. */
export const PREAMBLE_ROWS = 20;

export function readColumnEntries(rows: Row[], wanted: Wanted, settings: Settings): Entry[] {
  const { warn } = settings;
  const { header, start } = findStart(rows, settings);
  const body = rows.slice(start);
  if (body.length === 0) return [];
  const used = usedColumns(header ? [header] : body, body);
  const columns = header ? findColumns(header.cells, warn) : {};
  assignUnnamed(columns, used, header, body, wanted, settings);
  for (const index of used) {
    // A column without a name is a row number.
    const name = header?.cells[index];
    const holdsValues = () => body.some(({ cells }) => isFilled(cells[index]) && isValue(cells[index]));
    if (name && !Object.values(columns).includes(index) && holdsValues()) warn(describeUnused(name, wanted));
  }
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
function findStart(rows: Row[], { arity, warn }: Settings): { header?: Row; start: number } {
  const isData = (row: Row) => looksLikeData(row, arity);
  const top = rows.slice(0, PREAMBLE_ROWS);
  const firstData = top.findIndex(isData);
  // A title such as "Letters, 2024" looks like data, so a header with known names may follow one.
  let at = top.findIndex((row) => namedColumns(row) >= 2);
  if (top.slice(0, Math.max(at, 0)).filter(isData).length > 1) at = -1;
  const start = at >= 0 ? at + 1 : firstData;
  if (start < 0) {
    if (rows.length === 0) return { start: 0 };
    const { line, cells } = rows[Math.min(1, rows.length - 1)];
    throw faultAt(
      line,
      `${quote(cells.join(','))} is not a symbol and a value. Write it like a=5, a 5 or a,5.`,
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
  return cells.filter(isFilled).length < 2 ? 0 : countRoles(cells);
}

/** Errs towards data, where a bad value is an error, and away from skipping a row. */
function looksLikeData(row: Row, arity?: number): boolean {
  const [first = '', ...rest] = row.cells.filter((cell) => cell !== '');
  if (/^# ./.test(first)) return false;
  if (rest.some((cell) => isValue(cell) || isCodeword(cell, arity))) return true;
  if (row.isPair && row.cells.length > 1) return namedColumns(row) === 0;
  // Formulas head their columns with letters: x, p.
  if (/^[xsi]$/i.test(first) && /^[pfwlc]$/i.test(rest[0] ?? '')) return false;
  return [...first].length === 1 && namedColumns(row) === 0;
}

function isValue(cell: string): boolean {
  return /^[-+−]?[.,]?\d/.test(cell.trim()) || isNumber(cell) || isCodeword(cell);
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
  { arity }: Settings,
): void {
  let free = used.filter((index) => !Object.values(columns).includes(index));
  // A column without a name before those with one is a row number, as pandas and R write it.
  if (header && free.length > (columns[wanted] === undefined ? 2 : 1) && !isFilled(header.cells[free[0]]))
    free.shift();
  if (columns[wanted] === undefined || free.length === 1) columns.symbol ??= free.shift();
  if (columns.symbol === undefined) throw unclearColumns(header ?? body[0], 'symbol', wanted);
  if (columns[wanted] !== undefined) return;

  if (wanted !== 'length' && free.length === 2) {
    const column = (index: number) => body.map(({ cells }) => cells[index] ?? '');
    const coded = free.filter((index) => column(index).every((cell) => isCodeword(cell, arity)));
    const others = free.filter((index) => !coded.includes(index));
    if (coded.length === 1 && wanted === 'codeword') {
      if (!header) columns.weight = others[0];
      free = coded;
    } else if (coded.length === 1 && body.length > 1 && new Set(column(coded[0])).size === body.length) {
      columns.codeword ??= coded[0];
      free = others;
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
    `${quote(cells.join(','))} has more cells than expected. Put quotes around a cell that holds a comma or a space, or name every column in a header (symbol, weight, codeword).`,
  );
}
