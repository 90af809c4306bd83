import { checkChoice, checkOptions, checkType } from '../../core/arguments.ts';
import { binaryToBytes, type Data } from '../../core/bytes.ts';
import type { Settings, Wording } from './entry.ts';
import { checkByteCount } from './limits.ts';
import { readCodeTable, readWeightTable, type TableSource } from './read.ts';
import { decodeText } from './text.ts';

export interface TableOptions {
  /** The decimal mark of weights, where the table leaves it unclear. */
  decimal?: 'point' | 'comma';
  /** The encoding of bytes that have no byte-order mark. */
  encoding?: string;
  /** Told of each row that is skipped, and of each guess that the table could not settle. */
  onWarning?: (message: string) => void;
}

const WORDING: Wording = {
  option: (name, value) => (value ? `\`${name}: '${value}'\`` : `\`${name}\``),
  decompress: 'Decompress it first.',
};

/** A second line, a tab, or a word that is no pair. In JSON, a quote would follow the last equals sign. */
const NOT_A_PAIR = /[^\S ]|(?:^| (?! ))(?!\S+=[^\s="]*(?!\S))/;

/**
 * Reads a weight for each symbol from CSV, TSV, JSON or a line such as `a=45 b=13`, as text or a file's bytes.
 *
 * @throws {HuffkitError} `FORMAT`, where `offset` is the line or 0, or `OUTPUT_LIMIT` for too large a table.
 */
export function parseWeights(text: Data, options: TableOptions = {}): Map<string, number> {
  return readWeightTable(...readArguments(text, options));
}

/** Reads a codeword for each symbol, as `parseWeights` reads weights. They need not form a prefix code. */
export function parseCodewords(text: Data, options: TableOptions = {}): Map<string, string> {
  return readCodeTable(...readArguments(text, options)).codewords;
}

function readArguments(data: Data, options: TableOptions): [TableSource, Settings] {
  checkOptions(options);
  const { decimal, encoding, onWarning = () => {} } = options;
  if (decimal !== undefined) checkChoice('decimal', decimal, ['point', 'comma']);
  checkType('encoding', encoding, 'string');
  const settings = {
    decimal,
    encoding,
    warn: checkType('onWarning', onWarning, 'function'),
    wording: WORDING,
  };
  const text = typeof data === 'string' ? data : decodeText(binaryToBytes(data, 'text'), settings);
  checkByteCount(text.length);
  return [NOT_A_PAIR.test(text.trim()) ? text : text.trim().split(/ +/), settings];
}
