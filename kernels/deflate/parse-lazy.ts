// The parser for long matches: it works only where a token begins. It takes the best match there, unless a
// better one begins a byte later. At a depth of 0 it does not search.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { heldWord } from '../shared/vectors';
import { countUnmatched, grams, ringOf, slotIn } from './hash-chains';
import { BITS_TO_WAIT_TWICE, distanceOf, findBetter, isLate, lengthOf } from './search';
import { Settings } from './settings';
import { literalToken, matchToken, Parse, writeFewLiterals } from './tokens';
import { matchLength } from './window';

/** About what a match costs besides the bits of its distance, in quarters of a bit. */
const MATCH_COST: u32 = 5 * 4;
/** Further back than this, a match of three bytes seldom beats its literals. */
const SHORTEST_MATCH_REACH: u32 = 128;

/** @inline */
function isWorthTaking(length: u32, distance: u32, perLiteral: u32): bool {
  const isLongEnough = length >= MIN_MATCH + u32(distance > SHORTEST_MATCH_REACH);
  return isLongEnough & (length * perLiteral > MATCH_COST + 4 * (32 - clz(distance)));
}

/** From the next place, the match in hand is a byte shorter, and a late one begins two bytes on. */
function findTwoLater(at: usize, end: usize, length: u32, distance: u32): u32 {
  return findBetter(at + 1, end, length - 1, distance, Settings.depth >> 1, BITS_TO_WAIT_TWICE);
}

/** Parses at least up to `until`. A literal is taken to cost `perLiteral` quarters of a bit. */
export function parseLazily(until: usize, end: usize, perLiteral: u32): void {
  const maxDistance = Settings.maxDistance;
  const longestGram = 31 - clz(grams);
  const shortest = heldWord(ringOf(ctz(grams)));
  const middle = heldWord(ringOf(31 - clz((grams ^ (1 << longestGram)) | (1 << ctz(grams)))));
  const longest = heldWord(ringOf(longestGram));
  let at = Parse.at;
  let token = Parse.token;
  while (at < until) {
    const literals = min<u32>(countUnmatched(shortest, at, maxDistance), until - at);
    writeFewLiterals(at, literals, token);
    at += literals;
    token += literals << 2;
    let distance = <u32>load<u16>(slotIn(shortest, at));
    if (distance > maxDistance || at === until) continue;

    // The nearest of the longest gram that has one in reach.
    const middling = <u32>load<u16>(slotIn(middle, at));
    distance = select<u32>(middling, distance, middling <= maxDistance);
    const long = <u32>load<u16>(slotIn(longest, at));
    distance = select<u32>(long, distance, long <= maxDistance);
    let length = matchLength(at, distance, min<u32>(end - at, MAX_MATCH));
    for (let depth = Settings.depth, late = depth; late !== 0; depth = (Settings.depth + 1) >> 1) {
      const match = findBetter(at, end, length, distance, depth);
      late = isLate(match);
      length = lengthOf(match);
      distance = distanceOf(match);
      store<u32>(token, literalToken(at));
      token += late << 2;
      at += late;
      if (late || Settings.effort < 2 || length < MIN_MATCH) continue;
      const later = findTwoLater(at, end, length, distance);
      if (!isLate(later)) break;
      store<u32>(token, literalToken(at));
      store<u32>(token, literalToken(at + 1), 4);
      token += 8;
      at += 2;
      length = lengthOf(later);
      distance = distanceOf(later);
      late = 1;
    }
    const isTaken = isWorthTaking(length, distance, perLiteral);
    store<u32>(token, select<u32>(matchToken(length, distance), literalToken(at), isTaken));
    token += 4;
    at += select<u32>(length, 1, isTaken);
  }
  Parse.at = at;
  Parse.token = token;
}
