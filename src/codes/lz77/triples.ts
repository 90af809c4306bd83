// LZ77 as textbooks give it: the message as triples, each a copy of earlier symbols and one new symbol.
import { checkInteger, checkOptions, describeValue } from '../../core/arguments.ts';
import { dataError } from '../../core/errors.ts';
import { checkIterable, listMessage } from '../message.ts';
import { type Lz77Options, MatchFinder } from './matches.ts';

/** Copy `length` symbols from `distance` back, then add `next`. With nothing to copy, both are 0. */
export interface Lz77Triple<S = unknown> {
  /** How many symbols back the copy begins. */
  distance: number;
  /** How many symbols are copied. */
  length: number;
  /** The symbol after the copy. */
  next: S;
}

/** A message and its triples are held as arrays, and this many of each fit an engine's default heap. */
const MAX_SYMBOLS = 2 ** 24;

/**
 * Takes the longest match at each step, and the nearest of equals. A string is taken as its code points.
 *
 * @throws {RangeError} For more than 2^24 symbols.
 */
export function lz77<S>(symbols: Iterable<S>, options: Lz77Options): Lz77Triple<S>[] {
  const message = listMessage(symbols, MAX_SYMBOLS);
  const finder = new MatchFinder(message, options);
  const triples: Lz77Triple<S>[] = [];
  for (let position = 0; position < message.length; ) {
    const { distance, length } = finder.longestAt(position);
    triples.push({ distance, length, next: message[position + length] });
    position += length + 1;
  }
  return triples;
}

/**
 * The symbols that `triples` stand for. `maxOutputLength` counts symbols; it is 2^24 unless lowered.
 *
 * @throws {HuffkitError} `CORRUPT` for a copy from outside the output, or `OUTPUT_LIMIT`; `offset` counts triples.
 */
export function lz77Decode<S>(
  triples: Iterable<Lz77Triple<S>>,
  options: { maxOutputLength?: number } = {},
): S[] {
  checkIterable('triples', triples);
  checkOptions(options);
  const { maxOutputLength = MAX_SYMBOLS } = options;
  checkInteger('maxOutputLength', maxOutputLength, 0, MAX_SYMBOLS);
  const message: S[] = [];
  let index = 0;
  for (const triple of triples) {
    checkTriple(triple, index, message.length);
    const { distance, length, next } = triple;
    if (message.length + length >= maxOutputLength) {
      const fault = `Triple ${index} takes the output past the limit of ${maxOutputLength} symbols.`;
      throw dataError('OUTPUT_LIMIT', 'output_limit', index, fault);
    }
    // One at a time, since a copy may read what it has just written.
    for (let copied = 0; copied < length; copied++) message.push(message[message.length - distance]);
    message.push(next);
    index++;
  }
  return message;
}

function checkTriple(triple: Lz77Triple, index: number, available: number): void {
  if (typeof triple !== 'object' || triple === null || !('next' in triple)) {
    throw new TypeError(`triple ${index} must be { distance, length, next }, not ${describeValue(triple)}`);
  }
  const distance = checkInteger(`the distance of triple ${index}`, triple.distance, 0, Infinity);
  const length = checkInteger(`the length of triple ${index}`, triple.length, 0, Infinity);
  if (length > 0 && (distance === 0 || distance > available)) {
    const fault = `Triple ${index} copies from distance ${distance}, outside the output so far, of length ${available}.`;
    throw dataError(
      'CORRUPT',
      'too_far',
      index,
      `${fault} Check that the triples are all there, and in order.`,
    );
  }
}
