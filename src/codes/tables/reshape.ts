// Moves the cells of a table until each row holds one symbol, which comes first or under a header that names it.
import { isCodeword } from './codewords.ts';
import { countRoles, roleOf } from './column-names.ts';
import { describeTitle, fault, faultAt, type Layout, type Reading } from './entry.ts';
import { checkRowCount } from './limits.ts';
import { filled, isFilled, type Row } from './rows.ts';

/** Makes rows of cells that follow each other: `a 5 b 3`, or `a b 5 3`, on any number of lines. */
export function fold(rows: Row[], { isValue }: Reading, stated?: Layout): Row[] {
  const isSequence = rows.length === 1 || rows.every(({ cells }) => cells.length === 1);
  if (rows.some(({ isPair }) => isPair) || !(isSequence || rows[0]?.cells.length >= 4)) return rows;
  const cells = rows.flatMap((row) => filled(row).map((text) => ({ text, line: row.line })));
  if (cells.length < 2) return rows;
  const texts = cells.map(({ text }) => text);
  const inRowsOf = (width: number) =>
    Array.from({ length: Math.ceil(cells.length / width) }, (_, index) => {
      checkRowCount(index + 1);
      return { line: cells[index * width].line, cells: texts.slice(index * width, (index + 1) * width) };
    });
  if (isSequence && stated) return inRowsOf(stated === 'rows' ? Math.ceil(cells.length / 2) : 2);

  const areValues = texts.map(isValue);
  const half = cells.length / 2;
  const labelsAt = (parity: number) =>
    areValues.filter((value, index) => !value && index % 2 === parity).length;
  const [outOfStep, inStep] = [labelsAt(0), labelsAt(1)].sort((a, b) => a - b);
  // Some symbols may be digits, but two labels in step show the pattern.
  const alternates = inStep >= Math.min(2, half) && inStep > half / 2;
  if (!isSequence) {
    const holdsPairs = (row: Row) => filled(row).length % 2 === 0 && !filled(row).every(isValue);
    return alternates && outOfStep === 0 && inStep > rows.length && rows.every(holdsPairs)
      ? inRowsOf(2)
      : rows;
  }
  const headerWidth = texts.findIndex((text) => !roleOf(text));
  if (headerWidth > 1) return inRowsOf(headerWidth);
  const hasValuesLast = Number.isInteger(half) && areValues.every((value, index) => value === index >= half);
  if (hasValuesLast && half > 1) return inRowsOf(half);
  // A mistyped value is out of step.
  return alternates && outOfStep <= inStep / 3 ? inRowsOf(2) : rows;
}

export function symbolToFront({ line, cells }: Row): Row {
  const last = cells.findLastIndex((cell, index) => index <= 1 || cell !== '');
  return { line, cells: last === 0 ? ['', cells[0]] : [cells[last], ...cells.slice(0, last)] };
}

export function transpose(all: Row[], { isValue, wanted, settings }: Reading): Row[] {
  const start = Math.max(
    0,
    all.findIndex((row) => filled(row).length > 1),
  );
  for (const { line, cells } of all.slice(0, start)) settings.warn(describeTitle(line, cells.join('')));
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
  const count = ({ cells }: Row) => cells.length - Number(hasLabels);
  let above = symbols;
  for (const row of values) {
    // The last part of a long table may be shorter.
    if (roleOf(row.cells[0]) === 'symbol' && count(row) <= count(symbols)) above = row;
    if (count(row) !== count(above))
      throw faultAt(
        row.line,
        `there are ${count(row)} values for the ${count(above)} symbols of line ${above.line}.`,
      );
  }
  checkRowCount(symbols.cells.length);
  return symbols.cells.map((_, index) => ({
    line: values[0].line,
    cells: rows.map(({ cells }) => cells[index] ?? ''),
  }));
}

/** Unless the caller has them, the symbols are a, b, c, or s1, s2, s3 if there are too many for that. */
export function supplySymbols(rows: Row[], { isValue, wanted, settings }: Reading): Row[] {
  const items = rows.flatMap((row) => filled(row).map((cell) => ({ line: row.line, cell })));
  const { line, cell: first } = items[0];
  const hasHeading =
    !isValue(first) && !(wanted === 'codeword' && isCodeword(first, settings.arity) && !rows[0].isPair);
  if (hasHeading) items.shift();
  const role = hasHeading && roleOf(first) !== 'symbol' ? roleOf(first) : undefined;
  if (hasHeading && !role) settings.warn(describeTitle(line, first));
  checkRowCount(items.length);
  const name = (_: unknown, index: number) =>
    items.length > 26 ? `s${index + 1}` : String.fromCharCode(0x61 + index);
  const { symbols = items.map(name) } = settings;
  if (symbols.length !== items.length)
    throw fault(`The list has ${items.length} ${wanted}s for ${symbols.length} symbols. Give one for each.`);
  return [
    { line, cells: ['symbol', role ?? wanted] },
    ...items.map(({ line, cell }, index) => ({ line, cells: [symbols[index], cell] })),
  ];
}

/** A long table is printed in parts, each under the same header: Letter, Count, Letter, Count. */
export function joinParts(rows: Row[]): Row[] {
  const [header, ...body] = rows;
  const names = header.cells.map((name) => roleOf(name) ?? name);
  const width = names.indexOf(names[0], 1);
  const isRepeated = width > 1 && names.every((name, index) => name === names[index % width]);
  if (!isRepeated || !names.includes('symbol') || countRoles(header.cells) < 2) return rows;
  const joined = [{ ...header, cells: header.cells.slice(0, width) }];
  for (let start = 0, rest = body; rest.length > 0; start += width) {
    for (const { line, cells } of rest) {
      const part = cells.slice(start, start + width);
      if (part.some(isFilled)) checkRowCount(joined.push({ line, cells: part }));
    }
    rest = rest.filter(({ cells }) => cells.length > start + width);
  }
  return joined;
}
