import { readWeights, scaleForSumming, type Weights } from './weights.ts';

/**
 * Shannon's entropy in bits a symbol: no prefix code has a lower average length. It is 0 for fewer than
 * two symbols of positive weight. Weights are checked as `huffman` checks them.
 */
export function entropy(weights: Weights): number {
  const values = scaleForSumming(readWeights(weights).values);
  const total = values.reduce((sum, weight) => sum + weight, 0);
  return values.reduce((bits, weight) => {
    const probability = weight / total;
    // A tiny share can round to 0, where p log p tends to 0 but would compute as NaN.
    return probability > 0 ? bits - probability * Math.log2(probability) : bits;
  }, 0);
}
