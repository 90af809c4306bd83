// The search of the hash chains for a better match, at one place or, lazily, at the next.
import { MAX_MATCH } from '../shared/rfc1951';
import { chainDistance, LONG_GRAM } from './hash-chains';
import { Settings } from './settings';
import { BUFFER, matchLength } from './window';

/** About how many bits a byte more in a match saves. */
const BITS_PER_BYTE: u32 = 4;
/** About what it costs to put a match off by a literal, and by two. */
const BITS_TO_WAIT: u32 = 7;
export const BITS_TO_WAIT_TWICE: u32 = 14;

// A match is `late << 31 | span << 16 | distance`. It spans so many bytes from the place of the search. If it
// is late, the first of them does not match, and is to be a literal.

/** @inline */
export function packMatch(span: u32, distance: u32): u32 {
  return (span << 16) | distance;
}

/** @inline */
export function isLate(match: u32): u32 {
  return match >> 31;
}

/** @inline */
export function lengthOf(match: u32): u32 {
  return ((match >> 16) & 0x7fff) - isLate(match);
}

/** @inline */
export function distanceOf(match: u32): u32 {
  return match & 0xffff;
}

/** The gram that ends where a match of `span` fails, or else the one at the next place. @inline */
function nextGram(at: usize, span: u32): usize {
  return at + max(span, LONG_GRAM) + 1 - LONG_GRAM;
}

/**
 * A better match than that of `span` and `distance`, or else that one. Whether it begins at `at` or a byte
 * later, it repeats the gram at that later place and the gram at which the best so far fails. So one walk
 * finds both kinds, along the chain of whichever gram seems rarer. Often there is none.
 * @inline
 */
export function findBetter(
  at: usize,
  end: usize,
  span: u32,
  distance: u32,
  depth: u32,
  toWait: u32 = BITS_TO_WAIT,
): u32 {
  let match = packMatch(span, distance);
  const limit = min<u32>(end - at, MAX_MATCH);
  const enough = min(limit, Settings.enough);
  if (max(span, LONG_GRAM) >= enough) return match;
  const reach = min<u32>(at - BUFFER, Settings.maxDistance);
  let bestWorth = BITS_PER_BYTE * span + clz(distance);
  let gram = nextGram(at, span);
  gram = select<usize>(gram, at + 1, chainDistance(gram) > chainDistance(at + 1));
  for (let tried = chainDistance(gram); tried <= reach; ) {
    const length: u32 = 1 + matchLength(at + 1, tried, limit - 1);
    const late: u32 = u32(load<u8>(at) !== load<u8>(at - tried));
    const worth = BITS_PER_BYTE * length + clz(tried) - toWait * late;
    let next = tried + chainDistance(gram - tried);
    if (worth > bestWorth) {
      bestWorth = worth;
      match = packMatch(length, tried) | (late << 31);
      if (length >= enough) break;
      const failing = nextGram(at, length);
      gram = select<usize>(failing, gram, chainDistance(failing) > next);
      next = max(next, chainDistance(failing));
    }
    if (--depth === 0) break;
    tried = next;
  }
  return match;
}
