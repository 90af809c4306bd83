// For every place of a piece, the nearest match of each length.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { LONG_GRAM, linkStretch, linksEnd, longLink, shortLink } from './links';
import { Settings } from './settings';
import { matchToken } from './tokens';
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
    const distance = shortLink(gram, at);
    if (best >= gram || distance > reach) continue;
    const length = matchLength(at, distance, limit);
    store<u32>(list, matchToken(length, distance));
    list += u32(length > best) << 2;
    best = max(best, length);
  }

  // As in parse-lazy.ts, follow the gram that ends where the best match fails.
  for (let depth = Settings.depth; best < enough; ) {
    const gram = at + max(best + 1, LONG_GRAM) - LONG_GRAM;
    let distance: u32 = 0;
    let length: u32 = 0;
    while (length <= best) {
      distance += longLink(gram - distance);
      if (distance > reach || depth-- === 0) return list;
      length = matchLength(at, distance, limit);
    }
    list = min(list, lastSlot);
    store<u32>(list, matchToken(length, distance));
    list += 4;
    best = length;
  }
  return list;
}

export function findAllMatches(at: usize, end: usize): void {
  let list = MATCHES;
  while (at < linksEnd(end)) {
    for (const stretchEnd = linkStretch(at, end); at < stretchEnd; at++) {
      store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
      list = listMatches(at, end, list);
    }
  }
  for (; at <= end; at++) store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
}
