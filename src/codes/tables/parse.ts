import { checkChoice, checkOptions, checkType } from '../../core/arguments.ts';
import { binaryToBytes, type Data } from '../../core/bytes.ts';
import { readArity } from '../prefix/digits.ts';
import { LAYOUTS, type Layout, type Settings, type Wording } from './entry.ts';
import { checkByteCount } from './limits.ts';
import { alone, readCodeTable, readColumns, readLengthTable, readWeightTable, type Table } from './read.ts';
import { decodeText } from './text.ts';
import { weightsOf } from './weights.ts';

/** What the text of a table may leave unclear. */
export interface TableOptions {
  /** How many digits codewords may use, from 2, the default, to 36: 0 to 9 and then a to z. */
  arity?: number;
  /** The decimal mark of weights, where the table leaves it unclear. */
  decimal?: 'point' | 'comma';
  /** The encoding of bytes that have no byte-order mark. */
  encoding?: string;
  /** Where the symbols are, if the table leaves it unclear. A `list` has none. */
  layout?: Layout;
  /** Told of each row or column that is left out, and of each guess that the table could not settle. */
  onWarning?: (message: string) => void;
}

const WORDING: Wording = {
  option: (name, value) =>
    `\`${name}${value ? `: ${typeof value === 'string' ? `'${value}'` : value}` : ''}\``,
  decompress: 'Decompress it first.',
};
const COLUMN_OF = { weights: 'weight', codewords: 'codeword', lengths: 'length' } as const;

/**
 * Reads a weight for each symbol from text or a file's bytes: pairs such as `a=45 b=13`, a bare list, CSV, JSON,
 * a Markdown or LaTeX table, or a dictionary as a program prints it.
 *
 * @example
 * console.log(parseWeights('a=45, b=13').get('b')); // => 13
 *
 * @throws {HuffkitError} `FORMAT`, where `offset` is the line or 0, or `OUTPUT_LIMIT` for too large a table.
 */
export function parseWeights(text: Data, options: TableOptions = {}): Map<string, number> {
  return readWeightTable(...readArguments(text, options));
}

/** Reads a codeword for each symbol, as `parseWeights` reads weights. They need not form a prefix code. */
export function parseCodewords(text: Data, options: TableOptions = {}): Map<string, string> {
  const [source, settings] = readArguments(text, options);
  return alone(readCodeTable(source, settings), 'codeword', settings).codewords;
}

/** Reads the length of each symbol's codeword, as `parseWeights` reads weights. */
export function parseLengths(text: Data, options: TableOptions = {}): Map<string, number> {
  return readLengthTable(...readArguments(text, options));
}

/**
 * Reads all that a table holds: weights, codewords, lengths, or several of them. `values` names a column that
 * must be there, and so says what one without a name holds.
 */
export function parseTable(text: Data, options: TableOptions & { values?: keyof Table } = {}): Table {
  const [source, settings] = readArguments(text, options);
  const { values } = options;
  if (values === undefined) return readColumns()(source, settings);
  checkChoice('values', values, Object.keys(COLUMN_OF));
  return readColumns(COLUMN_OF[values])(source, settings);
}

/**
 * Reads one weight, such as `45`, `0,45`, `45%`, `1/6` or `½`.
 *
 * @throws {HuffkitError} `FORMAT`, with a message that is fit to show beside the field.
 */
export function parseWeight(text: string, options: Pick<TableOptions, 'decimal'> = {}): number {
  if (typeof text !== 'string') throw new TypeError('text must be a string');
  return weightsOf([{ symbol: '', weight: text }], readSettings(options), 'point')[0];
}

function readArguments(data: Data, options: TableOptions): [string, Settings] {
  const settings = readSettings(options);
  const text = typeof data === 'string' ? data : decodeText(binaryToBytes(data, 'text'), settings);
  checkByteCount(text.length);
  return [text, settings];
}

function readSettings(options: TableOptions): Settings {
  checkOptions(options);
  const { decimal, encoding, layout, onWarning = () => {} } = options;
  if (decimal !== undefined) checkChoice('decimal', decimal, ['point', 'comma']);
  if (layout !== undefined) checkChoice('layout', layout, LAYOUTS);
  checkType('encoding', encoding, 'string');
  const warn = checkType('onWarning', onWarning, 'function');
  return { arity: readArity(options), decimal, encoding, layout, warn, wording: WORDING };
}
