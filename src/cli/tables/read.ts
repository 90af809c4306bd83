// Tables of weights and of codewords, as people save them.
import { bySymbol } from './by-symbol.ts';
import { readCodewords } from './codewords.ts';
import { TOTAL } from './column-names.ts';
import { readCsvEntries } from './csv.ts';
import { describePlace, type Entry, quote, type Wanted, type Warn } from './entry.ts';
import { looksLikeJson, readJsonEntries } from './json.ts';
import { checkByteCount } from './limits.ts';
import { readRows } from './rows.ts';
import { decodeText } from './text.ts';
import { type DecimalMark, readWeights } from './weights.ts';

export interface TableOptions {
  /** For a file without a byte-order mark. */
  encoding?: string;
  decimal?: DecimalMark;
  /** Told of each assumption that the file could not settle. */
  warn: Warn;
}

export interface CodeTable {
  codewords: Map<string, string>;
  weights?: Map<string, number>;
}

export function readWeightTable(bytes: Uint8Array, options: TableOptions): Map<string, number> {
  const { entries, usualMark } = readEntries(bytes, 'weight', options);
  const weights = readWeights(entries, options.decimal, usualMark);
  const last = entries[entries.length - 1];
  // A row with a codeword is a symbol, whatever it is called.
  if (TOTAL.test(last.symbol) && !last.codeword) {
    const sum = weights.slice(0, -1).reduce((total, weight) => total + weight, 0);
    // The rows above may have been rounded.
    const isSum = entries.length > 2 && Math.abs(weights[weights.length - 1] - sum) <= sum / 100;
    const verdict = isSum
      ? 'is the sum of the rows above and was left out. If it is a symbol, move it up.'
      : 'was read as a symbol. If it is a total, remove it.';
    options.warn(`${describePlace(last.place)}: ${quote(last.symbol)} ${verdict}`);
    if (isSum) entries.pop();
  }
  return bySymbol(entries, weights);
}

export function readCodeTable(bytes: Uint8Array, options: TableOptions): CodeTable {
  const { entries, usualMark } = readEntries(bytes, 'codeword', options);
  const last = entries[entries.length - 1];
  if (entries.length > 1 && TOTAL.test(last.symbol) && !last.codeword) {
    options.warn(
      `${describePlace(last.place)}: ${quote(last.symbol)} has no codeword and was left out as a total.`,
    );
    entries.pop();
  }
  const codewords = bySymbol(entries, readCodewords(entries));
  if (entries.every(({ weight = '' }) => weight === '')) return { codewords };
  return { codewords, weights: bySymbol(entries, readWeights(entries, options.decimal, usualMark)) };
}

/** Blanks a Markdown fence around a pasted table and a comment above JSON, keeping the line numbers. */
function unwrap(text: string): string {
  const opening = /^```[a-z]*(?=[\r\n])/;
  const inner = opening.test(text) ? text.trimEnd().replace(opening, '').replace(/```$/, '') : text;
  return inner.replace(/^(?:\/\/|#) .*(?=[\r\n]+[[{]\s*["[{])/, '');
}

function readEntries(bytes: Uint8Array, wanted: Wanted, { encoding, warn }: TableOptions) {
  checkByteCount(bytes.length);
  const text = unwrap(decodeText(bytes, encoding, warn));
  let entries: Entry[];
  let usualMark: 'point' | undefined = 'point';
  if (looksLikeJson(text)) entries = readJsonEntries(text, wanted, warn);
  else {
    const { rows, delimiter } = readRows(text);
    entries = readCsvEntries(rows, wanted, warn);
    // Where commas are decimal marks, spreadsheets separate cells by something else.
    if (delimiter !== ',') usualMark = undefined;
  }
  if (entries.length === 0) throw new Error(`The table is empty. Give each symbol a row with its ${wanted}.`);
  return { entries, usualMark };
}
