import { showSymbol } from '../shared/show-symbol.ts';
import { formatAmount } from './format.ts';
import { useLighting } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import { totalOf, type WeightMap } from './source.ts';
import './codeword-table.css';

export function CodewordTable({
  weights,
  rivals,
  shown,
}: {
  weights: WeightMap;
  rivals: Rival[];
  shown: Rival;
}) {
  const { lights } = useLighting();
  const total = totalOf(weights);
  return (
    <section class="card stack codewords" aria-label="Codewords">
      <h3>Codewords</h3>
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th>Symbol</th>
              <th class="number">Weight</th>
              <th class="number ideal">Ideal bits</th>
              {rivals.map(({ id, name }) => (
                <th key={id}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from(weights, ([symbol, weight]) => (
              <tr key={symbol} {...lights(symbol)}>
                <th scope="row">
                  <button type="button" class="symbols">
                    {showSymbol(symbol)}
                  </button>
                </th>
                <td class="number">{formatAmount(weight)}</td>
                <td class="number ideal">{(Math.log2(total) - Math.log2(weight)).toFixed(2)}</td>
                {rivals.map(({ id, code }) => (
                  <td key={id} class={id === shown.id ? 'mono shown' : 'mono muted'}>
                    {code.codeword(symbol)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="caption">
        Point at a symbol, or tab to it, to light its path and its bits.{' '}
        <span class="ideal">Its ideal length is −log₂ of its share of the weight.</span>
      </p>
    </section>
  );
}
