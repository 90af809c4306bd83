// For every place of a piece, the nearest match of each length.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import {
  chainDistance,
  failingGram,
  hashableEnd,
  insertStretch,
  LONG_GRAM,
  nearestDistance,
} from './hash-chains';
import { Settings } from './settings';
import { tailToken } from './tail';
import { matchToken, spanOf } from './tokens';
import { BUFFER, BUFFER_SIZE, matchLength, PIECE_SIZE } from './window';

/** Beyond this many at one place, a longer match replaces the last. */
const MAX_MATCHES: u32 = 12;
/** Tokens, place by place, each place's in order of length. */
const MATCHES = memory.data(PIECE_SIZE * MAX_MATCHES * 4, 64);
const LIST_STARTS = memory.data((BUFFER_SIZE + 1) * 4, 64);

/** Where the matches of `at` begin, and those of the place before it end. @inline */
export function matchesOf(at: usize): usize {
  return load<u32>((at - BUFFER) << 2, LIST_STARTS);
}

/** @inline */
function listMatches(at: usize, end: usize, list: usize): usize {
  const reach = min<u32>(at - BUFFER, Settings.maxDistance);
  const limit = min<u32>(end - at, MAX_MATCH);
  const enough = min(limit, Settings.enough);
  const lastSlot = list + (MAX_MATCHES - 1) * 4;
  let best = MIN_MATCH - 1;
  for (let gram = MIN_MATCH; gram < LONG_GRAM; gram++) {
    const distance = nearestDistance(gram, at);
    if (best >= gram || distance > reach) continue;
    const length = matchLength(at, distance, limit);
    store<u32>(list, matchToken(length, distance));
    list += u32(length > best) << 2;
    best = max(best, length);
  }

  if (best >= enough) return list;

  // As in search.ts, follow the first gram or the failing one, whichever seems rarer.
  let gram = failingGram(at, best);
  gram = select<usize>(gram, at, chainDistance(gram) > chainDistance(at));
  for (let distance = chainDistance(gram), depth = Settings.depth; distance <= reach && depth > 0; depth--) {
    const length = matchLength(at, distance, limit);
    let next = distance + chainDistance(gram - distance);
    if (length > best) {
      best = length;
      list = min(list, lastSlot);
      store<u32>(list, matchToken(length, distance));
      list += 4;
      if (length >= enough) break;
      const failing = failingGram(at, length);
      gram = select<usize>(failing, gram, chainDistance(failing) > next);
      next = max(next, chainDistance(failing));
    }
    distance = next;
  }
  return list;
}

export function findAllMatches(at: usize, end: usize): void {
  let list = MATCHES;
  while (at < hashableEnd(end)) {
    for (const stretchEnd = insertStretch(at, end); at < stretchEnd; at++) {
      store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
      list = listMatches(at, end, list);
    }
  }
  for (; at < end; at++) {
    store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
    store<u32>(list, tailToken(at, end));
    if (spanOf(load<u32>(list)) > 1) list += 4;
  }
  store<u32>((end - BUFFER) << 2, list, LIST_STARTS);
}
