import { checkInteger, describeValue } from '../core/arguments.ts';
import { readExactWeights } from './exact-weights.ts';
import type { Weights } from './weights.ts';

const MAX_BLOCK_LENGTH = 20;
const MAX_BLOCKS = 2 ** MAX_BLOCK_LENGTH;

/**
 * The `n`th extension of a memoryless source: each block of `n` symbols, with the product of their weights.
 * A block is named by its symbols, with spaces between them unless each is one character.
 *
 * @throws {RangeError} For more than 2^20 blocks, or if two would have one name.
 */
export function extendSource(weights: Weights, n: number): Map<string, number> {
  checkInteger('n', n, 1, MAX_BLOCK_LENGTH);
  const { symbols, values, scale } = readExactWeights(weights);
  if (symbols.length ** n > MAX_BLOCKS) {
    throw new RangeError(`${symbols.length} symbols make more than ${MAX_BLOCKS} blocks of ${n}`);
  }
  const letters = symbols.map(String);
  const separator = letters.every((letter) => /^.$/su.test(letter)) ? '' : ' ';
  let [names, products, divisor] = [letters, [...values], scale];
  for (let length = 1; length < n; length++) {
    names = names.flatMap((name) => letters.map((letter) => name + separator + letter));
    products = products.flatMap((product) => Array.from(values, (weight) => product * weight));
    divisor *= scale;
  }

  const blocks = new Map<string, number>();
  names.forEach((name, index) => {
    // One division, so that 0.9 × 0.1 is the very double that 0.09 is.
    const weight = products[index] / divisor;
    if (blocks.has(name)) throw new RangeError(`two blocks would both be named ${describeValue(name)}`);
    if (!(weight > 0 && weight < Infinity))
      throw new RangeError(`the weight of the block ${describeValue(name)} is too far from 1 for a number`);
    blocks.set(name, weight);
  });
  return blocks;
}
