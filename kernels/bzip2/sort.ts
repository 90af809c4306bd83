// Sorts rotations in linear time: Nong, Zhang and Chan's induced sorting (SA-IS), on a circle, so with no sentinel.
//
// A rotation is of type S if it is smaller than the next, and of type L if larger. An S after an L is LMS. Once the LMS
// rotations are in order, one pass up puts every L in order, and one pass down every S. The same passes, from any order,
// sort the stretches between LMS places. Their ranks make a text of half the length at most, which is sorted in turn.
//
// Rotations are queued by the type of the one before them, so each pass meets only those that it acts on, and has no
// branch to mispredict. The queue's first part has, for each symbol, the L after an L and then the LMS. Its second
// part has the L after an S and then the S after an S. A symbol's bucket points into those four.
import { BUCKETS, COLUMN, MARGIN, ORDER, POSITIONS_END, QUEUE, REDUCED_TEXTS, TEXT } from './layout';
import { textLength } from './runs';

// Offsets in a bucket.
const IS_S: u32 = 4;
const AFTER_S: u32 = 8;
/** Marks what the pass down has queued. */
const MARK: u32 = 0x80000000;

/** The row of the text itself. */
export let origin: u32 = 0;
let secondPart: usize = 0;

/** @inline */
function symbolAt<Unit>(text: usize, index: u32): u32 {
  return <u32>load<Unit>(text + index * sizeof<Unit>());
}

/** Sets up the buckets, and lists the LMS places before POSITIONS_END. Returns how many there are. */
function classify<Unit>(text: usize, length: u32, alphabetSize: u32): u32 {
  let symbol = symbolAt<Unit>(text, length - 1);
  store<Unit>(text - sizeof<Unit>(), symbol);
  let other: u32 = 0;
  while (other < length && symbolAt<Unit>(text, other) === symbol) other++;
  if (other === length) return 0;

  memory.fill(BUCKETS, 0, alphabetSize << 4);
  let isS = u32(symbol < symbolAt<Unit>(text, other));
  let listed = POSITIONS_END - 4;
  for (let place = <i32>length - 1; place >= 0; place--) {
    const before = symbolAt<Unit>(text, place - 1);
    const isAfterS = u32(before < symbol + isS);
    const counter = (symbol << 4) + isAfterS * AFTER_S + isS * IS_S;
    store<u32>(counter, load<u32>(counter, BUCKETS) + 4, BUCKETS);
    store<u32>(listed, place);
    listed -= u32(isS > isAfterS) << 2;
    symbol = before;
    isS = isAfterS;
  }

  // The pass down fills the S after an S from their end. The others are filled from their start.
  const end = BUCKETS + (alphabetSize << 4);
  let first = QUEUE;
  for (let bucket = BUCKETS; bucket < end; bucket += 16) {
    const middle = first + load<u32>(bucket);
    store<u32>(bucket, first);
    first = middle + load<u32>(bucket, IS_S);
    store<u32>(bucket, middle, IS_S);
  }
  secondPart = first;
  for (let bucket = BUCKETS; bucket < end; bucket += 16) {
    const size = load<u32>(bucket, AFTER_S) + load<u32>(bucket, AFTER_S + IS_S);
    store<u32>(bucket, first, AFTER_S);
    first += size;
    store<u32>(bucket, first, AFTER_S + IS_S);
  }
  return <u32>(POSITIONS_END - 4 - listed) >> 2;
}

/** @inline */
function queueLms<Unit>(text: usize, place: u32): void {
  const bucket = symbolAt<Unit>(text, place) << 4;
  const slot = load<u32>(bucket, BUCKETS + IS_S);
  store<u32>(bucket, slot + 4, BUCKETS + IS_S);
  store<u32>(slot, place);
}

/** Notes a rotation's row, given as four times that. Of the first level only the last column is wanted. @inline */
function record<Unit>(offset: u32, place: u32, before: u32): void {
  if (sizeof<Unit>() === 1) {
    store<u8>(offset >> 2, before, COLUMN);
    if (place === 0) origin = offset >> 2;
  } else store<u32>(offset, place, ORDER);
}

/** The two passes. A rotation's row is the number of those before it in both parts of the queue. @inline */
function induce<Unit>(text: usize, length: u32, isFinal: bool): void {
  const middle = secondPart;
  const bases = <u32>(QUEUE + middle);
  for (let at = QUEUE; at < middle; at += 4) {
    let place = load<u32>(at);
    if (place === 0) place = length;
    const symbol = symbolAt<Unit>(text, --place);
    const before = symbolAt<Unit>(text, place - 1);
    const pointer = (symbol << 4) + u32(before < symbol) * AFTER_S;
    const slot = load<u32>(pointer, BUCKETS);
    if (isFinal) record<Unit>(slot + load<u32>(pointer ^ AFTER_S, BUCKETS) - bases, place, before);
    store<u32>(pointer, slot + 4, BUCKETS);
    store<u32>(slot, place);
  }
  for (let at = QUEUE + (length << 2) - 4; at >= middle; at -= 4) {
    let place = load<u32>(at) & ~MARK;
    if (place === 0) place = length;
    const symbol = symbolAt<Unit>(text, --place);
    const before = symbolAt<Unit>(text, place - 1);
    const pointer = (symbol << 4) + u32(before <= symbol) * AFTER_S;
    const slot = load<u32>(pointer, BUCKETS + IS_S) - 4;
    if (isFinal) record<Unit>(slot + load<u32>(pointer ^ AFTER_S, BUCKETS + IS_S) - bases, place, before);
    store<u32>(pointer, slot, BUCKETS + IS_S);
    store<u32>(slot, place | MARK);
  }
}

/** Leaves the LMS places at the start of the queue, in the order of their stretches. */
function sortStretches<Unit>(text: usize, length: u32, positions: usize): void {
  for (let at = positions; at < POSITIONS_END; at += 4) queueLms<Unit>(text, load<u32>(at));
  induce<Unit>(text, length, false);
  for (let at = QUEUE, out = QUEUE, end = secondPart; at < end; at += 4) {
    const entry = load<u32>(at);
    store<u32>(out, entry & ~MARK);
    out += (entry >> 31) << 2;
  }
}

function areEqualRound<Unit>(text: usize, length: u32, a: u32, b: u32, size: u32): bool {
  for (; size !== 0; size--) {
    if (symbolAt<Unit>(text, a) !== symbolAt<Unit>(text, b)) return false;
    if (++a === length) a = 0;
    if (++b === length) b = 0;
  }
  return true;
}

/** Writes the rank of each stretch to `reduced`, equal ones alike. Returns how many ranks there are. */
function rankStretches<Unit>(text: usize, length: u32, count: u32, reduced: usize): u32 {
  // LMS places are two apart at least, so half a place is a key: to a stretch's size, and then to its rank.
  const positions = POSITIONS_END - (count << 2);
  let next = load<u32>(positions) + length;
  for (let at = POSITIONS_END - 4; at >= positions; at -= 4) {
    const place = load<u32>(at);
    store<u32>((place >> 1) << 2, next - place + 1, BUCKETS);
    next = place;
  }
  const wrapping = load<u32>(POSITIONS_END - 4);
  let ranks: u32 = 0;
  let last: u32 = 0;
  let lastSize: u32 = 0;
  for (let at = QUEUE; at < QUEUE + (count << 2); at += 4) {
    const place = load<u32>(at);
    const size = load<u32>((place >> 1) << 2, BUCKETS);
    const differences = i8x16.ne(
      v128.load(text + place * sizeof<Unit>()),
      v128.load(text + last * sizeof<Unit>()),
    );
    const alike = <u32>ctz(i8x16.bitmask(differences) | 0x10000) / <u32>sizeof<Unit>();
    let isSame = u32(size === lastSize) & u32(alike >= size);
    const isUnsure = u32(alike === 16 / <u32>sizeof<Unit>()) & u32(size > alike);
    if (isUnsure | u32(place === wrapping) | u32(last === wrapping))
      isSame = u32(size === lastSize && areEqualRound<Unit>(text, length, place, last, size));
    ranks += isSame ^ 1;
    store<u32>((place >> 1) << 2, ranks - 1, BUCKETS);
    last = place;
    lastSize = size;
  }
  for (let at: u32 = 0; at < count << 2; at += 4)
    store<u32>(reduced + at, load<u32>((load<u32>(positions + at) >> 1) << 2, BUCKETS));
  return ranks;
}

/** From the ORDER of the LMS rotations to that of all. */
function sortFromLms<Unit>(text: usize, length: u32, count: u32): void {
  const positions = POSITIONS_END - (count << 2);
  for (let at: u32 = 0; at < count << 2; at += 4)
    queueLms<Unit>(text, load<u32>(positions + (load<u32>(at, ORDER) << 2)));
  induce<Unit>(text, length, true);
}

/** `free` is where the next level's text may go. */
function sortRotations<Unit>(text: usize, length: u32, alphabetSize: u32, free: usize): void {
  const count = classify<Unit>(text, length, alphabetSize);
  if (count === 0) {
    // All symbols are the same, so any order is right.
    for (let place: u32 = 0; place < length; place++)
      record<Unit>(place << 2, place, symbolAt<Unit>(text, 0));
    return;
  }
  const reduced = free + MARGIN;
  sortStretches<Unit>(text, length, POSITIONS_END - (count << 2));
  const ranks = rankStretches<Unit>(text, length, count, reduced);
  if (ranks < count) sortRotations<u32>(reduced, count, ranks, reduced + (count << 2));
  else
    for (let index: u32 = 0; index < count; index++)
      store<u32>(load<u32>(reduced + (index << 2)) << 2, index, ORDER);
  // The levels below have used the buckets and the list. Keeping them for each would double the memory.
  classify<Unit>(text, length, alphabetSize);
  sortFromLms<Unit>(text, length, count);
}

/** The Burrows–Wheeler transform, from TEXT to COLUMN. */
export function transform(): void {
  sortRotations<u8>(TEXT, textLength, 256, REDUCED_TEXTS);
}
