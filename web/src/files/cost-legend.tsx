import { COST_STEPS, costClass } from './costs.ts';

function labelOf(from: number, to?: number): string {
  if (to === undefined) return `${from}+`;
  return from === 0 ? `<${to}` : `${from}–${to}`;
}

export function CostLegend() {
  return (
    <p class="cost-legend">
      <span>Bits a byte</span>
      <span class="cost-legend-steps">
        {[0, ...COST_STEPS].map((from, index) => (
          <span key={from} class={costClass(from)}>
            {labelOf(from, COST_STEPS[index])}
          </span>
        ))}
      </span>
    </p>
  );
}
