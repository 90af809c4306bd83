// Levels 2 to 9: take the longest match, unless a better one begins a byte or two later.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import {
  chainDistance,
  countUnmatched,
  failingGram,
  hashableEnd,
  insertStretch,
  LONG_GRAM,
  nearestDistance,
  SHORT_GRAM,
} from './hash-chains';
import { literalCost } from './literal-cost';
import { FIRST_THOROUGH_LEVEL, Settings } from './settings';
import { parseTail } from './tail';
import { literalToken, matchToken, TOKENS, writeFewLiterals } from './tokens';
import { BUFFER, matchLength } from './window';

/** About what a match costs besides the bits of its distance, in quarters of a bit. */
const MATCH_COST: i32 = 5 * 4;
/** Further back than this, a match of three bytes seldom beats its literals. */
const SHORTEST_MATCH_REACH: u32 = 128;
/** About how many bits a byte more in a match saves. */
const BITS_PER_BYTE: i32 = 4;
/** How many bits a later match must gain for each literal that waiting for it costs. */
const BITS_TO_WAIT: i32 = 3;

// A match is `length << 16 | distance`, or 0 for none.

/** @inline */
function lengthOf(match: u32): u32 {
  return match >> 16;
}

/** @inline */
function distanceOf(match: u32): u32 {
  return match & 0xffff;
}

/** @inline */
function distanceBits(match: u32): i32 {
  return 32 - clz(distanceOf(match));
}

/**
 * A match at `at` that is longer than `match`, or else that one. A longer match must repeat both the first
 * gram and the failing one, so the search follows the hash chain of whichever seems rarer. Often there are none.
 * @inline
 */
function findLonger(at: usize, end: usize, match: u32, depth: u32): u32 {
  const reach = min<u32>(at - BUFFER, Settings.maxDistance);
  const limit = min<u32>(end - at, MAX_MATCH);
  let best = lengthOf(match);
  if (Settings.level >= FIRST_THOROUGH_LEVEL) {
    for (let gram = max(best + 1, SHORT_GRAM); gram < LONG_GRAM; gram = max(gram, best) + 1) {
      const nearest = nearestDistance(gram, at);
      if (nearest > reach) break;
      const length = matchLength(at, nearest, limit);
      match = select<u32>((length << 16) | nearest, match, length > best);
      best = max(best, length);
    }
  }
  if (best >= limit) return match;
  let gram = failingGram(at, best);
  gram = select<usize>(gram, at, chainDistance(gram) > chainDistance(at));
  for (let distance = chainDistance(gram); distance <= reach; ) {
    const length = matchLength(at, distance, limit);
    let next = distance + chainDistance(gram - distance);
    if (length > best) {
      best = length;
      match = (length << 16) | distance;
      if (length >= min(limit, Settings.enough)) break;
      const failing = failingGram(at, length);
      gram = select<usize>(failing, gram, chainDistance(failing) > next);
      next = max(next, chainDistance(failing));
    }
    if (--depth === 0) break;
    distance = next;
  }
  return match;
}

/** Returns where the tokens end. */
export function parseLazily(at: usize, end: usize): usize {
  const perLiteral = <i32>literalCost(at, end);
  const maxDistance = Settings.maxDistance;
  const firstGram = Settings.level >= FIRST_THOROUGH_LEVEL ? MIN_MATCH : SHORT_GRAM;
  let token = TOKENS;
  while (at < hashableEnd(end)) {
    for (const stretchEnd = insertStretch(at, end); at < stretchEnd; ) {
      const literals = min<u32>(countUnmatched(firstGram, at, maxDistance), stretchEnd - at);
      writeFewLiterals(at, literals, token);
      at += literals;
      token += literals << 2;
      const nearest = nearestDistance(firstGram, at);
      if (nearest > maxDistance || at === stretchEnd) continue;

      let match = (matchLength(at, nearest, min<u32>(end - at, MAX_MATCH)) << 16) | nearest;
      match = findLonger(at, end, match, Settings.depth);
      if (
        lengthOf(match) < MIN_MATCH + u32(distanceOf(match) > SHORTEST_MATCH_REACH) ||
        <i32>lengthOf(match) * perLiteral <= MATCH_COST + 4 * distanceBits(match)
      ) {
        store<u32>(token, literalToken(at++));
        token += 4;
        continue;
      }

      for (
        let wait: u32 = 1;
        wait <= Settings.effort && lengthOf(match) < Settings.enough && at + wait < hashableEnd(end);
        wait++
      ) {
        const later = findLonger(at + wait, end, match, (Settings.depth + 1) >> 1);
        const gain =
          BITS_PER_BYTE * <i32>(lengthOf(later) - lengthOf(match)) +
          distanceBits(match) -
          distanceBits(later);
        if (gain < BITS_TO_WAIT * <i32>wait) continue;
        store<u32>(token, literalToken(at));
        store<u32>(token, literalToken(at + 1), 4);
        token += wait << 2;
        at += wait;
        match = later;
        wait = 0;
      }
      store<u32>(token, matchToken(lengthOf(match), distanceOf(match)));
      token += 4;
      at += lengthOf(match);
    }
  }
  return parseTail(at, end, token);
}
