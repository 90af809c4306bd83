import { checkInteger } from '../../core/arguments.ts';
import { type ArityOptions, readArity } from '../prefix/digits.ts';
import { type Codewords, readCodewords, readDigits, type SymbolIn } from './codewords.ts';
import { Trie } from './trie.ts';

/** The number of readings can have as many digits as the string has bits, and one is kept for each place. */
const MAX_BITS = 2 ** 15;
const MAX_LISTED_SYMBOLS = 2 ** 24;

/** The ways to read one string of digits. */
export interface Readings<S> {
  /** The first `limit` of them, those that take shorter codewords earlier coming first. */
  readings: S[][];
  /** How many there are in all. */
  total: bigint;
}

/**
 * The ways to read `bits` as a row of codewords. `limit` is 100 by default.
 *
 * @throws {TypeError | RangeError} If `bits` or a codeword is not a string of digits below the arity, or there is too much to list.
 */
export function listReadings<Code extends Codewords>(
  codewords: Code,
  bits: string,
  options: ArityOptions & { limit?: number } = {},
): Readings<SymbolIn<Code>> {
  const arity = readArity(options);
  const { limit = 100 } = options;
  if (limit !== Infinity) checkInteger('limit', limit, 0, Infinity);
  const { symbols, words } = readCodewords<SymbolIn<Code>>(codewords, arity);
  const text = readDigits(bits, arity, () => 'bits');
  if (text.length > MAX_BITS)
    throw new RangeError(`bits must be at most ${MAX_BITS} long, not ${text.length}`);

  // Counting from the end first lets the listing take only codewords that lead to a whole reading.
  const trie = new Trie(words, arity);
  const counts = new Array<bigint>(text.length).fill(0n).concat(1n);
  for (let start = text.length - 1; start >= 0; start--) {
    trie.walk(text, start, (found, end) => {
      counts[start] += BigInt(found.length) * counts[end];
    });
  }

  /** Readings are numbered in order, so the counts say which codeword reading `number` takes at each place. */
  function readingAt(number: bigint): SymbolIn<Code>[] {
    const reading: SymbolIn<Code>[] = [];
    for (let at = 0; at < text.length; ) {
      const start = at;
      trie.walk(text, start, (found, end) => {
        if (at > start) return;
        const here = BigInt(found.length) * counts[end];
        if (number >= here) {
          number -= here;
          return;
        }
        reading.push(symbols[found[Number(number / counts[end])]]);
        number %= counts[end];
        at = end;
      });
    }
    return reading;
  }

  const [total] = counts;
  const length = Math.min(limit, Number(total));
  if (length * text.length > MAX_LISTED_SYMBOLS) {
    throw new RangeError(
      `limit must be at most ${Math.floor(MAX_LISTED_SYMBOLS / text.length)} for so long a string`,
    );
  }
  return { readings: Array.from({ length }, (_, number) => readingAt(BigInt(number))), total };
}
