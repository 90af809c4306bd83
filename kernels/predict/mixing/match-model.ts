// Predicts that the data goes on as it did the last time that it ended the same way.

import { mix } from '../contexts/hash';
import { Layout } from '../layout';
import { answerFor, holds } from '../tree/byte-tree';
import { readCounter, updateCounter } from './counter';

/** Candidates are found by a hash of this many bytes. The long one gets past a short one that is common. */
const SHORT_KEY: u32 = 6;
const LONG_KEY: u32 = 16;
/** Lengths are told apart up to this. */
const MAX_LENGTH: u32 = 63;
/** A match is followed through misses, as one changed field or base need not end it, but only so many. */
const MAX_MISSES: u32 = 8;

/** By length, misses (up to 3) and the bit that is expected. */
const COUNTERS_SIZE: u32 = (MAX_LENGTH + 1) * 4 * 2 * 4;
const COUNTERS = memory.data(COUNTERS_SIZE, 64);

/** The address of the byte that is expected next, or 0. */
let source: usize = 0;
/** How many bytes agreed since the last miss. */
let length: u32 = 0;
let misses: u32 = 0;
/** The counter that predicts the current bit, or 0. */
let counter: usize = 0;
let shortKey: u32 = 0;
let longKey: u32 = 0;
export let shortSlot: usize = 0;
export let longSlot: usize = 0;

export function resetMatchModel(): void {
  memory.fill(COUNTERS, 0, COUNTERS_SIZE);
  source = 0;
  length = 0;
  misses = 0;
}

/** An entry is `place << 8 | check`. @inline */
function slotOf(table: u32, key: u32): usize {
  const indexBits = Layout.scale - 4;
  return Layout.places + (((table << indexBits) + (key >> (32 - indexBits))) << 2);
}

/** Takes an entry's place if its check is the key's, and the key is longer than the match. @inline */
function tryCandidate(entry: u32, key: u32, keyLength: u32): void {
  if (length >= keyLength || entry >> 8 === 0 || <u8>entry !== <u8>key) return;
  source = Layout.plain + (entry >> 8);
  length = keyLength;
  misses = 0;
}

/** Finds the entries for the bytes before `at`, without loading them yet. @inline */
export function locateCandidates(at: usize): void {
  shortKey = mix(mix(0, load<u32>(at - 4)), load<u16>(at - SHORT_KEY));
  longKey = mix(mix(mix(shortKey, load<u16>(at - 8)), load<u32>(at - 12)), load<u32>(at - LONG_KEY));
  shortSlot = slotOf(0, shortKey);
  longSlot = slotOf(1, longKey);
}

/** Moves on to the byte at `at`, whose candidates were located. @inline */
export function advanceMatch(at: usize): void {
  const shortEntry = load<u32>(shortSlot);
  const longEntry = load<u32>(longSlot);
  const place = (<u32>(at - Layout.plain)) << 8;
  store<u32>(shortSlot, place | (shortKey & 0xff));
  store<u32>(longSlot, place | (longKey & 0xff));

  if (source !== 0) {
    const isHit = load<u8>(source++) === load<u8>(at - 1);
    length = isHit ? min(length + 1, MAX_LENGTH) : 0;
    misses = length >= LONG_KEY ? 0 : misses + u32(!isHit);
    if (misses > MAX_MISSES) source = 0;
  }
  tryCandidate(longEntry, longKey, LONG_KEY);
  tryCandidate(shortEntry, shortKey, SHORT_KEY);
}

/** The expected byte plus 256, or 0 if there is none. @inline */
export function expectedByte(): u32 {
  return source === 0 ? 0 : 256 + load<u8>(source);
}

/** From 1 for a match that has just missed to 7 for a long one. @inline */
export function matchStrength(): u32 {
  return 33 - clz(length);
}

/** Chooses the counter for the question at `node`, and says whether there is one. @inline */
export function selectMatchCounter(node: u32): bool {
  const expected = <u32>load<u8>(source);
  const situation = (length << 3) | (min(misses, 3) << 1) | answerFor(node, expected);
  counter = source !== 0 && holds(node, expected) ? COUNTERS + (situation << 2) : 0;
  return counter !== 0;
}

/** The probability is in the high bits. @inline */
export function matchPrediction(): u32 {
  return counter === 0 ? 1 << 31 : readCounter(counter);
}

/** @inline */
export function trainMatchModel(bit: u32): void {
  if (counter !== 0) updateCounter(counter, bit);
}
