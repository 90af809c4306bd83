// Finds what lies at an offset of the content.
import type { Inspection } from 'huffkit/inspect';

export interface Stretch {
  offset: number;
  length: number;
}

export interface Match extends Stretch {
  source: Stretch;
}

/** The index of the last of the ascending `values` that is at most `target`, or -1. */
export function lastAtOrBefore(values: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Only DEFLATE's content is told apart into matches and literals. */
export const isDeflate = ({ format }: Inspection): boolean => format !== 'huf' && format !== 'bzip2';

/** The last match that made any byte of the stretch: one may begin or end inside a character. */
export function matchIn({ matches }: Inspection, stretch: Stretch): Match | undefined {
  const index = lastAtOrBefore(matches.offsets, stretch.offset + stretch.length - 1);
  if (index < 0) return undefined;
  const offset = matches.offsets[index];
  const length = matches.lengths[index];
  if (offset + length <= stretch.offset) return undefined;
  return { offset, length, source: { offset: offset - matches.distances[index], length } };
}
