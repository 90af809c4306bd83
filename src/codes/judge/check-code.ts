import { countLevels } from '../prefix/code-tree.ts';
import { type Codewords, readCodewords, type SymbolIn } from './codewords.ts';
import { findAmbiguity, type Overlap } from './sardinas-patterson.ts';
import { Trie } from './trie.ts';

export interface CodeCheck<S> {
  prefixFree: boolean;
  /** No string of bits has two readings. */
  uniquelyDecodable: boolean;
  /** The sum of 2^−length, rounded. */
  kraftSum: number;
  /** How that sum compares with 1, decided without rounding. */
  kraft: 'under' | 'exact' | 'over';
  /** The code is prefix-free and every inner node of its tree has two children. */
  full: boolean;
  /** Whose codeword starts whose. Of symbols that share a codeword, the first stands for all as a `prefix`. */
  prefixes: { prefix: S; of: S }[];
  /** A shortest string with two readings, in the code's own notation. */
  ambiguity?: { bits: string; parses: [S[], S[]] };
}

function judgeKraft(words: readonly string[]): Pick<CodeCheck<never>, 'kraftSum' | 'kraft'> {
  const { leaves, inner } = countLevels(Uint32Array.from(words, (word) => word.length));
  let kraftSum = 0;
  let hasGap = inner[0] === 0;
  for (let depth = leaves.length - 1; depth > 0; depth--) {
    kraftSum = (kraftSum + leaves[depth]) / 2;
    hasGap ||= (leaves[depth] + inner[depth]) % 2 === 1;
  }
  return { kraftSum, kraft: inner[0] > 1 ? 'over' : hasGap ? 'under' : 'exact' };
}

/**
 * Judges any assignment of codewords to symbols.
 *
 * @throws {TypeError | RangeError} If a codeword is not a string of bits, or the code is too large to judge.
 */
export function checkCode<Code extends Codewords>(codewords: Code): CodeCheck<SymbolIn<Code>> {
  const { symbols, written, words } = readCodewords<SymbolIn<Code>>(codewords);
  const trie = new Trie(words);
  const overlaps: Overlap[] = [];
  words.forEach((word, index) => {
    trie.walk(word, 0, ([first]) => first !== index && overlaps.push([first, index]));
  });

  const prefixFree = overlaps.length === 0;
  const { kraftSum, kraft } = judgeKraft(words);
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
