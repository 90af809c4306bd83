import { formatAmount } from '../shared/format.ts';
import { Stats } from '../shared/parts.tsx';
import { showSymbol } from '../shared/show-symbol.ts';
import { digitName } from './format.ts';
import { useLighting } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import { totalOf, type WeightMap } from './source.ts';
import { lengthStats } from './verdict.tsx';
import './codeword-table.css';

interface TableProps {
  weights: WeightMap;
  /** The weights as they were typed, if they were. */
  typed?: Map<string, string>;
  rivals: Rival[];
  shown: Rival;
  arity: number;
  /** What a codeword stands for. */
  unit: string;
}

export function CodewordTable({ weights, typed, rivals, shown, arity, unit }: TableProps) {
  const { lights } = useLighting();
  const total = totalOf(weights);
  return (
    <section class="card stack codewords" aria-label="Codewords">
      <div class="row spread">
        <h3>Codewords</h3>
        <span class="caption">{shown.name}</span>
      </div>
      <Stats of={lengthStats(shown.measures, arity, unit)} />
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th>Symbol</th>
              <th class="number">Weight</th>
              <th class="number ideal">Ideal {digitName(arity)}s</th>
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
                <td class="number">{typed?.get(symbol) ?? formatAmount(weight)}</td>
                <td class="number ideal">
                  {((Math.log2(total) - Math.log2(weight)) / Math.log2(arity)).toFixed(2)}
                </td>
                {rivals.map(({ id, code }) => (
                  <td key={id} class={id === shown.id ? 'mono shown' : 'mono muted'}>
                    {code.get(symbol)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="caption">
        Point at a symbol, or tab to it, to light its path and its {digitName(arity)}s.{' '}
        <span class="ideal">
          Its ideal length is −log<sub>{arity}</sub> of its share of the weight.
        </span>
      </p>
    </section>
  );
}
