// The encoder's look at part of a block: is it made of records or rows of one length?
import { MAX_STRIDE } from '../layout';
import { MIN_STRIDE } from '../models';

const SAMPLE_COUNT: u32 = 256;
/** A distance gets the full count only if it does as well as the best so far on this many. */
const QUICK_COUNT: u32 = 24;
/** Steps of the golden ratio spread the samples evenly, yet fall in step with no row length. */
const GOLDEN_STEP: u32 = 0x9e3779b9;
/** A shorter distance is preferred unless a longer one does better by this many sixteenths. */
const MARGIN: u32 = 1;

/** How unlike some vectors of the block are to those `distance` before. A byte counts for at most 15. */
function unlikeness(start: usize, length: u32, distance: u32, count: u32 = SAMPLE_COUNT): u32 {
  let sums = i16x8.splat(0);
  const span = length / 2 - 16;
  const samples = min(count, span / 16);
  for (let sample: u32 = 0; sample < samples; sample++) {
    const at = start + length / 2 + <u32>((<u64>span * (sample * GOLDEN_STEP)) >> 32);
    const here = v128.load(at);
    const there = v128.load(at - distance);
    const gap = v128.or(i8x16.sub_sat_u(here, there), i8x16.sub_sat_u(there, here));
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(i8x16.min_u(gap, i8x16.splat(15))));
  }
  const lanes = i32x4.extadd_pairwise_i16x8_u(sums);
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

/** The distance from `shortest` to `longest` at which the block is most like itself. */
export function likestDistance(start: usize, length: u32, shortest: u32, longest: u32): u32 {
  let best = shortest;
  let least = unlikeness(start, length, shortest);
  let quick = unlikeness(start, length, shortest, QUICK_COUNT);
  for (let distance = shortest + 1; distance <= longest && least > 0; distance++) {
    const quickScore = unlikeness(start, length, distance, QUICK_COUNT);
    if (quickScore > quick) continue;
    const score = unlikeness(start, length, distance);
    if (score * 16 >= least * (16 - MARGIN)) continue;
    best = distance;
    least = score;
    quick = quickScore;
  }
  return best;
}

/** Where text has lines, its own model looks at the line above. */
function hasLines(start: usize, length: u32): bool {
  let lines: u32 = 0;
  for (let at = start; at < start + length; at++) lines += u32(load<u8>(at) === 0x0a);
  return lines > length / 1024;
}

/** The length of the rows, or 0 if none stands out. The `previous` one stays while it does about as well. */
export function findStride(start: usize, length: u32, isText: bool, previous: u32): u32 {
  if (length < 256 || (isText && hasLines(start, length))) return 0;
  const stride = likestDistance(start, length, MIN_STRIDE, min(length / 16, MAX_STRIDE));
  const least = unlikeness(start, length, stride);
  if (previous !== 0 && unlikeness(start, length, previous) * 7 <= least * 8) return previous;
  // Any distances would do that rows seldom have.
  const usual =
    unlikeness(start, length, 11) +
    unlikeness(start, length, 17) +
    unlikeness(start, length, (length / 4) | 1);
  if (least * 3 * 8 >= usual * 7) return 0;
  // By chance, several rows back may be a little more alike than one.
  const tolerated = least + (usual / 3 - least) / 8;
  for (let part = MIN_STRIDE; part <= stride / 2; part++)
    if (stride % part === 0 && unlikeness(start, length, part) <= tolerated) return part;
  return stride;
}
