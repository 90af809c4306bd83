// Data as a sequence of symbols: bytes, code points, words, or blocks of any of them.
import { checkChoice, checkInteger, checkOptions } from '../core/arguments.ts';
import { type Data, dataToBytes } from '../core/bytes.ts';
import { decodeBytes, LOSSLESS, refusingBadBytes } from './decode-bytes.ts';
import { listMessage } from './message.ts';

/** How data is cut into symbols. */
export interface SymbolOptions {
  /** The unit. By default `'codePoint'` for a string and `'byte'` for binary data. */
  by?: 'byte' | 'codePoint' | 'word';
  /** How many units make a symbol; the last may have fewer. The default is 1. */
  blockSize?: number;
}

/** V8 ends the process, rather than throwing, when an array grows to about twice this. */
const MAX_LISTED = 2 ** 26;

/**
 * A word is a run of letters, marks and digits, with any apostrophes inside it. It is matched in bounded
 * pieces, since the matcher's stack grows with the length of a match.
 */
const WORD_PIECE = /(?:[\p{L}\p{M}\p{N}]|(?<=[\p{L}\p{M}\p{N}])['’](?=[\p{L}\p{M}\p{N}])){1,4096}/gu;

const NOT_TEXT = 'The data is not UTF-8 text. Split it by byte instead.';

const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/**
 * How often each symbol of `splitSymbols(data, options)` occurs, in order of first appearance.
 *
 * @throws {HuffkitError} `FORMAT` if binary data is to be read as text but is not UTF-8.
 */
export function countSymbols(data: Data, options: SymbolOptions = {}): Map<string | number, number> {
  const symbols = readSymbols(data, options);
  if (symbols instanceof Uint8Array) return countBytes(symbols);
  const counts = new Map<string | number, number>();
  for (const symbol of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return counts;
}

/**
 * The symbols of `data` in order, with nothing left out. A byte is a number, a block of bytes is a string
 * of two hexadecimal digits a byte, and any other symbol is its text.
 *
 * @throws {HuffkitError} `FORMAT` if binary data is to be read as text but is not UTF-8.
 * @throws {RangeError} For more than 2^26 symbols.
 */
export function splitSymbols(data: Data, options: SymbolOptions = {}): (string | number)[] {
  const refusal = `data must have at most ${MAX_LISTED} symbols to be listed; split it in parts`;
  return listMessage<string | number>(readSymbols(data, options), MAX_LISTED, refusal);
}

function readSymbols(data: Data, options: SymbolOptions): Uint8Array | Iterable<string> {
  checkOptions(options);
  const { by = typeof data === 'string' ? 'codePoint' : 'byte', blockSize = 1 } = options;
  checkChoice('by', by, ['byte', 'codePoint', 'word']);
  checkInteger('blockSize', blockSize, 1, Infinity);
  if (by === 'byte') {
    const bytes = dataToBytes(data, 'data');
    return blockSize === 1 ? bytes : blocks(bytes, blockSize, (byte) => HEX[byte]);
  }
  const text = typeof data === 'string' ? data : readText(dataToBytes(data, 'data'));
  const units = by === 'word' ? wordsAndGaps(text) : text;
  return blockSize === 1 ? units : blocks(units, blockSize, (unit) => unit);
}

function readText(bytes: Uint8Array): string {
  return refusingBadBytes(NOT_TEXT, () => decodeBytes(bytes, 'utf-8', LOSSLESS));
}

function* wordsAndGaps(text: string): Iterable<string> {
  let start = 0;
  let end = 0;
  for (const { 0: piece, index } of text.matchAll(WORD_PIECE)) {
    if (index > end) {
      if (end > start) yield text.slice(start, end);
      yield text.slice(end, index);
      start = index;
    }
    end = index + piece.length;
  }
  if (end > start) yield text.slice(start, end);
  if (end < text.length) yield text.slice(end);
}

function* blocks<Unit>(units: Iterable<Unit>, size: number, spell: (unit: Unit) => string): Iterable<string> {
  let block = '';
  let count = 0;
  for (const unit of units) {
    block += spell(unit);
    if (++count % size === 0) {
      yield block;
      block = '';
    }
  }
  if (block) yield block;
}

/** An array counts many times faster than a Map. */
function countBytes(bytes: Uint8Array): Map<number, number> {
  const counts = new Float64Array(256);
  const seen: number[] = [];
  for (let at = 0; at < bytes.length; at++) if (counts[bytes[at]]++ === 0) seen.push(bytes[at]);
  return new Map(seen.map((byte) => [byte, counts[byte]]));
}
