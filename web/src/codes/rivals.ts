import { fixedLength, huffmanSteps, type PrefixCode, shannonFano } from 'huffkit/codes';
import { codeOfMerges } from './forest.ts';
import type { WeightMap } from './source.ts';

/** One of the codes that the view sets side by side. */
export interface Rival {
  id: string;
  name: string;
  /** How its tree comes about. */
  rule: string;
  code: PrefixCode<string>;
}

export function buildRivals(weights: WeightMap): Rival[] {
  return [
    {
      id: 'huffman',
      name: 'Huffman',
      rule: 'One tree is left. The path to a leaf is its codeword, and no prefix code costs less.',
      code: codeOfMerges(huffmanSteps(weights)),
    },
    {
      id: 'shannon-fano',
      name: 'Shannon–Fano',
      rule: 'Built from the top: sort the symbols, cut where the two halves weigh most nearly the same, and repeat. An early cut can prove costly later.',
      code: shannonFano(weights),
    },
    {
      id: 'fixed',
      name: 'Fixed length',
      rule: 'Every symbol gets the same number of bits, however common it is. A dashed branch leads to no symbol.',
      code: fixedLength(weights),
    },
  ];
}
