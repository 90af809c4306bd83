import { formatAmount } from '../shared/format.ts';
import { digitName, formatBits } from './format.ts';
import { BitStrip } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import { totalOf, type WeightMap } from './source.ts';

/** Enough to see the pattern, and few enough to light at once. */
const MAX_SHOWN = 400;

interface MessageProps {
  text: string;
  weights: WeightMap;
  shown: Rival;
  arity: number;
}

export function MessageCard({ text, weights, shown, arity }: MessageProps) {
  const { code, name, measures } = shown;
  // A symbol is at most two UTF-16 units.
  const symbols = [...text.slice(0, 2 * MAX_SHOWN)].slice(0, MAX_SHOWN);
  const total = totalOf(weights);
  return (
    <section class="card stack" aria-label="Coded text">
      <h3>The text in {digitName(arity)}s</h3>
      <div class="scroll message">
        <BitStrip symbols={symbols} code={code} />
      </div>
      <p class="caption">
        {name}: {formatBits(measures.cost, arity)}, against{' '}
        {formatBits(8 * new TextEncoder().encode(text).length)} in UTF-8, not counting the code itself. No
        codeword starts another, so they need no separators.
        {total > symbols.length &&
          ` These are the first ${symbols.length} of ${formatAmount(total)} symbols.`}
      </p>
    </section>
  );
}
