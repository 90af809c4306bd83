import { optionsAmong } from '../../core/arguments.ts';
import { type ArityOptions, readArity } from '../prefix/digits.ts';
import { type Codewords, lengthsOf, readCodewords, type SymbolIn } from './codewords.ts';
import { type KraftSum, sumKraft } from './kraft.ts';
import { findAmbiguity, type Overlap } from './sardinas-patterson.ts';
import { Trie } from './trie.ts';

/** What `checkCode` finds. */
export interface CodeCheck<S> extends KraftSum {
  /** No codeword starts another. */
  prefixFree: boolean;
  /** No string of bits has two readings. */
  uniquelyDecodable: boolean;
  /** The code is prefix-free and every inner node of its tree has all its children. */
  full: boolean;
  /** Whose codeword starts whose. Of symbols that share a codeword, the first stands for all as a `prefix`. */
  prefixes: { prefix: S; of: S }[];
  /** A shortest string with two readings, in the code's own notation. */
  ambiguity?: { bits: string; parses: [S[], S[]] };
}

/**
 * Judges any assignment of codewords to symbols.
 *
 * @throws {TypeError | RangeError} If a codeword is not a string of digits below the arity, or the code is too large to judge.
 */
export function checkCode<Code extends Codewords>(
  codewords: Code,
  options: ArityOptions,
): CodeCheck<SymbolIn<Code>>;
export function checkCode<Code extends Codewords>(codewords: Code): CodeCheck<SymbolIn<Code>>;
export function checkCode<Code extends Codewords>(
  codewords: Code,
  ...rest: unknown[]
): CodeCheck<SymbolIn<Code>> {
  const arity = readArity(optionsAmong(rest));
  const { symbols, written, words } = readCodewords<SymbolIn<Code>>(codewords, arity);
  const trie = new Trie(words, arity);
  const overlaps: Overlap[] = [];
  words.forEach((word, index) => {
    trie.walk(word, 0, ([first]) => first !== index && overlaps.push([first, index]));
  });

  const prefixFree = overlaps.length === 0;
  const { kraftSum, kraft } = sumKraft(lengthsOf(words), arity);
  const readings = findAmbiguity(words, trie, overlaps);
  const named = (reading: number[]): SymbolIn<Code>[] => reading.map((index) => symbols[index]);
  return {
    prefixFree,
    uniquelyDecodable: !readings,
    kraftSum,
    kraft,
    full: prefixFree && kraft === 'exact',
    prefixes: overlaps.map(([prefix, word]) => ({ prefix: symbols[prefix], of: symbols[word] })),
    ...(readings && {
      ambiguity: {
        bits: readings[0].map((index) => written[index]).join(''),
        parses: [named(readings[0]), named(readings[1])],
      },
    }),
  };
}
