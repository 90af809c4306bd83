// Lists the matches of a batch, from its end backwards. A step takes the last position before the cursor that has a
// candidate, extends the match in both directions, and moves the cursor to before its start. So a match is measured once,
// not at each of its bytes.
//
// One step needs the result of the last, and most of its loads miss the first-level cache. So each lane has a cursor, and
// they step in turn: the processor then works on many steps at once.
import { gapAt, linkAt } from '../candidates';
import { Settings } from '../settings';
import { agreements, lengthBefore, matchLength, VECTOR } from '../window';
import {
  EMPTY_KEY,
  FIRST_ROW,
  KEYS,
  keyOf,
  LANES,
  LAST_SLOTS,
  LENGTH_SHIFT,
  MAX_AFTER,
  MAX_BEFORE,
  ROW_SIZE,
  STARTS,
} from './rows';

/** A short message leaves some lanes empty, rather than have each of them find the same match again. */
const LEAST_LANE_SIZE: u32 = 128;

// The lanes that have not ended: each one's offset in a row, its first position, and the distance of its candidate.
const OFFSETS = memory.data(ROW_SIZE, 64);
const FLOORS = memory.data(ROW_SIZE, 64);
const DISTANCES = memory.data(ROW_SIZE, 64);
/** The size of those lists, in bytes. */
let activeSize: u32 = 0;
/** The slots of a row whose matches may be longer than was measured. */
const LONG_SLOTS = memory.data(ROW_SIZE, 64);

/** How many matches the last batch listed, in all lanes together. */
export let matchCount: u32 = 0;

/** Moves each cursor to the last position with a candidate that is at least `stride` before its last match, or ends the lane. */
function findCandidates(row: u32, stride: u32): void {
  for (let index = <i32>activeSize - 4; index >= 0; index -= 4) {
    const slot = row + load<u32>(index, OFFSETS);
    const cursor = load<u32>(slot, STARTS - ROW_SIZE) - load<u8>(slot, KEYS - ROW_SIZE) - stride;
    const at = cursor - gapAt(cursor);
    store<u32>(index, linkAt(at), DISTANCES);
    store<u32>(slot, at, STARTS);
    if (at >= load<u32>(index, FLOORS)) continue;
    store<u32>(slot, EMPTY_KEY, KEYS);
    store<u32>(slot - row, slot, LAST_SLOTS);
    activeSize -= 4;
    store<u32>(index, load<u32>(activeSize, OFFSETS), OFFSETS);
    store<u32>(index, load<u32>(activeSize, FLOORS), FLOORS);
    store<u32>(index, load<u32>(activeSize, DISTANCES), DISTANCES);
  }
}

/**
 * The key of a match, as far as one vector in each direction shows it. `behind` is a vector before its position, as an
 * offset that is added to an address costs nothing.
 * @inline
 */
function measureShort(behind: usize, distance: u32): u32 {
  const at = behind + VECTOR;
  if (!ASC_FEATURE_SIMD)
    return keyOf(distance, lengthBefore(at, distance, VECTOR), matchLength(at, distance, VECTOR));
  const source = behind - distance;
  const after = ctz(~i8x16.bitmask(i8x16.eq(v128.load(behind, VECTOR), v128.load(source, VECTOR))));
  return keyOf(distance, clz(~(agreements(behind, source) << VECTOR)), after);
}

/** Keeps the best of each lane's first few candidates. Lists the long matches, and returns the size of that list. */
function measureCandidates(row: u32, depth: u32): u32 {
  const maxDistance = Settings.maxDistance;
  let longSize: u32 = 0;
  for (let index = <i32>activeSize - 4; index >= 0; index -= 4) {
    const slot = row + load<u32>(index, OFFSETS);
    const behind = load<u32>(slot, STARTS) - VECTOR;
    let distance = load<u32>(index, DISTANCES);
    // A gap stops counting at 255, so in data without repeats the position may have no candidate.
    if (distance > maxDistance) {
      store<u32>(slot, EMPTY_KEY, KEYS);
      continue;
    }
    let best = measureShort(behind, distance);
    for (let left = depth - 1; left !== 0; left--) {
      // Where the chain ends, its last candidate is measured again. That is quicker than a mispredicted branch.
      const next = distance + linkAt(behind - distance + VECTOR);
      distance = select<u32>(next, distance, next <= maxDistance);
      best = max(best, measureShort(behind, distance));
    }
    store<u32>(slot, best, KEYS);
    store<u32>(longSize, slot, LONG_SLOTS);
    longSize += u32(best >= VECTOR << LENGTH_SHIFT) << 2;
  }
  return longSize;
}

/** Measures the long matches in full. They are few, and a better candidate is worth most here, so it follows the chain further. */
function measureLongMatches(longSize: u32, start: usize, end: usize, depth: u32): void {
  const maxDistance = Settings.maxDistance;
  const enough = Settings.enough << LENGTH_SHIFT;
  for (let index: u32 = 0; index < longSize; index += 4) {
    const slot = load<u32>(index, LONG_SLOTS);
    const at = load<u32>(slot, STARTS);
    const mostBefore = min<u32>(at - start, MAX_BEFORE);
    const mostAfter = min<u32>(end - at, MAX_AFTER);
    let best = EMPTY_KEY;
    let distance = linkAt(at);
    let left = <i32>depth;
    do {
      const key = keyOf(
        distance,
        lengthBefore(at, distance, mostBefore),
        matchLength(at, distance, mostAfter),
      );
      const link = linkAt(at - distance);
      best = max(best, key);
      distance += link;
      // Within a run, each candidate is much like the last. Those that take long to measure then count for more.
      left -= 1 + select<u32>(key >> (LENGTH_SHIFT + 5), 0, link < VECTOR);
    } while (left > 0 && distance <= maxDistance && best < enough);
    store<u32>(slot, best, KEYS);
  }
}

/** Fills STARTS and KEYS for the positions from `from` to `to`, of the piece from `start` to `end`. Returns where the rows end. */
export function measureBatch(
  from: usize,
  to: usize,
  start: usize,
  end: usize,
  stride: u32,
  depth: u32,
  longDepth: u32,
): u32 {
  const laneSize = max<u32>((to - from + LANES - 1) / LANES, LEAST_LANE_SIZE);
  for (let lane: u32 = 0; lane < ROW_SIZE; lane += 4, from += laneSize) {
    store<u32>(lane, lane, OFFSETS);
    store<u32>(lane, from, FLOORS);
    store<u32>(lane, min(from + laneSize, to) - 1 + stride, STARTS + FIRST_ROW - ROW_SIZE);
  }
  let row = FIRST_ROW;
  matchCount = 0;
  for (activeSize = ROW_SIZE; activeSize !== 0; row += ROW_SIZE) {
    matchCount += activeSize >> 2;
    findCandidates(row, stride);
    measureLongMatches(measureCandidates(row, depth), start, end, longDepth);
  }
  return row;
}
