// Follows the choices of each lane from left to right, and writes the tokens. A match that begins before the last one
// has ended is trimmed, which also joins the lanes and the batches.
import { MAX_MATCH, MIN_MATCH } from '../../shared/rfc1951';
import { lengthValue, writeLiterals } from '../tokens';
import { matchLength } from '../window';
import {
  CHOICES,
  distanceOf,
  ENDS,
  KEYS,
  LAST_SLOTS,
  MATCH_TOKENS,
  MAX_AFTER,
  ROW_BITS,
  ROW_SIZE,
  STARTS,
} from './rows';

/** How far the parse of a piece has come, in the input and in the tokens. */
export class Parse {
  static at: usize = 0;
  static token: usize = 0;
}

/** Cuts a match into tokens of the greatest length. It goes on for as long as they are full, so a long run is never searched. */
function emitLongMatch(slot: u32, at: usize, token: usize, end: usize): void {
  const distance = distanceOf(load<u32>(slot, KEYS));
  for (const last = load<u32>(slot, ENDS); ; token += 4) {
    const length = matchLength(at, distance, min<u32>(end - at, MAX_MATCH));
    if (length < MAX_MATCH && at + MIN_MATCH > last) break;
    store<u32>(token, load<u32>(slot, MATCH_TOKENS) + lengthValue(length));
    at += length;
  }
  Parse.at = at;
  Parse.token = token;
}

/** The slot of the match to use after that of `slot`. It lies in row 0 if there is none. @inline */
function nextSlot(slot: u32, lane: u32): u32 {
  return (load<u32>(slot, CHOICES) & ((1 << ROW_BITS) - 1)) * ROW_SIZE + lane;
}

/** Emits a lane's matches after that of `slot`. It stops at a long one, whose slot it returns, or else returns 0. */
function emitShortMatches(slot: u32, lane: u32): u32 {
  let at = Parse.at;
  let token = Parse.token;
  for (slot = nextSlot(slot, lane); slot >= ROW_SIZE; slot = nextSlot(slot, lane)) {
    const found = load<u32>(slot, STARTS);
    const last = load<u32>(slot, ENDS);
    const first = max<u32>(found, at);
    if (first + MIN_MATCH > last) continue;
    token = writeLiterals(at, first - at, token);
    at = first;
    if (last - found >= MAX_AFTER) break;
    store<u32>(token, load<u32>(slot, MATCH_TOKENS) + lengthValue(last - first));
    token += 4;
    at = last;
  }
  Parse.at = at;
  Parse.token = token;
  return slot >= ROW_SIZE ? slot : 0;
}

/** Writes the tokens of a batch, up to its last match. The input ends at `end`. */
export function emitTokens(end: usize): void {
  for (let lane: u32 = 0; lane < ROW_SIZE; lane += 4) {
    let slot = emitShortMatches(load<u32>(lane, LAST_SLOTS), lane);
    for (; slot !== 0; slot = emitShortMatches(slot, lane)) emitLongMatch(slot, Parse.at, Parse.token, end);
  }
}
