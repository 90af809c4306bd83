import * as codes from '../../codes/index.ts';

/** One leaf a level makes codewords whose total length grows with the square of this. */
const MAX_LEVELS = 10_000;

export type Weights = Map<string, number>;
export type Code = Map<string, string>;

export interface BuildOptions extends codes.NaryHuffmanOptions {
  method: keyof typeof BUILDERS;
  maxLength?: number;
}

export const BUILDERS = {
  huffman: anyHuffman,
  'shannon-fano': codes.shannonFano<Weights>,
  fixed: codes.fixedLength<Weights>,
  'one-leaf-a-level': (weights: Weights) => {
    if (weights.size <= MAX_LEVELS) return codes.oneLeafALevel(weights);
    throw new Error(`one-leaf-a-level takes at most ${MAX_LEVELS} symbols, and there are ${weights.size}.`);
  },
};

export function buildCode(weights: Weights, { method, ...options }: BuildOptions): Code {
  const code: Code = new Map(BUILDERS[method](weights, options));
  if (code.size === 0) throw new Error('There is nothing to code: no symbol has a weight above 0.');
  let cost = 0;
  for (const [symbol, { length }] of code) cost += length * (weights.get(symbol) as number);
  if (Number.isFinite(cost)) return code;
  throw new Error('The weights are too large to add up. Scale them down.');
}

/** The length that a code of one length needs. */
export function fixedWidth(symbolCount: number, arity: number): number {
  let width = 1;
  while (arity ** width < symbolCount) width++;
  return width;
}

function anyHuffman(
  weights: Weights,
  options: codes.NaryHuffmanOptions & { maxLength?: number },
): Iterable<[string, string]> {
  const { arity = 2, maxLength = Infinity } = options;
  if (arity > 2) return codes.naryHuffman(weights, options);
  const count = [...weights.values()].filter(Boolean).length;
  if (maxLength >= fixedWidth(count, 2)) return codes.huffman(weights, options);
  throw new Error(
    `--max-length must be at least ${fixedWidth(count, 2)} for ${count} symbols, not ${maxLength}`,
  );
}
