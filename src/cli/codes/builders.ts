import { fixedLength, huffman, oneLeafALevel, type PrefixCode, shannonFano } from '../../codes/index.ts';

/** One leaf a level makes codewords whose total length grows with the square of this. */
const MAX_LEVELS = 10_000;

type Weights = Map<string, number>;

export const BUILDERS = {
  huffman: limitedHuffman,
  'shannon-fano': shannonFano<Weights>,
  fixed: fixedLength<Weights>,
  'one-leaf-a-level': (weights) => {
    if (weights.size <= MAX_LEVELS) return oneLeafALevel(weights);
    throw new Error(`one-leaf-a-level takes at most ${MAX_LEVELS} symbols, and there are ${weights.size}.`);
  },
} satisfies Record<string, (weights: Weights, maxLength?: number) => PrefixCode<string>>;

export type Method = keyof typeof BUILDERS;

export function buildCode(weights: Weights, method: Method, maxLength?: number): PrefixCode<string> {
  const code = BUILDERS[method](weights, maxLength);
  if (code.size === 0) throw new Error('There is nothing to code: no symbol has a weight above 0.');
  if (Number.isFinite(code.cost(weights))) return code;
  throw new Error('The weights are too large to add up. Scale them down.');
}

function limitedHuffman(weights: Weights, maxLength?: number): PrefixCode<string> {
  if (maxLength === undefined) return huffman(weights);
  // No code has a shorter longest codeword than one of fixed length.
  const fixed = fixedLength(weights);
  const least = Math.round(fixed.averageLength(weights));
  if (maxLength >= least) return huffman(weights, { maxLength });
  throw new Error(`--max-length must be at least ${least} for ${fixed.size} symbols, not ${maxLength}`);
}
