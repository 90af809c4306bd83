import { readExactWeights } from '../exact-weights.ts';
import { Codebook } from '../prefix/codebook.ts';
import { type ArityOptions, readArity } from '../prefix/digits.ts';
import { optimalLengths } from '../prefix/nary-huffman.ts';
import { entropy, type Weights } from '../weights.ts';
import { checkCode } from './check-code.ts';
import { type Codewords, lengthsOf, readCodewords } from './codewords.ts';

/** How good a code is under some weights. */
export interface CodeMeasures {
  /** The sum of weight × codeword length. */
  cost: number;
  /** Bits a symbol, or digits of the arity. So is the entropy. */
  averageLength: number;
  /** Of the codeword lengths. */
  variance: number;
  /** Of the weights: the bound on the average length. */
  entropy: number;
  /** The average length less the entropy. Only an ambiguous code can bring it below 0. */
  redundancy: number;
  /** The entropy over the average length. */
  efficiency: number;
  /** What a Huffman code costs. */
  optimalCost: number;
  /** The code is uniquely decodable and no such code costs less. */
  optimal: boolean;
}

/** Sums of real weights that differ by less than this fraction differ only by rounding. */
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
export function measureCode(
  codewords: Codewords,
  weights: Weights,
  options: ArityOptions = {},
): CodeMeasures {
  const { isCheapest, ...measures } = measureLengths(codewords, weights, readArity(options));
  return { ...measures, optimal: isCheapest && checkCode(codewords, options).uniquelyDecodable };
}

/** All that follows from the lengths alone. */
export function measureLengths(
  codewords: Codewords,
  weights: Weights,
  arity: number,
): Omit<CodeMeasures, 'optimal'> & { isCheapest: boolean } {
  const given = readCodewords(codewords, arity);
  const book = new Codebook(given.symbols, lengthsOf(given.words));
  const { symbols, values, scale } = readExactWeights(weights);
  const weigh = (terms: Uint32Array): number =>
    values.reduce((sum, weight, at) => sum + weight * terms[at], 0);
  const lengths = Uint32Array.from(symbols, (symbol) => book.lengths[book.find(symbol)]);
  const cost = weigh(lengths);
  if (cost / scale === Infinity)
    throw new RangeError('weights are so large that their cost is not a finite number');

  const total = values.reduce((sum, weight) => sum + weight, 0);
  const averageLength = total === 0 ? 0 : cost / total;
  const bound = entropy(weights) / Math.log2(arity);
  const redundancy = Math.abs(averageLength - bound) < ROUNDING ? 0 : averageLength - bound;
  const optimalCost = weigh(optimalLengths(values, arity));
  return {
    cost: cost / scale,
    averageLength,
    variance: values.reduce(
      (sum, weight, at) => sum + (weight / total) * (lengths[at] - averageLength) ** 2,
      0,
    ),
    entropy: bound,
    redundancy,
    efficiency: redundancy === 0 ? 1 : bound / averageLength,
    optimalCost: optimalCost / scale,
    isCheapest: cost <= costCeiling(optimalCost, values),
  };
}
