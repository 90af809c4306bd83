// The match finder's hash chains. For every place in the input they give the distance back to where the same
// few bytes (a "gram") last began, going by a hash. That place has a distance of its own, and so on.
//
// Places are inserted ahead of the parser, in a loop that never asks what it found, and all of them alike.
// So the chains depend only on the data, and a stream can be taken up again from its history alone.

import { MAX_MATCH, MIN_MATCH, WINDOW_SIZE } from '../shared/rfc1951';
import { held, heldWord } from '../shared/vectors';
import { BUFFER, BUFFER_SIZE, matchLength, VECTOR } from './window';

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
 * By gram length and hash, the number of the last place. Above that it has a tag, more bits of the hash, so
 * that a gram which only shares the head seems too far back. Chains go by the number alone, and never break.
 */
const HEADS = memory.data(GRAM_LENGTHS * HEADS_SIZE, 64);
const PLACE_BITS: u32 = 26;
const PLACE_MASK: u32 = (1 << PLACE_BITS) - 1;

/** This many places are inserted at a time, so that they are still in the cache when used. */
export const STRETCH: u32 = 4096;
/** A parser may put a match off by two bytes for each byte of length, and then looks at its last gram. */
const LOOKAHEAD: u32 = 3 * MAX_MATCH;
/** Distances are 16 bits, in rings. That of the chains holds a window and a stretch; those of the nearest grams a stretch. */
const LONG_RING: u32 = 1 << 16;
const SHORT_RING: u32 = 2 * STRETCH;
const CHAINS = memory.data(LONG_RING * 2, 64);
/** The start of each is repeated after its end, so that a vector can be read from any place. */
const NEAREST_SIZE: u32 = SHORT_RING * 2 + 64;
const NEAREST = memory.data(GRAM_LENGTHS * NEAREST_SIZE, 64);
/** A distance that is beyond any window. */
export const TOO_FAR: u32 = 0xffff;

/** A place's number is its address plus this. Raising it puts all earlier places out of reach at once. */
let numbering: u32 = 0;
/** By gram length, the first place that is not inserted. */
const INSERTED = memory.data((LONG_GRAM + 1) * 4, 16);
/** Which gram lengths the parser of this piece needs, as a set of bits. */
export let grams: u32 = 0;
let hasGaps = false;

/** Forgets all chains. They will be made again from the start of the buffer. */
export function resetChains(): void {
  let inserted = BUFFER;
  for (let gram = MIN_MATCH; gram <= LONG_GRAM; gram++) {
    inserted = max(inserted, load<u32>(gram << 2, INSERTED));
    store<u32>(gram << 2, BUFFER, INSERTED);
  }
  hasGaps = false;
  numbering += inserted - BUFFER + TOO_FAR;
  if (numbering + BUFFER + BUFFER_SIZE >= 1 << PLACE_BITS) {
    memory.fill(HEADS, 0, GRAM_LENGTHS * HEADS_SIZE);
    numbering = TOO_FAR;
  }
}

/** Keeps the chains while the buffer's content moves `shift` bytes toward its start, if the rings allow that. */
export function slideChains(shift: u32): void {
  if (shift % LONG_RING !== 0 || numbering + shift + BUFFER + BUFFER_SIZE >= 1 << PLACE_BITS) {
    resetChains();
    return;
  }
  numbering += shift;
  for (let gram = MIN_MATCH; gram <= LONG_GRAM; gram++)
    store<u32>(gram << 2, max<u32>(load<u32>(gram << 2, INSERTED), BUFFER + shift) - shift, INSERTED);
}

/** The first place that is not inserted. @inline */
export function insertedEnd(gram: u32): usize {
  return load<u32>(gram << 2, INSERTED);
}

/** For a parser that has inserted only some of the places before `at`. The next piece starts afresh. */
export function skipTo(gram: u32, at: usize): void {
  store<u32>(gram << 2, at, INSERTED);
  hasGaps = true;
}

/** Begins a piece, whose parser needs grams of these `lengths`. */
export function useGrams(lengths: u32): void {
  if (hasGaps) resetChains();
  grams = lengths;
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

/** @inline */
export function ringOf(gram: u32): usize {
  return NEAREST + (gram - MIN_MATCH) * NEAREST_SIZE;
}

/** @inline */
export function slotIn(ring: usize, at: usize): usize {
  return ring + ((at & (SHORT_RING - 1)) << 1);
}

/** Where the distance to the nearest gram is kept. It is `TOO_FAR` unless the tags agree. @inline */
export function nearestSlot(gram: u32, at: usize): usize {
  return slotIn(ringOf(gram), at);
}

/** @inline */
export function chainSlot(at: usize): usize {
  return CHAINS + ((at & (LONG_RING - 1)) << 1);
}

/** Makes `at` the head for its hash. If it `compares`, returns how far its entry is from the old head's. @inline */
export function replaceHead(gram: u32, at: usize, compares: bool = true): u32 {
  const hash = hashOf(gram, load<u32>(at), load<u32>(at, 2));
  const head = (gram - MIN_MATCH) * HEADS_SIZE + ((hash >> (32 - HASH_BITS)) << 2);
  const entry = <u32>at + numbering + ((hash << HASH_BITS) & ~PLACE_MASK);
  // A load may trap, so no compiler drops one whose value is not used.
  const difference = compares ? entry - load<u32>(head, HEADS) : 0;
  store<u32>(head, entry, HEADS);
  return difference;
}

/** @inline */
function insertEach(gram: u32, at: usize, end: usize): void {
  for (; at < end; at++) {
    const difference = replaceHead(gram, at);
    store<u16>(nearestSlot(gram, at), min(difference, TOO_FAR));
    if (gram === LONG_GRAM) store<u16>(chainSlot(at), min(difference & PLACE_MASK, TOO_FAR));
  }
}

/** Spelled out, so that each loop has its gram as a constant. */
function insertSingly(gram: u32, at: usize, end: usize): void {
  if (gram === MIN_MATCH) insertEach(MIN_MATCH, at, end);
  else if (gram === SHORT_GRAM) insertEach(SHORT_GRAM, at, end);
  else if (gram === MIDDLE_GRAM) insertEach(MIDDLE_GRAM, at, end);
  else insertEach(LONG_GRAM, at, end);
}

// The same for whole vectors, in two loops over a batch: one hashes, and one swaps heads. Stores to scattered lines set the
// pace, so the second loop gathers the old entries in registers. Of sixteen places, vector k has those from k on in steps of
// four, since one load gives their first four bytes.
const BATCH: u32 = 256;
/** A group lists, for sixteen places, where their heads are, and then their new entries. */
const ENTRIES: usize = VECTOR * 4;
const GROUP_SIZE: usize = 2 * ENTRIES;
const GROUPS = memory.data(<i32>((BATCH / VECTOR) * GROUP_SIZE), 64);
const LANE_PLACES = memory.data<u32>([0, 4, 8, 12], 16);

/** Hashes the places of one vector, and lists their heads and their new entries. @inline */
function hashFour<Gram>(
  at: usize,
  slot: usize,
  front: v128,
  rear: v128,
  heads: v128,
  tags: v128,
  places: v128,
): void {
  let hash = i32x4.mul(v128.load(at), front);
  if (sizeof<Gram>() > 4) hash = i32x4.add(hash, i32x4.mul(v128.load(at, 2), rear));
  v128.store(slot, i32x4.add(i32x4.shl(i32x4.shr_u(hash, 32 - HASH_BITS), 2), heads));
  v128.store(slot, i32x4.add(v128.and(i32x4.shl(hash, HASH_BITS), tags), places), ENTRIES);
}

/** `Gram` is a type that holds the gram, so that each size gets a loop of its own. */
function hashBatch<Gram>(gram: u32, at: usize, groupsEnd: usize): void {
  const front = held(i32x4.splat(hashOf(gram, 1, 0)));
  const rear = held(i32x4.splat(hashOf(gram, 0, 1)));
  const heads = held(i32x4.splat(HEADS + (gram - MIN_MATCH) * HEADS_SIZE));
  const tags = held(i32x4.splat(~PLACE_MASK));
  const one = held(i32x4.splat(1));
  const rest = held(i32x4.splat(VECTOR - 3));
  let places = i32x4.add(i32x4.splat(at + numbering), v128.load(LANE_PLACES));
  for (let group = GROUPS; group < groupsEnd; group += GROUP_SIZE, at += VECTOR) {
    hashFour<Gram>(at, group, front, rear, heads, tags, places);
    places = i32x4.add(places, one);
    hashFour<Gram>(at + 1, group + 16, front, rear, heads, tags, places);
    places = i32x4.add(places, one);
    hashFour<Gram>(at + 2, group + 32, front, rear, heads, tags, places);
    places = i32x4.add(places, one);
    hashFour<Gram>(at + 3, group + 48, front, rear, heads, tags, places);
    places = i32x4.add(places, rest);
  }
}

/** Swaps one place's head, whose old entry joins `old`. A lane must be a constant, so it is the alignment of a type. @inline */
function swapHead<Lane>(slot: usize, old: v128): v128 {
  const head = load<u32>(slot, 4 * alignof<Lane>());
  old =
    alignof<Lane>() === 0 ? v128.load_zero<u32>(head) : v128.load_lane<u32>(head, old, <u8>alignof<Lane>());
  store<u32>(head, load<u32>(slot, 4 * alignof<Lane>() + ENTRIES));
  return old;
}

/** Stores sixteen distances in the order of their places. @inline */
function storeDistances(slot: usize, a: v128, b: v128, c: v128, d: v128): void {
  const even = i16x8.narrow_i32x4_u(a, b);
  const odd = i16x8.narrow_i32x4_u(c, d);
  const low = v128.shuffle<u16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11);
  const high = v128.shuffle<u16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15);
  v128.store(slot, v128.shuffle<u16>(low, high, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(slot, v128.shuffle<u16>(low, high, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

function insertBatch(gram: u32, at: usize, count: u32): void {
  const groupsEnd = GROUPS + (count / VECTOR) * GROUP_SIZE;
  if (gram > 4) hashBatch<u64>(gram, at, groupsEnd);
  else hashBatch<u32>(gram, at, groupsEnd);
  const tags = held(i32x4.splat(~PLACE_MASK));
  const far = held(i32x4.splat(TOO_FAR));
  const ring = heldWord(ringOf(gram));
  for (let group = GROUPS; group < groupsEnd; group += GROUP_SIZE, at += VECTOR) {
    let a = swapHead<u8>(group, far);
    let b = swapHead<u8>(group + 16, far);
    let c = swapHead<u8>(group + 32, far);
    let d = swapHead<u8>(group + 48, far);
    a = swapHead<u16>(group, a);
    b = swapHead<u16>(group + 16, b);
    c = swapHead<u16>(group + 32, c);
    d = swapHead<u16>(group + 48, d);
    a = swapHead<u32>(group, a);
    b = swapHead<u32>(group + 16, b);
    c = swapHead<u32>(group + 32, c);
    d = swapHead<u32>(group + 48, d);
    a = swapHead<u64>(group, a);
    b = swapHead<u64>(group + 16, b);
    c = swapHead<u64>(group + 32, c);
    d = swapHead<u64>(group + 48, d);
    a = i32x4.sub(v128.load(group, ENTRIES), a);
    b = i32x4.sub(v128.load(group, ENTRIES + 16), b);
    c = i32x4.sub(v128.load(group, ENTRIES + 32), c);
    d = i32x4.sub(v128.load(group, ENTRIES + 48), d);
    storeDistances(
      slotIn(ring, at),
      i32x4.min_u(a, far),
      i32x4.min_u(b, far),
      i32x4.min_u(c, far),
      i32x4.min_u(d, far),
    );
    if (gram !== LONG_GRAM) continue;
    storeDistances(
      chainSlot(at),
      v128.andnot(a, tags),
      v128.andnot(b, tags),
      v128.andnot(c, tags),
      v128.andnot(d, tags),
    );
  }
}

/**
 * Where the data goes on with a short period, each place would wait for the head that the one before has just
 * stored. But the distances are known: all are that period. Says whether this is so, and they were stored.
 */
function insertPeriodic(gram: u32, start: usize, count: u32): bool {
  const period = nearestDistance(gram, start - 1);
  if (period > VECTOR || matchLength(start, period, count + LONG_GRAM) < count + LONG_GRAM) return false;
  const periods = i16x8.splat(<i16>period);
  const before = nearestSlot(gram, start - VECTOR);
  // This shows that the places of one period have heads of their own.
  if (
    !i16x8.all_true(v128.and(i16x8.eq(v128.load(before), periods), i16x8.eq(v128.load(before, 16), periods)))
  )
    return false;
  for (let at = start + count - period; at < start + count; at++) replaceHead(gram, at);
  for (let at = start; at < start + count; at += 8) {
    v128.store(nearestSlot(gram, at), periods);
    if (gram === LONG_GRAM) v128.store(chainSlot(at), periods);
  }
  return true;
}

function insertGrams(gram: u32, at: usize, end: usize): void {
  if (ASC_FEATURE_SIMD && end >= at + 2 * VECTOR) {
    const aligned = (at + VECTOR - 1) & ~(VECTOR - 1);
    insertSingly(gram, at, aligned);
    for (at = aligned; at + VECTOR <= end; ) {
      const count = min<u32>(BATCH, (end - at) & ~(VECTOR - 1));
      const canRepeat = at > aligned && at + count < end;
      if (!canRepeat || !insertPeriodic(gram, at, count)) insertBatch(gram, at, count);
      at += count;
    }
  }
  insertSingly(gram, at, end);
}

/** The first place that has too few bytes after it, in input that ends at `end`, to be hashed. @inline */
export function hashableEnd(end: usize): usize {
  return end - (LONG_GRAM - 1);
}

/** Inserts the places that a parser needs from `at` to the end of its stretch, and returns that end. */
export function insertStretch(at: usize, end: usize): usize {
  const stretchEnd = min(at + STRETCH, hashableEnd(end));
  const target = min(stretchEnd + LOOKAHEAD, hashableEnd(end));
  for (let gram = MIN_MATCH; gram <= LONG_GRAM; gram++) {
    if (!(grams & (1 << gram))) continue;
    // A gram that was out of use has only the window to catch up on.
    const from = max<u32>(load<u32>(gram << 2, INSERTED), at - WINDOW_SIZE - LOOKAHEAD);
    insertGrams(gram, from, target);
    if (ASC_FEATURE_SIMD) v128.store(nearestSlot(gram, 0), v128.load(nearestSlot(gram, 0)), SHORT_RING * 2);
    store<u32>(gram << 2, max<u32>(from, target), INSERTED);
  }
  return stretchEnd;
}

/** @inline */
export function chainDistance(at: usize): u32 {
  return load<u16>((at & (LONG_RING - 1)) << 1, CHAINS);
}

/** @inline */
export function nearestDistance(gram: u32, at: usize): u32 {
  return load<u16>(nearestSlot(gram, at));
}

/**
 * How many places from `at` on, up to eight, have no earlier gram within `reach`. Those past the end of the
 * stretch mean nothing.
 * @inline
 */
export function countUnmatched(ring: usize, at: usize, reach: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const isInReach = i16x8.le_u(v128.load(slotIn(ring, at)), i16x8.splat(<i16>reach));
    return ctz(i16x8.bitmask(isInReach) | (1 << 8));
  }
  let count: u32 = 0;
  while (count < 8 && <u32>load<u16>(slotIn(ring, at + count)) > reach) count++;
  return count;
}

/** The gram that ends where a match of `length` fails. Any longer match repeats it. @inline */
export function failingGram(at: usize, length: u32): usize {
  return at + max(length + 1, LONG_GRAM) - LONG_GRAM;
}
