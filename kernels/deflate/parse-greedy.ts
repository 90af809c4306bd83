// Level 1's parser for long matches. It tries the nearest place with the same gram, takes whatever matches
// there, and saves most of its time by inserting only the ends of a match.
import { MAX_MATCH } from '../shared/rfc1951';
import { MIDDLE_GRAM, replaceHead, SHORT_GRAM, skipTo } from './hash-chains';
import { Settings } from './settings';
import { literalToken, matchToken, Parse } from './tokens';
import { matchLength } from './window';

/** A match from before `until`, and the grams of its last bytes, must end within the input. */
export const GREEDY_MARGIN: u32 = MAX_MATCH + MIDDLE_GRAM;

/** Parses at least up to `until`. No place from the parse on may be inserted yet. */
export function parseGreedily(until: usize): void {
  const maxDistance = Settings.maxDistance;
  let at = Parse.at;
  let token = Parse.token;
  for (; at < until; token += 4) {
    const distance = replaceHead(MIDDLE_GRAM, at);
    const length = distance <= maxDistance ? matchLength(at, distance, MAX_MATCH) : 0;
    if (length < SHORT_GRAM) {
      store<u32>(token, literalToken(at++));
      continue;
    }
    store<u32>(token, matchToken(length, distance));
    replaceHead(MIDDLE_GRAM, at + 1, false);
    at += length;
    replaceHead(MIDDLE_GRAM, at - 2, false);
    replaceHead(MIDDLE_GRAM, at - 1, false);
  }
  skipTo(MIDDLE_GRAM, at);
  Parse.at = at;
  Parse.token = token;
}
