import { formatAmount, formatBits } from './format.ts';
import { BitStrip } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import { totalOf, type WeightMap } from './source.ts';

/** Enough to see the pattern, and few enough to light at once. */
const MAX_SHOWN = 400;

export function MessageCard({ text, weights, shown }: { text: string; weights: WeightMap; shown: Rival }) {
  const { code, name } = shown;
  // A symbol is at most two UTF-16 units.
  const symbols = [...text.slice(0, 2 * MAX_SHOWN)].slice(0, MAX_SHOWN);
  const total = totalOf(weights);
  return (
    <section class="card stack" aria-label="Coded text">
      <h3>The text in bits</h3>
      <div class="scroll message">
        <BitStrip symbols={symbols} codeword={(symbol) => code.codeword(symbol)} />
      </div>
      <p class="caption">
        {name}: {formatBits(code.cost(weights))}, against{' '}
        {formatAmount(8 * new TextEncoder().encode(text).length)} in UTF-8, not counting the code itself. No
        codeword starts another, so the bits need no separators.
        {total > symbols.length &&
          ` These are the first ${symbols.length} of ${formatAmount(total)} symbols.`}
      </p>
    </section>
  );
}
