// The parser for short matches. Where tokens cover only a few bytes, a search for each is mostly branches that
// cannot be predicted. It is quicker to measure a match at every place, choose at every place, and walk the choices.
import { Settings } from '../settings';
import { Parse } from '../tokens';
import { VECTOR } from '../window';
import { chooseCheapest, chooseLongest } from './choose';
import { measureFurther, measureNearest } from './measure';
import { listDistanceSymbols, walk } from './walk';

export { listPrices } from './choose';

/** No comparison or gram of a place before `until` may pass the end of the input. */
export const DENSE_MARGIN: u32 = 2 * VECTOR;

/** Parses at least up to `until`. */
export function parseDensely(until: usize, end: usize): void {
  const first = Parse.at & ~(VECTOR - 1);
  const stop = <u32>(until - first);
  const count = (stop + VECTOR - 1) & ~(VECTOR - 1);
  measureNearest(first, count);
  if (Settings.second) measureFurther(first, count);
  listDistanceSymbols(count);
  if (Settings.prices) chooseCheapest(first, count, stop);
  else chooseLongest(count, stop);
  walk(first, count, stop, end);
}
