// Tables of weights, codewords and lengths. A text's syntax gives rows, their layout gives entries, and each
// column of those gives values.
import { HuffkitError } from '../../core/errors.ts';
import { codewordsOf, isCodeword } from './codewords.ts';
import { TOTAL } from './column-names.ts';
import { readColumnEntries } from './columns.ts';
import { bySymbol, describePlace, type Entry, fault, quote, type Settings, type Wanted } from './entry.ts';
import { readJsonEntries } from './json.ts';
import { arrange } from './layout.ts';
import { lengthsOf } from './lengths.ts';
import { readPairs } from './pairs.ts';
import { readGrid } from './syntax.ts';
import { valueTest } from './values.ts';
import { weightsOf } from './weights.ts';

/** The text of a table, or the words of a command line. */
export type TableSource = string | string[];

/** The columns of a table, each by symbol. */
export interface Table {
  /** Counts or probabilities, zeros included. */
  weights?: Map<string, number>;
  /** In digits, or in dots and dashes. They need not form a prefix code. */
  codewords?: Map<string, string>;
  /** Of the codewords, in digits. */
  lengths?: Map<string, number>;
}

export type TableWith<Column extends Wanted> = Table & Required<Pick<Table, `${Column}s`>>;

interface Entries {
  entries: Entry[];
  usualMark?: 'point';
}

const COLUMNS = ['weight', 'codeword', 'length'] as const;

export function readWeightTable(source: TableSource, settings: Settings): Map<string, number> {
  return alone(readTable(source, settings, 'weight'), 'weight', settings).weights;
}

export function readLengthTable(source: TableSource, settings: Settings): Map<string, number> {
  return alone(readTable(source, settings, 'length'), 'length', settings).lengths;
}

/** Lengths are checked against the codewords, and so are used. */
export function readCodeTable(source: TableSource, settings: Settings): TableWith<'codeword'> {
  const { lengths: _, ...table } = readTable(source, settings, 'codeword');
  return table;
}

/** A reader of every column. One with no name holds what is `wanted`, or else what it seems to. */
export function readColumns(): (source: TableSource, settings: Settings) => Table;
export function readColumns<Column extends Wanted>(
  wanted: Column,
): (source: TableSource, settings: Settings) => TableWith<Column>;
export function readColumns(wanted?: Wanted): (source: TableSource, settings: Settings) => Table {
  return (source, settings) => readTable(source, settings, wanted ?? guessColumn(source, settings));
}

/** Warns of the columns that a caller who takes only one would otherwise never hear of. */
export function alone<Read extends Table>(table: Read, wanted: Wanted, { warn }: Settings): Read {
  const unused = COLUMNS.filter((column) => column !== wanted && table[`${column}s`]);
  if (unused.length > 0)
    warn(`The table's ${unused.join('s and ')}s were left unused; only its ${wanted}s were read.`);
  return table;
}

function readTable<Column extends Wanted>(
  source: TableSource,
  settings: Settings,
  wanted: Column,
): TableWith<Column> {
  const { entries, usualMark } = readEntries(source, wanted, settings);
  if (entries.length === 0) throw fault(`The table is empty. Give each symbol a row with its ${wanted}.`);
  dropTotal({ entries, usualMark }, wanted, settings);
  const readers = {
    weight: () => weightsOf(entries, settings, usualMark),
    codeword: () => codewordsOf(entries, settings),
    length: () => lengthsOf(entries),
  };
  const table = { [`${wanted}s`]: bySymbol<unknown>(entries, readers[wanted]()) };
  for (const column of COLUMNS) {
    if (column === wanted || entries.every((entry) => (entry[column] ?? '') === '')) continue;
    try {
      table[`${column}s`] = bySymbol<unknown>(entries, readers[column]());
    } catch (error) {
      // A code is judged by the weights beside it, but a column called "code" may be anything.
      if (column === 'weight' || !(error instanceof HuffkitError)) throw error;
      settings.warn(`The ${column}s were left out: ${error.message}`);
    }
  }
  return table as TableWith<Column>;
}

/** Tries each kind of value. Bits are weights too, but weights seldom start with 0, and codes seldom lack one. */
function guessColumn(source: TableSource, settings: Settings): Wanted {
  const faults: HuffkitError[] = [];
  const attempt = (wanted: Wanted): Table | undefined => {
    try {
      return readTable(source, { ...settings, warn() {} }, wanted);
    } catch (error) {
      if (!(error instanceof HuffkitError) || error.code === 'OUTPUT_LIMIT') throw error;
      faults.push(error);
    }
  };
  const [weighed, coded] = [attempt('weight'), attempt('codeword')];
  if (
    coded &&
    (!weighed || coded.weights || [...(coded.codewords?.values() ?? [])].some((word) => word[0] === '0'))
  )
    return 'codeword';
  if (coded)
    settings.warn(
      'The values were read as weights. If they are codewords, put "symbol" and "codeword" above them.',
    );
  if (weighed) return 'weight';
  if (attempt('length')) return 'length';
  // The reading that got furthest is most likely the one that was meant.
  throw faults.reduce((furthest, error) => (error.offset > furthest.offset ? error : furthest));
}

/** A last row called Total may be the sum of the others. One with a codeword is a symbol, whatever it is called. */
function dropTotal({ entries, usualMark }: Entries, wanted: Wanted, settings: Settings): void {
  const { place, symbol, codeword = '' } = entries[entries.length - 1];
  if (typeof place !== 'number' || !TOTAL.test(symbol) || isCodeword(codeword, settings.arity)) return;
  const report = (verdict: string) => settings.warn(`${describePlace(place)}: ${quote(symbol)} ${verdict}`);
  if (wanted === 'weight') {
    const weights = weightsOf(entries, settings, usualMark);
    const sum = weights.slice(0, -1).reduce((total, weight) => total + weight, 0);
    // The rows above may have been rounded.
    const isSum = entries.length > 2 && Math.abs(weights[weights.length - 1] - sum) <= sum / 100;
    if (isSum) entries.pop();
    report(
      isSum
        ? 'is the sum of the rows above and was left out. If it is a symbol, move it up.'
        : 'was read as a symbol. If it is a total, remove it.',
    );
  } else if (entries.length > 1) {
    entries.pop();
    report('has no codeword and was left out as a total.');
  }
}

function readEntries(source: TableSource, wanted: Wanted, settings: Settings): Entries {
  const isValue = valueTest(wanted, settings.arity);
  const text = Array.isArray(source) ? source.join(' ') : unwrap(source.replace(/^\ufeff/, ''));
  // Pairs and JSON have their symbols first, so another layout is for the rows to follow.
  if ((settings.layout ?? 'symbol-first') === 'symbol-first') {
    const words = Array.isArray(source) ? source : wordsOfLine(text);
    const entries =
      readJsonEntries(text, wanted, isValue, settings.warn) ?? (words && readPairs(words, wanted, isValue));
    if (entries) return { entries, usualMark: 'point' };
  }
  const reading = { wanted, isValue, settings };
  const grid = readGrid(text, reading);
  const entries = readColumnEntries(arrange(grid, reading), wanted, settings);
  // Where commas are decimal marks, spreadsheets separate cells by something else.
  return { entries, usualMark: (grid.delimiter ?? ',') === ',' ? 'point' : undefined };
}

function wordsOfLine(text: string): string[] | undefined {
  return /[^\S ]/.test(text.trim()) || /^ =/.test(text) ? undefined : text.trim().split(/ +/);
}

/** Blanks a Markdown fence around a pasted table and a comment above JSON, keeping the line numbers. */
function unwrap(text: string): string {
  const opening = /^```[a-z]*(?=[\r\n])/;
  const inner = opening.test(text) ? text.trimEnd().replace(opening, '').replace(/```$/, '') : text;
  return inner.replace(/^(?:\/\/|#) .*(?=[\r\n]+[[{]\s*["[{])/, '');
}
