// Huffman's construction for more than two digits. A join of n trees leaves n - 1 fewer, so the last one is full
// only for some numbers of symbols. Dummy symbols of weight 0 make up the number, and so put the unused branches
// at the bottom of the tree, where they cost least.
import { readExactWeights } from '../exact-weights.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { type ArityOptions, canonicalCodewords, readArity, spellDigit } from './digits.ts';
import { type CodewordOptions, readLighter } from './huffman.ts';
import { leafDepths, type Merges, mergeLightest, prefersTrees } from './merge.ts';
import { rankWeights } from './ranking.ts';

/** The options of `naryHuffman`. */
export interface NaryHuffmanOptions extends CodewordOptions, ArityOptions {}

interface RankedMerges {
  /** Each leaf's index, by rank. The dummies' indices follow the symbols'. */
  order: Uint32Array;
  merges: Merges;
}

/** Merges one or more weights. */
export function mergeWithDummies(weights: Float64Array, treesFirst: boolean, arity: number): RankedMerges {
  const joins = Math.ceil((weights.length - 1) / (arity - 1));
  const padded = new Float64Array(1 + joins * (arity - 1));
  padded.set(weights);
  const { order, sorted } = rankWeights(padded);
  return { order, merges: mergeLightest(sorted, treesFirst, arity) };
}

/** The length of each weight's codeword. */
export function optimalLengths(weights: Float64Array, arity: number, treesFirst = false): Uint32Array {
  if (weights.length < 2) return new Uint32Array(weights.length).fill(1);
  const { order, merges } = mergeWithDummies(weights, treesFirst, arity);
  const lengths = new Uint32Array(order.length);
  leafDepths(merges).forEach((depth, rank) => {
    lengths[order[rank]] = depth;
  });
  return lengths.subarray(0, weights.length);
}

/**
 * Builds a prefix code of least cost over `arity` digits, and gives each symbol's codeword. Weights, ties and
 * codewords are as for `huffman`.
 */
export function naryHuffman<Table extends Weights>(
  weights: Table,
  options: NaryHuffmanOptions = {},
): Map<SymbolOf<Table>, string> {
  const [arity, lighter, treesFirst] = [readArity(options), readLighter(options), prefersTrees(options)];
  if ((options as { maxLength?: number }).maxLength !== undefined)
    throw new TypeError('maxLength is an option of huffman, for binary codes');
  const { symbols, values } = readExactWeights<SymbolOf<Table>>(weights);
  if (symbols.length < 2) return new Map(symbols.map((symbol) => [symbol, '0']));

  const codewords =
    lighter === undefined
      ? canonicalCodewords(optimalLengths(values, arity, treesFirst), arity)
      : spellLeaves(mergeWithDummies(values, treesFirst, arity), lighter);
  return new Map(symbols.map((symbol, index) => [symbol, codewords[index]]));
}

/** The path to each leaf, by its index, found from the root down. */
function spellLeaves({ order, merges: { taken, arity } }: RankedMerges, lighter: number): string[] {
  const paths = new Array<string>(taken.length + 1).fill('');
  for (let turn = taken.length - 1; turn >= 0; turn--) {
    const node = taken[turn];
    const digit = lighter === 0 ? turn % arity : arity - 1 - (turn % arity);
    paths[order[node] ?? node] = paths[order.length + Math.floor(turn / arity)] + spellDigit(digit);
  }
  return paths;
}
