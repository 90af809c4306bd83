// The last few bytes of a piece are too few to be hashed. In a short message they matter, so they get a
// plain search of the bytes just before.
import { MIN_MATCH } from '../../shared/rfc1951';
import { Settings } from '../settings';
import { literalToken, matchToken } from '../tokens';
import { BUFFER, matchLength } from '../window';

/** Further back, so short a match saves little, and the search would show in the time of a small call. */
const TAIL_REACH: u32 = 128;

/** The token of the longest match at `at`, or of its literal. */
export function tailToken(at: usize, end: usize): u32 {
  let token = literalToken(at);
  let best = MIN_MATCH - 1;
  const reach = min<u32>(at - BUFFER, min(Settings.maxDistance, TAIL_REACH));
  for (let distance: u32 = 1; distance <= reach && best < end - at; distance++) {
    const length = matchLength(at, distance, end - at);
    if (length <= best) continue;
    best = length;
    token = matchToken(length, distance);
  }
  return token;
}
