// Decides where a table has its symbols and its values.
import { isCodeword } from './codewords.ts';
import { countRoles, roleOf } from './column-names.ts';
import { PREAMBLE_ROWS } from './columns.ts';
import {
  describeTitle,
  faultAt,
  type IsValue,
  type Layout,
  quote,
  type Reading,
  type Settings,
} from './entry.ts';
import { fold, joinParts, supplySymbols, symbolToFront, transpose } from './reshape.ts';
import { filled, type Row } from './rows.ts';
import type { Grid } from './syntax.ts';

/** The symbols, the weights, the codewords, the lengths, and two more. */
const MOST_ROWS_ACROSS = 6;

const ARRANGE: Record<Layout, (rows: Row[], reading: Reading) => Row[]> = {
  'symbol-first': (rows) => rows,
  'value-first': (rows) => rows.map(symbolToFront),
  rows: transpose,
  list: supplySymbols,
};

/** Rows in any layout leave here with the symbol first, or under a header that names it. */
export function arrange(grid: Grid, reading: Reading): Row[] {
  const stated = reading.settings.layout ?? grid.layout;
  const untitled = (stated ?? 'rows') === 'rows' ? dropTitle(grid.rows, reading) : grid.rows;
  const folded = stated === 'list' ? untitled : fold(untitled, reading, stated);
  if (folded.length === 0) return folded;
  const rows = stated ? folded : dropRowNumbers(folded, reading);
  return joinParts(ARRANGE[stated ?? chooseLayout({ ...grid, rows }, reading)](rows, reading));
}

/** A title of several words looks like a header, but no header has a row of symbols under it. */
function dropTitle(rows: Row[], { isValue, settings }: Reading): Row[] {
  if (rows.length < 3 || rows.length > MOST_ROWS_ACROSS + 1) return rows;
  const [title, symbols] = rows.map(filled);
  const areLabels = title.length > 1 && symbols.length > 2 && ![...title, ...symbols].some(isValue);
  const fitsAsHeader = title.length === symbols.length && countRoles(title) > 1;
  if (!areLabels || fitsAsHeader || !runsAcross(rows.slice(1), isValue)) return rows;
  settings.warn(describeTitle(rows[0].line, title.join(' ')));
  return rows.slice(1);
}

/** Textbooks number their rows: `1 a 0.06`. A header with known names settles the columns by itself. */
function dropRowNumbers(rows: Row[], { isValue, settings }: Reading): Row[] {
  if (rows.length < 3 || countRoles(rows[0].cells) > 1) return rows;
  const body = isValue(rows[0].cells[0]) ? rows : rows.slice(1);
  const isNumbered =
    rows.every(({ cells }) => cells.length > 2 && cells.length === rows[0].cells.length) &&
    countsUp(body.map(({ cells }) => cells[0])) &&
    body.every(({ cells }) => isValue(cells[2])) &&
    isMost(body, ({ cells }) => /^\D/.test(cells[1]) && !isValue(cells[1]));
  if (!isNumbered) return rows;
  settings.warn('The first column was taken for row numbers. If it is not, name the columns in a header.');
  return rows.map((row) => ({ ...row, cells: row.cells.slice(1) }));
}

function chooseLayout({ rows, delimiter }: Grid, reading: Reading): Layout {
  const { isValue, wanted, settings } = reading;
  const hasHeader = rows.slice(0, PREAMBLE_ROWS).some((row) => countRoles(filled(row)) > 1);
  if (hasHeader) return 'symbol-first';
  const isWanted = (cell = '') => (wanted === 'codeword' ? isCodeword(cell, settings.arity) : isValue(cell));
  const arePairs = rows.every(({ isPair, cells }) => isPair && cells.length === 2);
  if (!arePairs) {
    if (isList(rows, isValue, isWanted)) return 'list';
    if (rows.every((row) => filled(row).every(isValue)))
      return chooseAmongNumbers(rows, delimiter, isWanted, settings);
    if (runsAcross(rows, isValue)) return 'rows';
  }
  const body = rows.map(filled).filter((cells) => cells.some(isValue));
  const isValueFirst =
    body.every(([first]) => isWanted(first)) && isMost(body, (cells) => !isWanted(cells.at(-1)));
  return isValueFirst ? 'value-first' : 'symbol-first';
}

/** One row or one column of values, maybe after a heading. */
function isList(rows: Row[], isValue: IsValue, isWanted: IsValue): boolean {
  if (rows.length > 1 && rows.some((row) => filled(row).length !== 1)) return false;
  const [first, ...rest] = rows.flatMap(filled);
  // Digits above 9 are letters.
  const isItem = (cell: string) => isValue(cell) || isWanted(cell);
  // In a longer list, what is no value was mistyped.
  if (isItem(first)) return rest.every(isItem) || rest.length > 2;
  const namesValues = (roleOf(first) ?? 'symbol') !== 'symbol';
  const isHeading = namesValues || !!rows[0].isPair || (rows.length > 2 && first.length > 1);
  return isHeading && rest.length > 1 && isValue(rest[0]);
}

/** A row of symbols stands above rows of values. A title may come before them. */
function runsAcross(rows: Row[], isValue: IsValue): boolean {
  const [symbols, ...values] = rows.map(filled).filter((cells) => cells.length > 1);
  if (values.length === 0 || values.length >= MOST_ROWS_ACROSS) return false;
  const [corner, ...heads] = symbols;
  const [label] = values[0];
  const width = values[0].length;
  const hasNamedRow = width > 2 && values.some(([first]) => roleOf(first));
  if (hasNamedRow && roleOf(corner) === 'symbol') return true;
  if (!hasNamedRow && countRoles(heads) > 0) return false;
  const holdsValues = ([, ...cells]: string[]) => cells.filter(isValue).length >= cells.length / 2;
  if (!values.every(holdsValues)) return false;
  if (hasNamedRow) return true;

  const isOneRow = values.length === 1;
  // Two columns are the usual table, unless they are just `a b` above `5 3`.
  if (width === 2) return isOneRow && isValue(label) && !symbols.some(isValue) && !roleOf(corner);
  // As in `X 1 2 3` above `p .5 .3 .2`.
  if (heads.every(isValue)) return isOneRow && (heads.length > 2 || /^p$/i.test(label)) && countsUp(heads);
  return isOneRow || values.every(([first]) => isValue(first));
}

/** With nothing but numbers, symbols show only by being distinct whole numbers, and surely by counting up. */
function chooseAmongNumbers(
  rows: Row[],
  delimiter: string | undefined,
  isWanted: IsValue,
  { warn, wording }: Settings,
): Layout {
  const table = rows.map(filled);
  const width = table[0].length;
  const column = (index: number) => table.map((cells) => cells[index] ?? '');
  const isWhole = (cell: string) => /^\d+$/.test(cell);
  // A list that is wrapped has a comma at the end of each line but the last.
  const isWrapped = rows.every(({ cells }, index) => (cells.at(-1) === '') === index < rows.length - 1);
  if (delimiter === ',' && isWrapped) return 'list';
  // A sheet has its symbols first, whatever they look like.
  if (delimiter && (width === 2 || rows.length > 2)) {
    if (!column(0).every(isWanted)) return 'symbol-first';
    if (!table.some((cells) => cells.slice(1).some(isWanted))) return 'value-first';
    const odd = column(0).find((cell) => !isWhole(cell));
    if (odd)
      warn(`${quote(odd)} was read as a symbol. If there are none, use ${wording.option('layout', 'list')}.`);
    return 'symbol-first';
  }

  const isEven = table.every((cells) => cells.length === width);
  const readings: [Layout, string[], string[], boolean][] = [
    ['symbol-first', column(0), column(width - 1), width <= 3],
    ['value-first', column(1), column(0), width === 2],
    ['rows', table[0], table[1], table.length === 2],
  ];
  const fitting = readings.filter(
    ([, symbols, values, fits]) =>
      isEven && fits && new Set(symbols).size === symbols.length && values.every(isWanted),
  );
  // A dot or a dash could be a codeword, but before one of digits it is more likely a symbol.
  const ofPunctuation = fitting.find(
    ([layout, symbols, values]) =>
      layout !== 'value-first' && symbols.every((cell) => !/\d/.test(cell)) && values.every(isWhole),
  );
  if (ofPunctuation) return ofPunctuation[0];
  const possible = fitting.filter(([, symbols]) => symbols.every(isWhole));
  if (possible.length === 0) return 'list';
  const sure = possible.filter(([, symbols]) => countsUp(symbols));
  if (sure.length === 1) return sure[0][0];
  const choices = possible.map(
    ([layout, [symbol], [value]]) =>
      `${wording.option('layout', layout)} if the symbol ${quote(symbol)} has ${quote(value)}`,
  );
  throw faultAt(
    rows[0].line,
    `these numbers can be read in more than one way. Use ${choices.join(', ')}, or ${wording.option('layout', 'list')} if none is a symbol.`,
  );
}

function countsUp(cells: string[]): boolean {
  return /^[01]$/.test(cells[0]) && cells.every((cell, index) => cell === String(Number(cells[0]) + index));
}

function isMost<Item>(items: Item[], test: (item: Item) => boolean): boolean {
  return items.filter(test).length > items.length / 2;
}
