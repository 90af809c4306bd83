// The run-length strategy: matches at distance 1 only.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { literalToken, matchToken, TOKENS } from './tokens';
import { BUFFER, matchLength } from './window';

/** Returns where the tokens end. */
export function parseRuns(at: usize, end: usize): usize {
  let token = TOKENS;
  for (; at < end; token += 4) {
    const length = at > BUFFER ? matchLength(at, 1, min<u32>(end - at, MAX_MATCH)) : 0;
    store<u32>(token, length >= MIN_MATCH ? matchToken(length, 1) : literalToken(at));
    at += length >= MIN_MATCH ? length : 1;
  }
  return token;
}
