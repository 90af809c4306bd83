// LZ77's sliding window as data, for showing it step by step.

import { listMessage } from '../message.ts';
import { type Lz77Match, type Lz77Options, MatchFinder } from './matches.ts';
import { type Lz77Triple, lz77 } from './triples.ts';

/** Every step lists its matches, so n symbols can take some n²/4 entries. */
const MAX_SYMBOLS = 4096;

/** The search for one triple. */
export interface Lz77Step<S = unknown> {
  /** The index in the message of the window's first symbol. */
  windowStart: number;
  /** The window ends, and the look-ahead begins, just before this index. */
  position: number;
  /** The index just after the look-ahead. */
  lookAheadEnd: number;
  /** Every match that the window offers, nearest first. */
  matches: Lz77Match[];
  /** What is sent. */
  triple: Lz77Triple<S>;
}

/** What `lz77Steps` gives. */
export interface Lz77Steps<S = unknown> {
  /** The message, which the steps index. */
  symbols: S[];
  /** One for each triple. */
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
