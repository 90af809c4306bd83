// The steps of colour for a cost in bits a byte. The stylesheet has a class for each.
import { html } from './markup.ts';

const BOUNDS = [1, 2, 4, 6, 8];

export function costClass(bitsPerByte: number): string {
  return `c${BOUNDS.filter((bound) => bitsPerByte >= bound).length}`;
}

export function meanCost(costs: Float32Array, start: number, end: number): number {
  let bits = 0;
  for (let at = start; at < end; at++) bits += costs[at];
  return bits / (end - start);
}

export const LEGEND = html`<p class="legend">Bits a byte ${[0, ...BOUNDS].map(
  (least, step) =>
    html`<span class="${costClass(least)}">${step < BOUNDS.length ? `${least}–${BOUNDS[step]}` : `${least}+`}</span>`,
)}</p>`;
