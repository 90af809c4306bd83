// The match finder's hash chains. For every place in the input they give the distance back to where the same
// few bytes (a "gram") last began, going by a hash. That place has a distance of its own, and so on.
//
// Places are inserted ahead of the parser, in a loop that never asks what it found, and all of them alike.
// So the chains depend only on the data, and a stream can be taken up again from its history alone.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { FIRST_THOROUGH_LEVEL, Settings } from './settings';
import { BUFFER, BUFFER_SIZE } from './window';

/** Long grams repeat seldom, so following their chains finds long matches quickly. */
export const LONG_GRAM: u32 = 6;
/** Of each shorter gram, only the nearest place is worth knowing. */
export const MIDDLE_GRAM: u32 = 5;
export const SHORT_GRAM: u32 = 4;

const HASH_BITS: u32 = 16;
const FRONT_MULTIPLIER: u32 = 0x9e3779b1;
const REAR_MULTIPLIER: u32 = 0x7f4a7c15;
const HEADS_SIZE: u32 = 4 << HASH_BITS;
const GRAM_LENGTHS: u32 = LONG_GRAM - MIN_MATCH + 1;
/**
 * By gram length and hash, the number of the last place. Above that, a short gram has more bits of its
 * hash, so that one which only shares the head seems too far back. A long gram's chain must not break.
 */
const HEADS = memory.data(GRAM_LENGTHS * HEADS_SIZE, 64);
const PLACE_BITS: u32 = 26;

/** This many places are inserted at a time, so that they are still in the cache when used. */
const STRETCH: u32 = 4096;
/** A parser may put a match off by two bytes for each byte of length, and then looks at its last gram. */
const LOOKAHEAD: u32 = 3 * MAX_MATCH;
/** Distances are 16 bits, in rings. That of the long grams holds a window and a stretch; the others a stretch. */
const LONG_RING: u32 = 1 << 16;
const SHORT_RING: u32 = 2 * STRETCH;
const CHAINS = memory.data(LONG_RING * 2, 64);
const NEAREST = memory.data((GRAM_LENGTHS - 1) * SHORT_RING * 2 + 16, 64);
/** A distance that is beyond any window. */
const TOO_FAR: u32 = 0xffff;

/** A place's number is its address plus this. Raising it puts all earlier places out of reach at once. */
let numbering: u32 = 0;
/** The first place that is not inserted. */
let inserted: usize = BUFFER;

/** Forgets all chains. They will be made again from the start of the buffer. */
export function resetChains(): void {
  numbering += inserted - BUFFER + TOO_FAR;
  if (numbering + BUFFER + BUFFER_SIZE >= 1 << PLACE_BITS) {
    memory.fill(HEADS, 0, GRAM_LENGTHS * HEADS_SIZE);
    numbering = TOO_FAR;
  }
  inserted = BUFFER;
}

/**
 * The hash of the gram that begins with the four bytes `front`, and has the four bytes `rear` from its third.
 * Shifts push the bytes after the gram out. The products are 32 bits, which plain JavaScript has too.
 * @inline
 */
function hashOf(gram: u32, front: u32, rear: u32): u32 {
  if (gram <= 4) return front * (FRONT_MULTIPLIER << (32 - 8 * gram));
  return front * FRONT_MULTIPLIER + rear * (REAR_MULTIPLIER << (48 - 8 * gram));
}

/** Makes `place` the head for its hash, and returns the distance to the old head. @inline */
function replaceHead(gram: u32, hash: u32, place: u32): u32 {
  const head = (gram - MIN_MATCH) * HEADS_SIZE + ((hash >> (32 - HASH_BITS)) << 2);
  if (gram < LONG_GRAM) place += (hash << HASH_BITS) & (-1 << PLACE_BITS);
  const distance = min(place - load<u32>(head, HEADS), TOO_FAR);
  store<u32>(head, place, HEADS);
  return distance;
}

/** @inline */
function distanceAddress(gram: u32, at: usize): usize {
  if (gram === LONG_GRAM) return CHAINS + ((at & (LONG_RING - 1)) << 1);
  return NEAREST + (gram - MIN_MATCH) * SHORT_RING * 2 + ((at & (SHORT_RING - 1)) << 1);
}

/** @inline */
function insertGrams(gram: u32, at: usize, end: usize): void {
  const offset = numbering;
  while (at < end) {
    const slot = distanceAddress(gram, at);
    const place: u32 = at + offset;
    const first = hashOf(gram, load<u32>(at), load<u32>(at, 2));
    if ((at & 3) !== 0 || at + 4 > end) {
      store<u16>(slot, replaceHead(gram, first, place));
      at++;
      continue;
    }
    const second = hashOf(gram, load<u32>(at, 1), load<u32>(at, 3));
    const third = hashOf(gram, load<u32>(at, 2), load<u32>(at, 4));
    const fourth = hashOf(gram, load<u32>(at, 3), load<u32>(at, 5));
    store<u16>(slot, replaceHead(gram, first, place));
    store<u16>(slot, replaceHead(gram, second, place + 1), 2);
    store<u16>(slot, replaceHead(gram, third, place + 2), 4);
    store<u16>(slot, replaceHead(gram, fourth, place + 3), 6);
    at += 4;
  }
}

/** The first place that has too few bytes after it, in input that ends at `end`, to be hashed. @inline */
export function hashableEnd(end: usize): usize {
  return end - (LONG_GRAM - 1);
}

/** Inserts the places that the parser needs from `at` to the end of its stretch, and returns that end. */
export function insertStretch(at: usize, end: usize): usize {
  const stretchEnd = min((at | (STRETCH - 1)) + 1, hashableEnd(end));
  const target = min(stretchEnd + LOOKAHEAD, hashableEnd(end));
  const isThorough = Settings.level >= FIRST_THOROUGH_LEVEL;
  const isFastest = Settings.level === 1;
  if (isThorough) insertGrams(MIN_MATCH, inserted, target);
  if (!isFastest) insertGrams(SHORT_GRAM, inserted, target);
  if (isThorough || isFastest) insertGrams(MIDDLE_GRAM, inserted, target);
  if (!isFastest) insertGrams(LONG_GRAM, inserted, target);
  inserted = max(inserted, target);
  return stretchEnd;
}

/** @inline */
export function chainDistance(at: usize): u32 {
  return load<u16>((at & (LONG_RING - 1)) << 1, CHAINS);
}

/** @inline */
export function nearestDistance(gram: u32, at: usize): u32 {
  return load<u16>(distanceAddress(gram, at));
}

/**
 * How many places from `at` on, up to eight, have no earlier gram within `reach`. Those past the end of the
 * stretch mean nothing.
 * @inline
 */
export function countUnmatched(gram: u32, at: usize, reach: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const isInReach = i16x8.le_u(v128.load(distanceAddress(gram, at)), i16x8.splat(<i16>reach));
    return ctz(i16x8.bitmask(isInReach) | (1 << 8));
  }
  let count: u32 = 0;
  while (count < 8 && nearestDistance(gram, at + count) > reach) count++;
  return count;
}

/** The gram that ends where a match of `length` fails. Any longer match repeats it. @inline */
export function failingGram(at: usize, length: u32): usize {
  return at + max(length + 1, LONG_GRAM) - LONG_GRAM;
}
