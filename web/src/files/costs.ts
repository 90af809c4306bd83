// Finds the match that made a stretch of content.
import type { Inspection } from 'huffkit/inspect';
import { lastAtOrBefore } from './search.ts';

export interface Stretch {
  offset: number;
  length: number;
}

export interface Match extends Stretch {
  source: Stretch;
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
