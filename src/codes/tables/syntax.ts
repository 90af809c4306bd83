// Decides what a text is written in, and cuts it into rows accordingly.
import { countRoles } from './column-names.ts';
import { type IsValue, quote, type Reading, type Settings } from './entry.ts';
import { typedSymbol } from './escapes.ts';
import { checkCellCount, checkRowCount } from './limits.ts';
import {
  holdsLatex,
  looksLikeLatex,
  looksLikeMarkdown,
  plainLatex,
  readLatex,
  readMarkdown,
} from './markup.ts';
import { dropCaption, undash } from './prose.ts';
import { isFilled, type Row, readRows, SAMPLE_LENGTH, sampleRows } from './rows.ts';
import { readRunningText } from './running-text.ts';
import { splitLines } from './text.ts';
import { valuesIn } from './values.ts';

export interface Grid {
  rows: Row[];
  /** Of CSV or TSV. */
  delimiter?: string;
  /** The layout, where the syntax settles it. */
  layout?: 'value-first';
}

export function readGrid(text: string, { wanted, isValue, settings }: Reading): Grid {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (/^"?sep=.\W/i.test(sample)) return readRows(text);
  if (looksLikeLatex(sample)) return { rows: typed(readLatex(text)) };
  const counts = readUniqCounts(text, sample, isValue);
  if (counts) return { rows: counts, layout: 'value-first' };
  const { rows, delimiter } = sampleRows(sample);
  const hasHeader = rows.some(
    (cells) => cells.length > 1 && countRoles(cells) > 0 && valuesIn(cells.join(' '), isValue).length === 0,
  );
  if (!hasHeader && looksLikeMarkdown(sample)) return { rows: typed(readMarkdown(text)) };
  const endsInBracket = /(?:^|[\d'"\s])[)\]}]+;?$/.test(text.trimEnd().slice(-40));
  const mayCutNumbers =
    wanted === 'weight' && delimiter === ',' && /\d,\d/.test(sample.replace(/"[^"]*"/g, ''));
  // As in 0,4, 0,6.
  const listsDecimals = mayCutNumbers && /(?:^|\s)\d+,\d+, +\d+,\d/.test(sample);
  const isSheet =
    hasHeader ||
    (!endsInBracket &&
      !listsDecimals &&
      isDelimited(rows, isValue) &&
      !(mayCutNumbers && cutsNumbers(rows, settings)));
  if (isSheet) return readRows(text);
  const prose = undash(dropCaption(holdsLatex(sample) ? plainLatex(text) : text, settings.warn));
  return { rows: readRunningText(prose, isValue, settings.decimal) };
}

function typed(rows: Row[]): Row[] {
  return rows.map(({ line, cells }) => ({ line, cells: cells.map(typedSymbol) }));
}

/** Whether the delimiter leaves each value in a cell of its own, in at least half of the rows. */
function isDelimited(sample: string[][], isValue: IsValue): boolean {
  const isSplit = (cells: string[]) => cells.filter((cell) => cell !== '').length > 1;
  const isCrowded = (cell: string) => !isValue(cell) && valuesIn(cell, isValue).length > 0;
  const isPlain = ([first, ...rest]: string[]) =>
    !rest.some(isCrowded) && !/^.\s?[=:]$/.test(first) && !(rest.length > 1 && /[=:] ?[\d.]+$/.test(first));
  const hasValue = (cells: string[]) =>
    cells.some((cell) => /^\W?\d/.test(cell) || isValue(cell) || isCrowded(cell));
  const start = sample.findIndex(hasValue);
  const rows = sample.slice(start);
  return start >= 0 && rows.filter((cells) => isSplit(cells) && isPlain(cells)).length >= rows.length / 2;
}

/** Whether the commas are those of numbers, as in `a 0,5`, and not delimiters, as in `Windows 10,5`. */
function cutsNumbers(sample: string[][], { decimal, warn, wording }: Settings): boolean {
  const split = sample.filter((cells) => cells.length > 1);
  const cuts = split.map(([first, second]) =>
    /^\d+(?![\d./])/.test(second) ? first.match(/^(.{0,99}(?:[\s=:→]|-(?=0$))|)(\d+)$/) : null,
  );
  if (!cuts.every((cut) => cut !== null)) return false;
  const symbols = cuts.map(([, symbol]) => symbol.replace(/^[-*•] |[\s=:→]/g, ''));
  const areFractions = cuts.every(([, , whole]) => whole === '0');
  if (symbols.every((symbol) => symbol === '')) {
    return split.every((cells) => cells.length === 2) && split.length > 1 && areFractions;
  }
  if (symbols.includes('') || new Set(symbols).size < symbols.length) return false;
  if (decimal === 'comma' || areFractions || symbols.every((symbol) => /^\D$/u.test(symbol))) return true;
  if (!decimal && !symbols.some((symbol) => /^\d+$/.test(symbol))) {
    warn(
      `${quote(split[0][0])} was read as a symbol. If its number goes on after the comma, use ${wording.option('decimal', 'comma')}.`,
    );
  }
  return false;
}

/** `uniq -c` aligns its counts to the right. All that follows one space is the symbol, whatever it holds. */
function readUniqCounts(text: string, sample: string, isValue: IsValue): Row[] | undefined {
  const count = /^(?=[ \d]{6}\d |[ \d]{3}\d ) *(\d+) (.*)$/s;
  const top = splitLines(sample)
    .slice(0, sample.length < text.length ? -1 : undefined)
    .filter(isFilled);
  if (!top.some((line) => line.startsWith(' ')) || !top.every((line) => count.test(line))) return undefined;
  // Other tables are indented too. The default width is sure enough by itself.
  const isSure = top.every((line) => /^[ \d]{6}\d (?! +\S)/.test(line) && !/ \d*[.,]\d+$/.test(line));
  if (!isSure && top.every((line) => valuesIn(line, isValue).length > 1)) return undefined;
  checkCellCount(text, '\n\r');
  const rows: Row[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    if (isFilled(line))
      checkRowCount(rows.push({ line: index + 1, cells: line.match(count)?.slice(1) ?? [line] }));
  }
  return rows;
}
