// Finds a candidate for every position of the input: the nearest earlier position that begins with the same few bytes
// (a "gram"), going by a hash. That position has a candidate of its own, so the links also form zlib's hash chains.
//
// Every position is inserted alike, in loops that never ask what they found. So a link within the window depends only on
// the data, and a stream can be taken up again from its history alone. Nothing may depend on a link that leaves the window,
// or on how far a gap reaches before its batch: those hold whatever came before.
import { WINDOW_SIZE } from '../shared/rfc1951';
import { held, heldWord } from '../shared/vectors';
import { Settings } from './settings';
import { BUFFER, BUFFER_SIZE, VECTOR } from './window';

const HASH_BITS: u32 = 16;
const FRONT_MULTIPLIER: u32 = 0x9e3779b1;
const REAR_MULTIPLIER: u32 = 0x7f4a7c15;
const HEADS_SIZE: u32 = 4 << HASH_BITS;
/**
 * By hash, the number of the last position. Above that is a tag, which is more bits of the hash. Two entries with
 * different tags seem to be far apart, so most false candidates are dropped without a look at the data.
 */
const HEADS = memory.data(HEADS_SIZE, 64);
const NUMBER_BITS: u32 = 26;
const NUMBER_MASK: u32 = (1 << NUMBER_BITS) - 1;
/** A distance that is beyond any window. */
const TOO_FAR: u32 = 0xffff;

// These two tables are indexed by the address of a position, so each is named by where address 0 would be. That is a
// valid address because window.ts, which this file imports, lies lower in memory.

/** A lane's cursor stops less than this many positions before the buffer, and reads the tables there. */
const FRONT: u32 = 1024;

/** Levels 10 to 12 use a list of links for each of four lengths of gram. The other levels use the first. */
const LISTS: u32 = 4;
const LIST_SIZE: u32 = 2 * BUFFER_SIZE;
/** The 16-bit distance back to the last position with the same hash, whatever its tag. */
const LINKS = memory.data(2 * FRONT + LISTS * LIST_SIZE, 64) + 2 * FRONT - 2 * BUFFER;
/** How far back the last position is that has a candidate in reach with the same tag. It is 0 for such a one, and at most 255. */
const GAPS = memory.data(FRONT + BUFFER_SIZE, 64) + FRONT - BUFFER;

/** A position's number is its address plus this. Raising it puts all earlier positions out of reach at once. */
let numbering: u32 = 0;
/** The first position that is not inserted. */
let inserted: usize = BUFFER;
let currentGram: u32 = 0;
let currentList: usize = 0;

// A hash is the sum of a gram's first four bytes and its last four, each times a factor.
let frontFactor: u32 = 0;
let rearFactor: u32 = 0;

/** @inline */
export function linkAt(at: usize, list: u32 = 0): u32 {
  return load<u16>((at << 1) + list * LIST_SIZE, LINKS);
}

/** @inline */
export function gapAt(at: usize): u32 {
  return load<u8>(at, GAPS);
}

export function forgetCandidates(): void {
  numbering += inserted - BUFFER + TOO_FAR;
  inserted = BUFFER;
  if (numbering + BUFFER + BUFFER_SIZE > NUMBER_MASK) {
    memory.fill(HEADS, 0, HEADS_SIZE);
    numbering = TOO_FAR;
  }
}

/** Keeps the links of the last window, while the buffer's content moves `shift` bytes toward its start. */
export function slideCandidates(shift: u32): void {
  if (inserted < BUFFER + shift || numbering + shift + BUFFER + BUFFER_SIZE > NUMBER_MASK) {
    forgetCandidates();
    return;
  }
  numbering += shift;
  inserted -= shift;
  memory.copy(LINKS + 2 * BUFFER, LINKS + 2 * (BUFFER + shift), 2 * WINDOW_SIZE);
}

/** Chooses grams of 3 to 8 bytes for the next piece. If that is a change, the window will be inserted again. */
export function useGram(gram: u32, list: u32 = 0): void {
  if (gram !== currentGram) forgetCandidates();
  currentGram = gram;
  currentList = LINKS + list * LIST_SIZE;
  // The shift pushes the fourth byte out of the product.
  frontFactor = FRONT_MULTIPLIER << (gram < 4 ? 8 : 0);
  rearFactor = gram > 4 ? REAR_MULTIPLIER : 0;
}

function insertEach(at: usize, end: usize): void {
  const rear = currentGram - 4;
  const maxDistance = Settings.maxDistance;
  for (let gap = gapAt(at - 1); at < end; at++) {
    const hash = load<u32>(at) * frontFactor + load<u32>(at + rear) * rearFactor;
    const head = (hash >> (32 - HASH_BITS)) << 2;
    const entry = <u32>at + numbering + ((hash << HASH_BITS) & ~NUMBER_MASK);
    const difference = entry - load<u32>(head, HEADS);
    gap = select<u32>(0, min(gap + 1, 0xff), difference <= maxDistance);
    store<u32>(head, entry, HEADS);
    store<u16>(currentList + (at << 1), min(difference & NUMBER_MASK, TOO_FAR));
    store<u8>(at, gap, GAPS);
  }
}

// The rest does the same with vectors, in two loops over a strip of positions: one hashes, and one swaps heads. They work on
// groups of sixteen. Vector k of a group has the positions k, k + 4, k + 8 and k + 12, since one load gives their bytes.
const STRIP: u32 = 256;
/** A group lists where its sixteen heads are, and from this offset, their new entries. */
const ENTRIES: usize = VECTOR * 4;
const GROUP_SIZE: usize = 2 * ENTRIES;
const GROUPS = memory.data(<i32>((STRIP / VECTOR) * GROUP_SIZE), 64);
const FIRST_POSITIONS = memory.data<u32>([0, 4, 8, 12], 16);
const ORDINALS = memory.data<u8>([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], 16);

/** @inline */
function hashFour(
  at: usize,
  rearAt: usize,
  slot: usize,
  front: v128,
  rear: v128,
  tags: v128,
  numbers: v128,
): void {
  const hash = i32x4.add(i32x4.mul(v128.load(at), front), i32x4.mul(v128.load(rearAt), rear));
  v128.store(slot, i32x4.shl(i32x4.shr_u(hash, 32 - HASH_BITS), 2));
  v128.store(slot, i32x4.add(v128.and(i32x4.shl(hash, HASH_BITS), tags), numbers), ENTRIES);
}

function hashStrip(at: usize, groupsEnd: usize): void {
  const front = held(i32x4.splat(frontFactor));
  const rear = held(i32x4.splat(rearFactor));
  const tags = held(i32x4.splat(~NUMBER_MASK));
  const one = held(i32x4.splat(1));
  const rest = held(i32x4.splat(VECTOR - 3));
  let numbers = i32x4.add(i32x4.splat(at + numbering), v128.load(FIRST_POSITIONS));
  let rearAt = at + currentGram - 4;
  for (let group = GROUPS; group < groupsEnd; group += GROUP_SIZE, at += VECTOR, rearAt += VECTOR) {
    hashFour(at, rearAt, group, front, rear, tags, numbers);
    numbers = i32x4.add(numbers, one);
    hashFour(at + 1, rearAt + 1, group + 16, front, rear, tags, numbers);
    numbers = i32x4.add(numbers, one);
    hashFour(at + 2, rearAt + 2, group + 32, front, rear, tags, numbers);
    numbers = i32x4.add(numbers, one);
    hashFour(at + 3, rearAt + 3, group + 48, front, rear, tags, numbers);
    numbers = i32x4.add(numbers, rest);
  }
}

/** Swaps one position's head, and puts the old entry into `old`. Its index there must be a constant, so it is the alignment of a type. @inline */
function swapHead<Index>(slot: usize, old: v128): v128 {
  const head = load<u32>(slot, 4 * alignof<Index>());
  old =
    alignof<Index>() === 0
      ? v128.load_zero<u32>(head, HEADS)
      : v128.load_lane<u32>(head, old, <u8>alignof<Index>(), HEADS);
  store<u32>(head, load<u32>(slot, 4 * alignof<Index>() + ENTRIES), HEADS);
  return old;
}

/** Stores the sixteen links of a group in the order of their positions. @inline */
function storeLinks(slot: usize, a: v128, b: v128, c: v128, d: v128): void {
  const even = i16x8.narrow_i32x4_u(a, b);
  const odd = i16x8.narrow_i32x4_u(c, d);
  const low = v128.shuffle<u16>(even, odd, 0, 8, 1, 9, 2, 10, 3, 11);
  const high = v128.shuffle<u16>(even, odd, 4, 12, 5, 13, 6, 14, 7, 15);
  v128.store(slot, v128.shuffle<u16>(low, high, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(slot, v128.shuffle<u16>(low, high, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

/** For two vectors of differences, whether each is within `reach`, in 16 bits. @inline */
function areInReach(a: v128, b: v128, reach: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.eq(i32x4.min_u(a, reach), a), i32x4.eq(i32x4.min_u(b, reach), b));
}

/** Each byte becomes the largest of those up to it, in four doubling steps. @inline */
function runningMaximum(bytes: v128, zero: v128): v128 {
  bytes = i8x16.max_u(
    bytes,
    v128.shuffle<u8>(zero, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30),
  );
  bytes = i8x16.max_u(bytes, v128.shuffle<u16>(zero, bytes, 7, 8, 9, 10, 11, 12, 13, 14));
  bytes = i8x16.max_u(bytes, v128.shuffle<u32>(zero, bytes, 3, 4, 5, 6));
  return i8x16.max_u(bytes, v128.shuffle<u64>(zero, bytes, 1, 2));
}

function insertStrip(at: usize, count: u32): void {
  const groupsEnd = GROUPS + (count / VECTOR) * GROUP_SIZE;
  hashStrip(at, groupsEnd);
  const numbers = held(i32x4.splat(NUMBER_MASK));
  const reach = held(i32x4.splat(Settings.maxDistance));
  const zero = held(i8x16.splat(0));
  const ordinals = v128.load(ORDINALS);
  let slot = heldWord(currentList + (at << 1));
  for (let group = GROUPS; group < groupsEnd; group += GROUP_SIZE, slot += 2 * VECTOR, at += VECTOR) {
    let a = swapHead<u8>(group, zero);
    let b = swapHead<u8>(group + 16, zero);
    let c = swapHead<u8>(group + 32, zero);
    let d = swapHead<u8>(group + 48, zero);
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
    storeLinks(slot, v128.and(a, numbers), v128.and(b, numbers), v128.and(c, numbers), v128.and(d, numbers));

    const flags = i8x16.narrow_i16x8_s(areInReach(a, b, reach), areInReach(c, d, reach));
    const hasCandidate = v128.shuffle<u8>(flags, flags, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    const last = runningMaximum(v128.and(hasCandidate, ordinals), zero);
    // Before the group's first candidate, the gap goes on from that of the group before.
    const gaps = i8x16.add_sat_u(
      i8x16.sub(ordinals, last),
      v128.and(v128.load8_splat(at, GAPS - 1), i8x16.eq(last, zero)),
    );
    v128.store(at, gaps, GAPS);
  }
}

/** Inserts the positions from a window before `start` up to `end`. Their grams must lie within the input. */
export function insertPositions(start: usize, end: usize): void {
  inserted = max(inserted, start - WINDOW_SIZE);
  while (ASC_FEATURE_SIMD && inserted + VECTOR <= end) {
    const count = min<u32>(STRIP, (end - inserted) & ~(VECTOR - 1));
    insertStrip(inserted, count);
    inserted += count;
  }
  insertEach(inserted, end);
  inserted = max(inserted, end);
}
