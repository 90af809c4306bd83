// Tables of weights and of codewords: as people save them, or as pairs such as a=45 b=13.
import { codewordsOf } from './codewords.ts';
import { TOTAL } from './column-names.ts';
import { readCsvEntries } from './csv.ts';
import {
  bySymbol,
  describePlace,
  type Entry,
  fault,
  faultAt,
  quote,
  type Settings,
  type Wanted,
} from './entry.ts';
import { unescapeSymbol } from './escapes.ts';
import { looksLikeJson, readJsonEntries } from './json.ts';
import { readRows } from './rows.ts';
import { weightsOf } from './weights.ts';

/** The text of a table, or a list of pairs. */
export type TableSource = string | string[];

export interface CodeTable {
  codewords: Map<string, string>;
  weights?: Map<string, number>;
}

interface Table {
  entries: Entry[];
  usualMark?: 'point';
  /** Names the last row, if that may be the sum of the others. */
  total?: string;
}

export function readWeightTable(source: TableSource, settings: Settings): Map<string, number> {
  const { entries, usualMark, total } = readEntries(source, 'weight', settings);
  const weights = weightsOf(entries, settings, usualMark);
  if (total) {
    const sum = weights.slice(0, -1).reduce((total, weight) => total + weight, 0);
    // The rows above may have been rounded.
    const isSum = entries.length > 2 && Math.abs(weights[weights.length - 1] - sum) <= sum / 100;
    const verdict = isSum
      ? 'is the sum of the rows above and was left out. If it is a symbol, move it up.'
      : 'was read as a symbol. If it is a total, remove it.';
    settings.warn(`${total} ${verdict}`);
    if (isSum) entries.pop();
  }
  return bySymbol(entries, weights);
}

export function readCodeTable(source: TableSource, settings: Settings): CodeTable {
  const { entries, usualMark, total } = readEntries(source, 'codeword', settings);
  if (total && entries.length > 1) {
    settings.warn(`${total} has no codeword and was left out as a total.`);
    entries.pop();
  }
  const codewords = bySymbol(entries, codewordsOf(entries));
  if (entries.every(({ weight = '' }) => weight === '')) return { codewords };
  return { codewords, weights: bySymbol(entries, weightsOf(entries, settings, usualMark)) };
}

/** Blanks a Markdown fence around a pasted table and a comment above JSON, keeping the line numbers. */
function unwrap(text: string): string {
  const opening = /^```[a-z]*(?=[\r\n])/;
  const inner = opening.test(text) ? text.trimEnd().replace(opening, '').replace(/```$/, '') : text;
  return inner.replace(/^(?:\/\/|#) .*(?=[\r\n]+[[{]\s*["[{])/, '');
}

function readEntries(source: TableSource, wanted: Wanted, { warn }: Settings): Table {
  if (Array.isArray(source))
    return { entries: source.map((pair) => splitPair(pair, wanted)), usualMark: 'point' };
  const text = unwrap(source.replace(/^\ufeff/, ''));
  const sheet = looksLikeJson(text) ? undefined : readRows(text);
  const entries = sheet ? readCsvEntries(sheet.rows, wanted, warn) : readJsonEntries(text, wanted, warn);
  if (entries.length === 0) throw fault(`The table is empty. Give each symbol a row with its ${wanted}.`);
  const { place, symbol, codeword } = entries[entries.length - 1];
  // A row with a codeword is a symbol, whatever it is called.
  const total = TOTAL.test(symbol) && !codeword ? `${describePlace(place)}: ${quote(symbol)}` : undefined;
  // Where commas are decimal marks, spreadsheets separate cells by something else.
  return { entries, total, usualMark: sheet && sheet.delimiter !== ',' ? undefined : 'point' };
}

function splitPair(pair: string, wanted: Wanted): Entry {
  // No value holds an equals sign, so the symbol may.
  const at = pair.lastIndexOf('=');
  if (at < 1)
    throw faultAt(pair, `this is not a symbol and its ${wanted}. Write it like a=10, or ' =10' for a space.`);
  return { place: pair, symbol: unescapeSymbol(pair.slice(0, at)), [wanted]: pair.slice(at + 1) };
}
