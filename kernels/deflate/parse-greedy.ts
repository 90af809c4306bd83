// Level 1: try the nearest place with the same five bytes, and take whatever matches there.
import { MAX_MATCH } from '../shared/rfc1951';
import {
  countUnmatched,
  hashableEnd,
  insertStretch,
  MIDDLE_GRAM,
  nearestDistance,
  SHORT_GRAM,
} from './hash-chains';
import { Settings } from './settings';
import { parseTail } from './tail';
import { literalToken, matchToken, TOKENS, writeFewLiterals } from './tokens';
import { matchLength } from './window';

/** Returns where the tokens end. */
export function parseGreedily(at: usize, end: usize): usize {
  const maxDistance = Settings.maxDistance;
  let token = TOKENS;
  while (at < hashableEnd(end)) {
    for (const stretchEnd = insertStretch(at, end); at < stretchEnd; ) {
      const literals = min<u32>(countUnmatched(MIDDLE_GRAM, at, maxDistance), stretchEnd - at);
      writeFewLiterals(at, literals, token);
      at += literals;
      token += literals << 2;
      // A hash chain never leads before the start of the stream.
      const distance = nearestDistance(MIDDLE_GRAM, at);
      if (distance > maxDistance || at === stretchEnd) continue;

      const length = matchLength(at, distance, min<u32>(end - at, MAX_MATCH));
      if (length >= SHORT_GRAM) {
        store<u32>(token, matchToken(length, distance));
        at += length;
      } else store<u32>(token, literalToken(at++));
      token += 4;
    }
  }
  return parseTail(at, end, token);
}
