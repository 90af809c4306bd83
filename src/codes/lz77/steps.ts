// LZ77's sliding window as data, for showing it step by step.

import { listMessage } from '../message.ts';
import { type Lz77Match, type Lz77Options, MatchFinder } from './matches.ts';
import { type Lz77Triple, lz77 } from './triples.ts';

/** Every step lists its matches, so n symbols can take some n²/4 entries. */
const MAX_SYMBOLS = 4096;

export interface Lz77Step<S = unknown> {
  /** Indices in the message: the window ends, and the look-ahead begins, just before `position`. */
  windowStart: number;
  position: number;
  lookAheadEnd: number;
  /** Every match that the window offers, nearest first. */
  matches: Lz77Match[];
  triple: Lz77Triple<S>;
}

export interface Lz77Steps<S = unknown> {
  symbols: S[];
  steps: Lz77Step<S>[];
}

/**
 * The choices that `lz77(symbols, options)` makes, a step for each triple.
 *
 * @throws {RangeError} For more than 4,096 symbols.
 */
export function lz77Steps<S>(symbols: Iterable<S>, options: Lz77Options): Lz77Steps<S> {
  const message = listMessage(symbols, MAX_SYMBOLS);
  const finder = new MatchFinder(message, options);
  const steps: Lz77Step<S>[] = [];
  let position = 0;
  for (const triple of lz77(message, options)) {
    steps.push({
      windowStart: Math.max(0, position - options.window),
      position,
      lookAheadEnd: Math.min(message.length, position + options.lookAhead),
      matches: [...finder.matchesAt(position)],
      triple,
    });
    position += triple.length + 1;
  }
  return { symbols: message, steps };
}
