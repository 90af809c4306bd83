import { COST_BANDS } from 'huffkit/inspect';

function labelOf(from: number, to?: number): string {
  if (to === undefined) return `${from}+`;
  return from === 0 ? `<${to}` : `${from}–${to}`;
}

export function CostLegend() {
  return (
    <p class="cost-legend">
      <span>Bits a byte</span>
      <span class="cost-legend-steps">
        {COST_BANDS.map((from, band) => (
          <span key={from} class={`cost-${band}`}>
            {labelOf(from, COST_BANDS[band + 1])}
          </span>
        ))}
      </span>
    </p>
  );
}
