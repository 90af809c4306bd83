import { Codebook } from '../prefix/codebook.ts';
import { huffman } from '../prefix/huffman.ts';
import { entropy, readWeights, type Weights } from '../weights.ts';
import { checkCode } from './check-code.ts';
import { type Codewords, readCodewords } from './codewords.ts';

export interface CodeMeasures {
  /** The sum of weight × codeword length. */
  cost: number;
  /** Bits a symbol. */
  averageLength: number;
  entropy: number;
  /** The average length less the entropy. Only an ambiguous code can bring it below 0. */
  redundancy: number;
  /** What a Huffman code costs. */
  optimalCost: number;
  /** The code is uniquely decodable and no such code costs less. */
  optimal: boolean;
}

/** Sums of real weights that differ by less than this share differ only by rounding. */
const ROUNDING = 1e-12;

/** The highest cost that counts as `optimalCost` under these weights. */
export function costCeiling(optimalCost: number, weights: Float64Array): number {
  const isExact = Number.isSafeInteger(optimalCost) && weights.every(Number.isInteger);
  return isExact ? optimalCost : optimalCost * (1 + ROUNDING);
}

/**
 * Measures any code under some weights.
 *
 * @throws {RangeError} If a symbol of positive weight has no codeword, or the cost is too large for a number.
 */
export function measureCode(codewords: Codewords, weights: Weights): CodeMeasures {
  const given = readCodewords(codewords);
  const lengths = Uint32Array.from(given.words, (word) => word.length);
  const { symbols, values } = readWeights(weights);
  const cost = new Codebook(given.symbols, lengths).cost(symbols, values);
  const total = values.reduce((sum, weight) => sum + weight, 0);
  if (cost === Infinity) throw new RangeError('weights are so large that their cost is not a finite number');

  const averageLength = total === 0 ? 0 : cost / total;
  const bound = entropy(weights);
  const optimalCost = huffman(weights).cost(weights);
  return {
    cost,
    averageLength,
    entropy: bound,
    redundancy: Math.abs(averageLength - bound) < ROUNDING ? 0 : averageLength - bound,
    optimalCost,
    optimal: cost <= costCeiling(optimalCost, values) && checkCode(codewords).uniquelyDecodable,
  };
}
