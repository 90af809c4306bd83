// For every place in the input, how far back the same few bytes (a "gram") last began, going by a hash.
//
// Links are made ahead of the parser, in a loop that never asks what it found, and for all places alike.
// So they depend only on the data, and a stream can be taken up again from its history alone.
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { FIRST_THOROUGH_LEVEL, Settings } from './settings';
import { BUFFER, BUFFER_SIZE } from './window';

/** Long grams repeat seldom, so following their links from place to place finds long matches quickly. */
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
 * hash, so that one which only shares the head seems too far back. A long gram's links must not break.
 */
const HEADS = memory.data(GRAM_LENGTHS * HEADS_SIZE, 64);
const PLACE_BITS: u32 = 26;

/** Links are made for this many places at a time, so that they are still in the cache when used. */
const STRETCH: u32 = 4096;
/** A parser may put a match off by two bytes for each byte of length, and then looks at its last gram. */
const LOOKAHEAD: u32 = 3 * MAX_MATCH;
/** Links are 16 bits, in rings. That of the long grams holds a window and a stretch; the others a stretch. */
const LONG_RING: u32 = 1 << 16;
const SHORT_RING: u32 = 2 * STRETCH;
const LONG_LINKS = memory.data(LONG_RING * 2, 64);
const SHORT_LINKS = memory.data((GRAM_LENGTHS - 1) * SHORT_RING * 2 + 16, 64);
/** A link that is beyond any window. */
const TOO_FAR: u32 = 0xffff;

/** A place's number is its address plus this. Raising it puts all earlier places out of reach at once. */
let numbering: u32 = 0;
/** The first place without links. */
let linked: usize = BUFFER;

/** Forgets all links. They will be made again from the start of the buffer. */
export function resetLinks(): void {
  numbering += linked - BUFFER + TOO_FAR;
  if (numbering + BUFFER + BUFFER_SIZE >= 1 << PLACE_BITS) {
    memory.fill(HEADS, 0, GRAM_LENGTHS * HEADS_SIZE);
    numbering = TOO_FAR;
  }
  linked = BUFFER;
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

/** Makes `place` the head for its hash, and returns its link. @inline */
function replaceHead(gram: u32, hash: u32, place: u32): u32 {
  const head = (gram - MIN_MATCH) * HEADS_SIZE + ((hash >> (32 - HASH_BITS)) << 2);
  if (gram < LONG_GRAM) place += (hash << HASH_BITS) & (-1 << PLACE_BITS);
  const link = min(place - load<u32>(head, HEADS), TOO_FAR);
  store<u32>(head, place, HEADS);
  return link;
}

/** @inline */
function linkAddress(gram: u32, at: usize): usize {
  if (gram === LONG_GRAM) return LONG_LINKS + ((at & (LONG_RING - 1)) << 1);
  return SHORT_LINKS + (gram - MIN_MATCH) * SHORT_RING * 2 + ((at & (SHORT_RING - 1)) << 1);
}

/** @inline */
function linkGrams(gram: u32, at: usize, end: usize): void {
  const offset = numbering;
  while (at < end) {
    const link = linkAddress(gram, at);
    const place: u32 = at + offset;
    const first = hashOf(gram, load<u32>(at), load<u32>(at, 2));
    if ((at & 3) !== 0 || at + 4 > end) {
      store<u16>(link, replaceHead(gram, first, place));
      at++;
      continue;
    }
    const second = hashOf(gram, load<u32>(at, 1), load<u32>(at, 3));
    const third = hashOf(gram, load<u32>(at, 2), load<u32>(at, 4));
    const fourth = hashOf(gram, load<u32>(at, 3), load<u32>(at, 5));
    store<u16>(link, replaceHead(gram, first, place));
    store<u16>(link, replaceHead(gram, second, place + 1), 2);
    store<u16>(link, replaceHead(gram, third, place + 2), 4);
    store<u16>(link, replaceHead(gram, fourth, place + 3), 6);
    at += 4;
  }
}

/** The first place that has too few bytes after it, in input that ends at `end`, to have links. @inline */
export function linksEnd(end: usize): usize {
  return end - (LONG_GRAM - 1);
}

/** Makes the links that the parser needs from `at` to the end of its stretch, and returns that end. */
export function linkStretch(at: usize, end: usize): usize {
  const stretchEnd = min((at | (STRETCH - 1)) + 1, linksEnd(end));
  const target = min(stretchEnd + LOOKAHEAD, linksEnd(end));
  const isThorough = Settings.level >= FIRST_THOROUGH_LEVEL;
  const isFastest = Settings.level === 1;
  if (isThorough) linkGrams(MIN_MATCH, linked, target);
  if (!isFastest) linkGrams(SHORT_GRAM, linked, target);
  if (isThorough || isFastest) linkGrams(MIDDLE_GRAM, linked, target);
  if (!isFastest) linkGrams(LONG_GRAM, linked, target);
  linked = max(linked, target);
  return stretchEnd;
}

/** @inline */
export function longLink(at: usize): u32 {
  return load<u16>((at & (LONG_RING - 1)) << 1, LONG_LINKS);
}

/** @inline */
export function shortLink(gram: u32, at: usize): u32 {
  return load<u16>(linkAddress(gram, at));
}

/**
 * How many places from `at` on, up to eight, have no link within `reach`. Those past the end of the
 * stretch mean nothing.
 * @inline
 */
export function countUnlinked(gram: u32, at: usize, reach: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const isLinked = i16x8.le_u(v128.load(linkAddress(gram, at)), i16x8.splat(<i16>reach));
    return ctz(i16x8.bitmask(isLinked) | (1 << 8));
  }
  let count: u32 = 0;
  while (count < 8 && shortLink(gram, at + count) > reach) count++;
  return count;
}

/** The gram that ends where a match of `length` fails. Any longer match repeats it. @inline */
export function failingGram(at: usize, length: u32): usize {
  return at + max(length + 1, LONG_GRAM) - LONG_GRAM;
}
