// Levels 1 to 9: take the longest match, unless a better one begins a byte or two later.
import { log2, ONE_BIT } from '../shared/entropy';
import { MAX_MATCH } from '../shared/rfc1951';
import { LONG_GRAM, linkStretch, linksEnd, longLink, SHORT_GRAM, shortLink } from './links';
import { Settings, tune } from './settings';
import { literalToken, matchToken, TOKENS, writeLiterals } from './tokens';
import { BUFFER, matchLength } from './window';

const SAMPLE_SIZE: u32 = 2048;
const SAMPLE_COUNTS = memory.data(256 * 2, 16);

/** About what a literal costs here, in quarters of a bit: the logarithm of how many bytes are in common use. */
export function literalCost(start: usize, end: usize): u32 {
  if (end - start < SAMPLE_SIZE) return tune(7);
  memory.fill(SAMPLE_COUNTS, 0, 256 * 2);
  let common: u32 = 0;
  for (let at = start, stride = ((end - start) / SAMPLE_SIZE) | 1; at < end; at += stride) {
    const counter = SAMPLE_COUNTS + (<usize>load<u8>(at) << 1);
    store<u16>(counter, load<u16>(counter) + 1);
    common += u32(load<u16>(counter) === 3);
  }
  return (log2(max(common, 2)) * 4) / ONE_BIT;
}

// A match is `length << 16 | distance`, with distance 0 for none.

/** @inline */
function lengthOf(match: u32): u32 {
  return match >> 16;
}

/** @inline */
function distanceOf(match: u32): u32 {
  return match & 0xffff;
}

/** About how many bits the distance takes, give or take a constant. @inline */
function distanceBits(match: u32): i32 {
  return 32 - clz(distanceOf(match));
}

/**
 * The longest match at `at` of more than `best` bytes, or 0. A longer match must also repeat the gram
 * that ends where the best one fails, so the search follows that gram's links, and often there are none.
 * @inline
 */
function findMatch(at: usize, end: usize, best: u32, depth: u32): u32 {
  const reach = min<u32>(at - BUFFER, Settings.maxDistance);
  const limit = min<u32>(end - at, MAX_MATCH);
  const enough = min(limit, Settings.enough);
  let match: u32 = 0;
  if (best < LONG_GRAM - 1) {
    const nearest = shortLink(SHORT_GRAM, at);
    if (nearest > reach) return 0;
    const length = matchLength(at, nearest, limit);
    match = select<u32>((length << 16) | nearest, 0, length > best);
    best = max(best, length);
  }
  if (best >= enough) return match;
  let gram = at + max(best + 1, LONG_GRAM) - LONG_GRAM;
  for (let distance = longLink(gram); distance <= reach; distance += longLink(gram - distance)) {
    const length = matchLength(at, distance, limit);
    if (tune(0)) {
      if (length > best) {
        best = length;
        match = (length << 16) | distance;
        if (length >= enough || --depth === 0) break;
        gram = at + max(best + 1, LONG_GRAM) - LONG_GRAM;
        distance = 0;
        continue;
      }
    } else {
      match = select<u32>((length << 16) | distance, match, length > best);
      best = max(best, length);
      if (length >= enough) break;
    }
    if (--depth === 0) break;
  }
  return match;
}

/** Returns where the tokens end. */
export function parseLazily(at: usize, end: usize): usize {
  const perLiteral = <i32>literalCost(at, end);
  let token = TOKENS;
  while (at < linksEnd(end)) {
    const stretchEnd = linkStretch(at, end);
    while (at < stretchEnd) {
      let match = findMatch(at, end, SHORT_GRAM - 1, Settings.depth);
      if (<i32>lengthOf(match) * perLiteral <= 4 * distanceBits(match) + tune(1)) {
        store<u32>(token, literalToken(at++));
        token += 4;
        continue;
      }
      for (let ahead: u32 = 1; ahead <= Settings.effort && lengthOf(match) < Settings.enough && at + ahead < stretchEnd; ahead++) {
        const later = findMatch(at + ahead, end, lengthOf(match) - tune(2) + (ahead - 1) * tune(6), (Settings.depth + 1) >> 1);
        if (later === 0) continue;
        const gain = tune(3) * (<i32>lengthOf(later) - <i32>lengthOf(match)) + distanceBits(match) - distanceBits(later);
        if (gain <= tune(4) + (<i32>ahead - 1) * tune(5)) continue;
        store<u32>(token, literalToken(at));
        store<u32>(token, literalToken(at + 1), 4);
        token += ahead << 2;
        at += ahead;
        match = later;
        ahead = 0;
      }
      store<u32>(token, matchToken(lengthOf(match), distanceOf(match)));
      token += 4;
      at += lengthOf(match);
    }
  }
  return writeLiterals(at, end, token);
}
