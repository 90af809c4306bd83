import { scaleLinear } from 'd3-scale';
import type { ComponentChildren } from 'preact';
import './cost-chart.css';

export interface Bar {
  /** Gives it its colour. */
  kind: string;
  name: ComponentChildren;
  average: number;
  /** The figure in the last column. */
  more: string;
}

interface CostChartProps {
  headings: [names: ComponentChildren, average: string, more: string];
  bars: Bar[];
  /** Where the dashed line goes. */
  entropy: number;
}

export function CostChart({ headings, bars, entropy }: CostChartProps) {
  const percent = scaleLinear([0, Math.max(...bars.map(({ average }) => average))], [0, 100]);
  return (
    <div class="scroll">
      <table class="cost-chart">
        <thead>
          <tr>
            <th colSpan={2}>{headings[0]}</th>
            <th class="number">{headings[1]}</th>
            <th class="number">{headings[2]}</th>
          </tr>
        </thead>
        <tbody>
          {bars.map(({ kind, name, average, more }, place) => (
            <tr key={place}>
              <th scope="row">{name}</th>
              <td class="track">
                <div class={`bar ${kind}`} style={{ width: `${percent(average)}%` }} />
                <div class="bound" style={{ left: `${percent(entropy)}%` }} />
              </td>
              <td class="number">{average.toFixed(3)}</td>
              <td class="number">
                {more.split(/(?<=,)/).map((group, at) => (
                  <span key={at}>
                    {group}
                    <wbr />
                  </span>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
