import { scaleLinear } from 'd3-scale';
import { entropy } from 'huffkit/codes';
import { formatAmount } from './format.ts';
import type { Rival } from './rivals.ts';
import { totalOf, type WeightMap } from './source.ts';
import './cost-chart.css';

export function CostChart({ weights, rivals }: { weights: WeightMap; rivals: Rival[] }) {
  const bound = entropy(weights);
  const bars = [
    {
      id: 'entropy',
      name: 'Entropy',
      average: bound,
      cost: bound * totalOf(weights),
    },
    ...rivals.map(({ id, name, code }) => ({
      id,
      name,
      average: code.averageLength(weights),
      cost: code.cost(weights),
    })),
  ];
  const percent = scaleLinear([0, Math.max(...bars.map(({ average }) => average))], [0, 100]);
  return (
    <section class="card stack" aria-label="Costs">
      <table class="cost-chart">
        <thead>
          <tr>
            <th colSpan={2}>
              <h3>What each code costs</h3>
            </th>
            <th class="number">Bits a symbol</th>
            <th class="number">In all</th>
          </tr>
        </thead>
        <tbody>
          {bars.map(({ id, name, average, cost }) => (
            <tr key={id}>
              <th scope="row">{name}</th>
              <td class="track">
                <div class={`bar ${id}`} style={{ width: `${percent(average)}%` }} />
                <div class="bound" style={{ left: `${percent(bound)}%` }} />
              </td>
              <td class="number">{average.toFixed(3)}</td>
              <td class="number">{formatAmount(cost)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="caption">No prefix code for these weights gets below the entropy, the dashed line.</p>
    </section>
  );
}
