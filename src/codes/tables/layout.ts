// Decides where a table has its symbols and its values. Rows in any layout leave here with the symbol first,
// or under a header that names it.
import { isCodeword } from './codewords.ts';
import { countRoles, roleOf } from './column-names.ts';
import { PREAMBLE_ROWS } from './columns.ts';
import { faultAt, type IsValue, type Layout, quote, type Reading, type Settings } from './entry.ts';
import { checkRowCount } from './limits.ts';
import { isFilled, type Row } from './rows.ts';
import type { Grid } from './syntax.ts';

/** The symbols, the weights, the codewords, the lengths, and two more. */
const MOST_ROWS_ACROSS = 6;

const ARRANGE: Record<Layout, (rows: Row[], reading: Reading) => Row[]> = {
  'symbol-first': (rows) => rows,
  'value-first': (rows) => rows.map(symbolToFront),
  rows: transpose,
  list: supplySymbols,
};

export function arrange(grid: Grid, reading: Reading): Row[] {
  const stated = reading.settings.layout ?? grid.layout;
  const rows = stated === 'list' ? grid.rows : fold(grid.rows, reading, stated);
  if (rows.length === 0) return rows;
  return ARRANGE[stated ?? chooseLayout({ ...grid, rows }, reading)](rows, reading);
}

function chooseLayout({ rows, delimiter }: Grid, reading: Reading): Layout {
  const { isValue, wanted, settings } = reading;
  const top = rows.slice(0, PREAMBLE_ROWS).map(filled);
  if (top.some((cells) => countRoles(cells) > 1)) return 'symbol-first';
  const isWanted = (cell = '') => (wanted === 'codeword' ? isCodeword(cell, settings.arity) : isValue(cell));
  const isPaired = rows.every(({ isPair, cells }) => isPair && cells.length === 2);

  // A list may have a heading, and digits above 9 are letters.
  if (!isPaired && (rows.length === 1 || rows.every((row) => filled(row).length === 1))) {
    const [first, ...rest] = rows.flatMap(filled);
    const isHeading =
      (roleOf(first) ?? 'symbol') !== 'symbol' || rows[0].isPair || (rows.length > 2 && first.length > 1);
    const isItem = (cell: string) => isValue(cell) || isWanted(cell);
    if (
      isItem(first) ? rest.every(isItem) || rest.length > 2 : isHeading && rest.length > 1 && isValue(rest[0])
    )
      return 'list';
  }
  if (!isPaired && rows.every((row) => filled(row).every(isValue)))
    return chooseAmongNumbers(rows, delimiter, isWanted, settings);
  if (!isPaired && runsAcross(rows, isValue)) return 'rows';

  const body = rows.map(filled).filter((cells) => cells.some(isValue));
  const isValueFirst =
    body.every(([first]) => isWanted(first)) &&
    body.filter((cells) => !isWanted(cells.at(-1))).length > body.length / 2;
  return isValueFirst ? 'value-first' : 'symbol-first';
}

/** A row of symbols stands above rows of values. A title may come before them. */
function runsAcross(rows: Row[], isValue: IsValue): boolean {
  const [symbols, ...values] = rows.map(filled).filter((cells) => cells.length > 1);
  if (values.length === 0 || values.length >= MOST_ROWS_ACROSS) return false;
  const isNamed = values.some(([label]) => roleOf(label)) && values[0].length > 2;
  if (isNamed && roleOf(symbols[0]) === 'symbol') return true;
  if (countRoles(symbols.slice(1)) > 0 && !isNamed) return false;
  const mostlyValues = (cells: string[]) => cells.slice(1).filter(isValue).length >= (cells.length - 1) / 2;
  if (!values.every(mostlyValues)) return false;
  const hasLabels = !values.every(([first]) => isValue(first));
  if (values[0].length === 2)
    return values.length === 1 && !hasLabels && !symbols.some(isValue) && !roleOf(symbols[0]);
  if (symbols.slice(1).every(isValue))
    return (
      isNamed ||
      (values.length === 1 && (symbols.length > 3 || /^p$/i.test(values[0][0])) && countsUp(symbols.slice(1)))
    );
  return isNamed || !hasLabels || values.length === 1;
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
  const possible = readings.filter(
    ([, symbols, values, fits]) =>
      isEven &&
      fits &&
      symbols.every(isWhole) &&
      new Set(symbols).size === symbols.length &&
      values.every(isWanted),
  );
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

/** Makes rows of cells that follow each other: `a 5 b 3`, or `a b 5 3`, on any number of lines. */
function fold(rows: Row[], { isValue }: Reading, stated?: Layout): Row[] {
  const isSequence = rows.length === 1 || rows.every(({ cells }) => cells.length === 1);
  if (rows.some(({ isPair }) => isPair) || !(isSequence || rows[0]?.cells.length >= 4)) return rows;
  const cells = rows.flatMap((row) => filled(row).map((text) => ({ text, line: row.line })));
  const texts = cells.map(({ text }) => text);
  const inRowsOf = (width: number) =>
    Array.from({ length: Math.ceil(cells.length / width) }, (_, index) => {
      checkRowCount(index + 1);
      return { line: cells[index * width].line, cells: texts.slice(index * width, (index + 1) * width) };
    });
  if (cells.length < 2) return rows;
  if (isSequence && stated) return inRowsOf(stated === 'rows' ? Math.ceil(cells.length / 2) : 2);

  const names = isSequence ? texts.findIndex((text) => !roleOf(text)) : 0;
  if (names > 1) return inRowsOf(names);
  const values = texts.map(isValue);
  const half = cells.length / 2;
  if (isSequence && half > 1 && half % 1 === 0 && values.every((value, index) => value === index >= half))
    return inRowsOf(half);
  // Some symbols may be digits, and one value may be mistyped, but two labels in step show the pattern.
  const labelsAt = (parity: number) => values.filter((value, index) => !value && index % 2 === parity).length;
  const [few, many] = [labelsAt(0), labelsAt(1)].sort((a, b) => a - b);
  const inStep =
    isSequence || rows.every((row) => filled(row).length % 2 === 0 && !filled(row).every(isValue));
  const alternates = many >= Math.min(2, half) && many > half / 2 && few <= (isSequence ? many / 3 : 0);
  return inStep && alternates && (isSequence || many > rows.length) ? inRowsOf(2) : rows;
}

function symbolToFront({ line, cells }: Row): Row {
  const last = cells.findLastIndex((cell, index) => index <= 1 || cell !== '');
  return { line, cells: last === 0 ? ['', cells[0]] : [cells[last], ...cells.slice(0, last)] };
}

function transpose(all: Row[], { isValue, wanted, settings }: Reading): Row[] {
  const start = Math.max(
    0,
    all.findIndex((row) => filled(row).length > 1),
  );
  for (const { line, cells } of all.slice(0, start))
    settings.warn(`line ${line}: ${quote(cells.join(''))} was taken for a title, not a symbol.`);
  const rows = all.slice(start).map(({ line, cells }) => ({
    line,
    cells: cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1),
  }));
  const [symbols, ...values] = rows;
  if (values.length === 0) throw faultAt(symbols.line, `no row of ${wanted}s follows the symbols.`);
  const hasLabels = values.every(({ cells }) => !isValue(cells[0]));
  if (hasLabels) {
    // The corner may be empty, or left out.
    symbols.cells = [
      'symbol',
      ...symbols.cells.slice(
        symbols.cells.length === values[0].cells.length - 1 && !roleOf(symbols.cells[0]) ? 0 : 1,
      ),
    ];
  } else if (roleOf(symbols.cells[0]) === 'symbol' && symbols.cells.length > values[0].cells.length)
    symbols.cells.shift();
  const uneven = values.find(({ cells }) => cells.length !== symbols.cells.length);
  if (uneven) {
    const count = ({ cells }: Row) => cells.length - Number(hasLabels);
    throw faultAt(
      uneven.line,
      `there are ${count(uneven)} values for the ${count(symbols)} symbols of line ${symbols.line}.`,
    );
  }
  checkRowCount(symbols.cells.length);
  return symbols.cells.map((_, index) => ({
    line: values[0].line,
    cells: rows.map(({ cells }) => cells[index]),
  }));
}

/** The symbols are a, b, c, or s1, s2, s3 if there are too many for that. */
function supplySymbols(rows: Row[], { isValue, wanted, settings }: Reading): Row[] {
  const items = rows.flatMap((row) => filled(row).map((cell) => ({ line: row.line, cell })));
  const { line, cell: first } = items[0];
  const hasHeading =
    !isValue(first) && !(wanted === 'codeword' && isCodeword(first, settings.arity) && !rows[0].isPair);
  if (hasHeading) items.shift();
  const role = hasHeading && roleOf(first) !== 'symbol' ? roleOf(first) : undefined;
  if (hasHeading && !role)
    settings.warn(`line ${line}: ${quote(first)} was taken for a title, not a symbol.`);
  checkRowCount(items.length);
  const name = (index: number) => (items.length > 26 ? `s${index + 1}` : String.fromCharCode(0x61 + index));
  return [
    { line, cells: ['symbol', role ?? wanted] },
    ...items.map(({ line, cell }, index) => ({ line, cells: [name(index), cell] })),
  ];
}

function filled({ cells }: Row): string[] {
  return cells.every(isFilled)
    ? cells
    : cells.filter((cell, index) => isFilled(cell) || (cell !== '' && index < 2) || cell === ' ');
}
