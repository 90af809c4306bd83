// Two simple codes to measure better ones against. Both read weights as `huffman` does.

import { readWeights, type SymbolOf, type Weights } from '../weights.ts';
import { Codebook } from './codebook.ts';
import { PrefixCode } from './prefix-code.ts';
import { rankWeights } from './ranking.ts';

/** Numbers the symbols of positive weight in the order given, with as few bits as that takes, and at least one. */
export function fixedLength<Table extends Weights>(weights: Table): PrefixCode<SymbolOf<Table>> {
  const { symbols } = readWeights<SymbolOf<Table>>(weights);
  const length = Math.max(1, 32 - Math.clz32(symbols.length - 1));
  return PrefixCode.fromCodebook(new Codebook(symbols, new Uint32Array(symbols.length).fill(length)));
}

/**
 * Gives the heaviest symbol `0`, the next `10`, then `110` and so on; the two lightest share the last
 * level. This greedy rule looks as plausible as Huffman's, but can cost far more than a fixed length.
 */
export function oneLeafALevel<Table extends Weights>(weights: Table): PrefixCode<SymbolOf<Table>> {
  const { symbols, values } = readWeights<SymbolOf<Table>>(weights);
  const height = Math.max(1, symbols.length - 1);
  const lengths = new Uint32Array(symbols.length);
  rankWeights(values).order.forEach((index, rank) => {
    lengths[index] = Math.min(symbols.length - rank, height);
  });
  return PrefixCode.fromCodebook(new Codebook(symbols, lengths));
}
