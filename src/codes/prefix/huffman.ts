import { checkInteger, checkOptions } from '../../core/arguments.ts';
import { readWeights, type SymbolOf, type Weights } from '../weights.ts';
import { Codebook } from './codebook.ts';
import { leafDepths, mergeLightest } from './merge.ts';
import { packageMerge } from './package-merge.ts';
import { PrefixCode } from './prefix-code.ts';
import { rankWeights } from './ranking.ts';

export interface HuffmanOptions {
  /** The most bits that a codeword may have. By default there is no limit. */
  maxLength?: number;
}

/**
 * Builds a prefix code of least cost, with canonical codewords. A symbol of weight 0 gets no codeword,
 * and a lone symbol gets `0`. Of two equal weights, the one listed first never has the longer codeword.
 *
 * @throws {TypeError} If a weight or `maxLength` is not a number.
 * @throws {RangeError} If a weight is negative, NaN or infinite, or `maxLength` leaves too few codewords.
 */
export function huffman<Table extends Weights>(
  weights: Table,
  options: HuffmanOptions = {},
): PrefixCode<SymbolOf<Table>> {
  checkOptions(options);
  const { maxLength = Infinity } = options;
  if (maxLength !== Infinity) checkInteger('maxLength', maxLength, 1, Infinity);
  const { symbols, values } = readWeights<SymbolOf<Table>>(weights);
  if (symbols.length > 2 ** maxLength) {
    throw new RangeError(
      `maxLength must be at least ${Math.ceil(Math.log2(symbols.length))} for ${symbols.length} symbols, not ${maxLength}`,
    );
  }

  const { order, sorted } = rankWeights(values);
  const lengthsByRank = optimalLengths(sorted, maxLength);
  const lengths = new Uint32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) lengths[order[rank]] = lengthsByRank[rank];
  return PrefixCode.fromCodebook(new Codebook(symbols, lengths));
}

function optimalLengths(sorted: Float64Array, maxLength: number): Uint32Array {
  // A lone symbol still takes a bit, or the bits could not tell how often it occurs.
  if (sorted.length < 2) return new Uint32Array(sorted.length).fill(1);
  const depths = leafDepths(mergeLightest(sorted));
  // The lightest leaf is the deepest.
  return depths[0] <= maxLength ? depths : packageMerge(sorted, maxLength);
}
