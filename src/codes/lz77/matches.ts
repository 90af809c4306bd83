// Finds where the symbols at a position have occurred before.
import { checkInteger, checkOptions } from '../../core/arguments.ts';

/** The sizes of the sliding window, in symbols. Either may be `Infinity`. */
export interface Lz77Options {
  /** The greatest distance: how many symbols back a match may begin. */
  window: number;
  /** The greatest length of a match. The next symbol comes on top of it. */
  lookAhead: number;
}

/** An earlier occurrence of the symbols ahead. */
export interface Lz77Match {
  /** How many symbols back it begins. */
  distance: number;
  /** In symbols. It may exceed the distance. */
  length: number;
}

const NOWHERE = -1;

export class MatchFinder {
  readonly #window: number;
  readonly #lookAhead: number;
  /** For each position, where its symbol first occurs: equal just where a `Map` finds the symbols equal. */
  readonly #first: Int32Array;
  /** For each position, where its symbol last occurred. Only along this chain can a match begin. */
  readonly #previous: Int32Array;

  constructor(message: readonly unknown[], options: Lz77Options) {
    checkOptions(options);
    this.#window = checkLimit('window', options.window);
    this.#lookAhead = checkLimit('lookAhead', options.lookAhead);
    this.#first = new Int32Array(message.length);
    this.#previous = new Int32Array(message.length);
    const latest = new Map<unknown, number>();
    message.forEach((symbol, position) => {
      const previous = latest.get(symbol) ?? NOWHERE;
      this.#previous[position] = previous;
      this.#first[position] = previous === NOWHERE ? position : this.#first[previous];
      latest.set(symbol, position);
    });
  }

  /** Every match of at least one symbol, nearest first. */
  *matchesAt(position: number): Iterable<Lz77Match> {
    const [first, previous, most] = [this.#first, this.#previous, this.#longestAllowed(position)];
    if (most === 0) return;
    const windowStart = Math.max(0, position - this.#window);
    for (let start = previous[position]; start >= windowStart; start = previous[start]) {
      let length = 1;
      while (length < most && first[start + length] === first[position + length]) length++;
      yield { distance: position - start, length };
    }
  }

  /** The nearest of the longest matches, or zeros if there is none. */
  longestAt(position: number): Lz77Match {
    let best = { distance: 0, length: 0 };
    for (const match of this.matchesAt(position)) {
      if (match.length > best.length) best = match;
      if (best.length === this.#longestAllowed(position)) break;
    }
    return best;
  }

  /** A match stops short of the last symbol, so that every triple has a next one. */
  #longestAllowed(position: number): number {
    return Math.min(this.#lookAhead, this.#first.length - 1 - position);
  }
}

function checkLimit(name: string, value: number): number {
  return value === Infinity ? value : checkInteger(name, value, 1, Infinity);
}
