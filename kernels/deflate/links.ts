// For every place in the input, how far back the same few bytes (a "gram") last began, going by a hash.
//
// Links are made ahead of the parser, in a loop without branches, and for all places alike. So they depend
// only on the data, and a stream can be put aside and taken up again from its history alone.
import { FIRST_OPTIMAL_LEVEL, Settings } from './settings';
import { BUFFER, BUFFER_SIZE } from './window';
import { MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';

/** Long grams repeat seldom, so following their links from place to place finds long matches quickly. */
export const LONG_GRAM: u32 = 6;
/** Of each shorter gram, only the nearest place is worth knowing. */
export const SHORT_GRAM: u32 = 4;

const HASH_BITS: u32 = 16;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
const HEADS_SIZE: u32 = 4 << HASH_BITS;
const GRAM_LENGTHS: u32 = LONG_GRAM - MIN_MATCH + 1;
/** By gram length and hash, the number of the last place. */
const HEADS = memory.data(GRAM_LENGTHS * HEADS_SIZE, 64);

/** Links are made for this many places at a time, so that they are still in the cache when used. */
export const STRETCH: u32 = 4096;
/** Links are 16 bits, in rings. That of the long grams holds a window and a stretch; the others a stretch. */
const LONG_RING: u32 = 1 << 16;
const SHORT_RING: u32 = 2 * STRETCH;
const LONG_LINKS = memory.data(LONG_RING * 2, 64);
const SHORT_LINKS = memory.data((GRAM_LENGTHS - 1) * SHORT_RING * 2, 64);
/** A link that is beyond any window. */
const TOO_FAR: u32 = 0xffff;

/** A place's number is its address plus this. Raising it puts all earlier places out of reach at once. */
let numbering: u32 = 0;
/** The first place without links. */
let linked: usize = 0;

/** Forgets all links. They will be made again from the start of the buffer. */
export function resetLinks(): void {
  numbering += BUFFER_SIZE + TOO_FAR;
  if (numbering > 1 << 31) {
    memory.fill(HEADS, 0, GRAM_LENGTHS * HEADS_SIZE);
    numbering = TOO_FAR;
  }
  linked = BUFFER;
}

/** @inline */
function linkPlace(at: usize, place: u32, multiplier: u64, heads: usize, link: usize): void {
  const head = heads + (<usize>((load<u64>(at) * multiplier) >> (64 - HASH_BITS)) << 2);
  store<u16>(link, min(place - load<u32>(head), TOO_FAR));
  store<u32>(head, place);
}

function linkGrams(gram: u32, ring: usize, ringSize: u32, at: usize, end: usize): void {
  // The shift pushes the bytes after the gram out of the product.
  const multiplier = HASH_MULTIPLIER << (64 - 8 * gram);
  const heads = HEADS + (gram - MIN_MATCH) * HEADS_SIZE;
  while (at < end) {
    const stop = min<usize>(end, (at | (ringSize - 1)) + 1);
    let link = ring + ((at & (ringSize - 1)) << 1);
    for (let place: u32 = at + numbering; at < stop; at++, place++, link += 2) linkPlace(at, place, multiplier, heads, link);
  }
}

/** @inline */
function shortRing(gram: u32): usize {
  return SHORT_LINKS + (gram - MIN_MATCH) * SHORT_RING * 2;
}

/** The first place that has too few bytes after it, in input that ends at `end`, to have links. @inline */
export function linksEnd(end: usize): usize {
  return end - (LONG_GRAM - 1);
}

/** Makes the links that a search needs at any place of a stretch from `at`, and returns where that ends. */
export function linkStretch(at: usize, end: usize): usize {
  const stretchEnd = min(at + STRETCH, linksEnd(end));
  const target = min(stretchEnd + 2 * MAX_MATCH, linksEnd(end));
  linkGrams(LONG_GRAM, LONG_LINKS, LONG_RING, linked, target);
  for (let gram = MIN_MATCH; gram < LONG_GRAM; gram++) {
    if (gram === SHORT_GRAM || Settings.level >= FIRST_OPTIMAL_LEVEL) linkGrams(gram, shortRing(gram), SHORT_RING, linked, target);
  }
  linked = max(linked, target);
  return stretchEnd;
}

/** @inline */
export function longLink(at: usize): u32 {
  return load<u16>((at & (LONG_RING - 1)) << 1, LONG_LINKS);
}

/** @inline */
export function shortLink(gram: u32, at: usize): u32 {
  return load<u16>(shortRing(gram) + ((at & (SHORT_RING - 1)) << 1));
}
