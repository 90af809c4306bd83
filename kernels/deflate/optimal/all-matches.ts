// For every place of a piece, the nearest match of each length.
import { MAX_MATCH, MIN_MATCH } from '../../shared/rfc1951';
import { insertPositions, linkAt, useGram } from '../candidates';
import { Settings } from '../settings';
import { matchToken, spanOf } from '../tokens';
import { BUFFER, BUFFER_SIZE, matchLength, PIECE_SIZE } from '../window';
import { tailToken } from './tail';

/** Long grams repeat seldom, so their chains lead to long matches quickly. Of each shorter gram, only the nearest is tried. */
const LONG_GRAM: u32 = 6;

/** The gram that ends where a match of `length` fails. Any longer match repeats it. @inline */
function failingGram(at: usize, length: u32): usize {
  return at + max(length + 1, LONG_GRAM) - LONG_GRAM;
}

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
    const distance = linkAt(at, LONG_GRAM - gram);
    if (best >= gram || distance > reach) continue;
    const length = matchLength(at, distance, limit);
    store<u32>(list, matchToken(length, distance));
    list += u32(length > best) << 2;
    best = max(best, length);
  }

  if (best >= enough) return list;

  // Follow the chain of the first gram or of the failing one, whichever seems rarer.
  let gram = failingGram(at, best);
  gram = select<usize>(gram, at, linkAt(gram) > linkAt(at));
  for (let distance = linkAt(gram), depth = Settings.depth; distance <= reach && depth > 0; depth--) {
    const length = matchLength(at, distance, limit);
    let next = distance + linkAt(gram - distance);
    if (length > best) {
      best = length;
      list = min(list, lastSlot);
      store<u32>(list, matchToken(length, distance));
      list += 4;
      if (length >= enough) break;
      const failing = failingGram(at, length);
      gram = select<usize>(failing, gram, linkAt(failing) > next);
      next = max(next, linkAt(failing));
    }
    distance = next;
  }
  return list;
}

export function findAllMatches(at: usize, end: usize): void {
  let list = MATCHES;
  const hashableEnd = end - (LONG_GRAM - 1);
  for (let gram = MIN_MATCH; gram <= LONG_GRAM; gram++) {
    useGram(gram, LONG_GRAM - gram);
    insertPositions(at, hashableEnd);
  }
  for (; at < hashableEnd; at++) {
    store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
    list = listMatches(at, end, list);
  }
  for (; at < end; at++) {
    store<u32>((at - BUFFER) << 2, list, LIST_STARTS);
    store<u32>(list, tailToken(at, end));
    if (spanOf(load<u32>(list)) > 1) list += 4;
  }
  store<u32>((end - BUFFER) << 2, list, LIST_STARTS);
}
