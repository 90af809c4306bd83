// Extended sources: one codeword for each block of symbols.
import { extendSource, measureCode, naryHuffman, wholeWeights } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { attempt } from '../shared/attempt.ts';
import { CostChart } from './cost-chart.tsx';
import { digitsTitle } from './format.ts';
import { MAX_SYMBOLS, totalOf, type WeightMap } from './source.ts';

export const MAX_BLOCK_LENGTH = 8;
/** As many as can be coded between two keystrokes. */
const MAX_CHARTED_BLOCKS = 2 ** 13;

/** The probability of each block, or why there are none. */
function extend(weights: WeightMap, length: number): WeightMap | string {
  // The sum of whole numbers is exact, so equal products still tie.
  const whole = wholeWeights(weights) ?? weights;
  const total = totalOf(whole);
  return attempt(() =>
    extendSource(new Map(Array.from(whole, ([symbol, weight]) => [symbol, weight / total])), length),
  );
}

/** The blocks to draw a code for, or why that cannot be done. */
export function blocksOf(weights: WeightMap, length: number): WeightMap | string {
  if (length === 1) return weights;
  return weights.size ** length > MAX_SYMBOLS
    ? `${weights.size} symbols make more than ${MAX_SYMBOLS} blocks of ${length}, which is too many to draw.`
    : extend(weights, length);
}

interface BlocksProps {
  /** Of single symbols. */
  weights: WeightMap;
  arity: number;
  length: number;
  onLength(length: number): void;
}

export function BlockCosts({ weights, arity, length: chosen, onLength }: BlocksProps) {
  const costs = useMemo(() => {
    const found = [];
    for (
      let length = 1;
      length <= MAX_BLOCK_LENGTH && weights.size ** length <= MAX_CHARTED_BLOCKS;
      length++
    ) {
      const blocks = length === 1 ? weights : extend(weights, length);
      if (typeof blocks === 'string') break;
      found.push({
        length,
        count: blocks.size,
        ...measureCode(naryHuffman(blocks, { arity }), blocks, { arity }),
      });
    }
    return found;
  }, [weights, arity]);
  const [{ entropy }] = costs;
  const bars = costs.map(({ length, count, averageLength }) => ({
    kind: 'block',
    name: (
      <button
        type="button"
        aria-pressed={length === chosen}
        disabled={count > MAX_SYMBOLS}
        onClick={() => onLength(length)}
      >
        {length === 1 ? 'Singly' : `Blocks of ${length}`}
      </button>
    ),
    average: averageLength / length,
    more: averageLength.toFixed(3),
  }));
  return (
    <>
      <p class="caption">
        Give each block of symbols one codeword, and Huffman’s code wastes less on each symbol: for blocks of
        n, under 1/n more than the entropy. Symbols are taken to be independent. Choose a length to build its
        code above, if it has at most {MAX_SYMBOLS} blocks.
      </p>
      <CostChart
        headings={['', `${digitsTitle(arity)} a symbol`, 'A block']}
        bars={[...bars, { kind: 'entropy', name: 'Entropy', average: entropy, more: '' }]}
        entropy={entropy}
      />
    </>
  );
}
