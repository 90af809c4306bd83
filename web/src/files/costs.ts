// What a stretch of content cost, and the match that made it.
import type { Inspection } from 'huffkit/inspect';
import { lastAtOrBefore } from './search.ts';

export interface Stretch {
  offset: number;
  length: number;
}

export interface Match extends Stretch {
  source: Stretch;
}

/** In bits a byte, where each colour after the first begins. */
export const COST_STEPS = [1, 2, 4, 6, 8];

export const costClass = (bitsPerByte: number) => `cost-${lastAtOrBefore(COST_STEPS, bitsPerByte) + 1}`;

export function bitsOf({ bitsPerByte }: Inspection, { offset, length }: Stretch): number {
  let bits = 0;
  for (let index = offset; index < offset + length; index++) bits += bitsPerByte[index];
  return bits;
}

/** The last match that made any byte of the stretch: one may begin or end inside a character. */
export function matchIn({ matches }: Inspection, stretch: Stretch): Match | undefined {
  const index = lastAtOrBefore(matches.offsets, stretch.offset + stretch.length - 1);
  if (index < 0) return undefined;
  const offset = matches.offsets[index];
  const length = matches.lengths[index];
  if (offset + length <= stretch.offset) return undefined;
  return { offset, length, source: { offset: offset - matches.distances[index], length } };
}
