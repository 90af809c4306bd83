import { fixedLength, huffman, oneLeafALevel, type PrefixCode, shannonFano } from '../../codes/index.ts';

/** One leaf a level makes codewords whose total length grows with the square of this. */
const MAX_LEVELS = 10_000;

type Builder = (weights: Map<string, number>, maxLength?: number) => PrefixCode<string>;

export const BUILDERS = {
  huffman: (weights, maxLength) => huffman(weights, { maxLength }),
  'shannon-fano': (weights) => shannonFano(weights),
  fixed: (weights) => fixedLength(weights),
  'one-leaf-a-level': (weights) => {
    if (weights.size <= MAX_LEVELS) return oneLeafALevel(weights);
    throw new Error(`one-leaf-a-level takes at most ${MAX_LEVELS} symbols, and there are ${weights.size}.`);
  },
} satisfies Record<string, Builder>;

export type Method = keyof typeof BUILDERS;

export function buildCode(
  weights: Map<string, number>,
  method: Method,
  maxLength?: number,
): PrefixCode<string> {
  try {
    const code = BUILDERS[method](weights, maxLength);
    if (Number.isFinite(code.cost(weights))) return code;
    throw new Error('The weights are too large to add up. Scale them down.');
  } catch (error) {
    // The library's advice names its option; a user of the command needs the flag.
    throw new Error((error as Error).message.replace(/`?maxLength`?/g, '--max-length'));
  }
}
