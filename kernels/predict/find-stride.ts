// The encoder's look at a block: is it made of records or rows of one length?
import { MAX_STRIDE } from './layout';
import { MAX_WIDTH } from './record-contexts';

const SAMPLE_COUNT: u32 = 256;
/** Steps of the golden ratio spread the samples evenly, yet fall in step with no row length. */
const GOLDEN_STEP: u32 = 0x9e3779b9;
/** A shorter distance is preferred unless a longer one does better by this many sixteenths. */
const MARGIN: u32 = 1;

/** How unlike some vectors of the block are to those `distance` before. A byte counts for at most 15. */
function unlikeness(start: usize, length: u32, distance: u32): u32 {
  let sums = i16x8.splat(0);
  const span = length / 2 - 16;
  const samples = min(SAMPLE_COUNT, span / 16);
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
  for (let distance = shortest + 1; distance <= longest; distance++) {
    const score = unlikeness(start, length, distance);
    if (score * 16 >= least * (16 - MARGIN)) continue;
    best = distance;
    least = score;
  }
  return best;
}

/** Text has lines and words to go by, and hardly any control codes. */
function isText(start: usize, length: u32): bool {
  let controls: u32 = 0;
  for (let at = start; at < start + length; at++) controls += u32(load<u8>(at) < 9);
  return controls < length / 16;
}

/** The length of the block's records, or 0. */
export function findStride(start: usize, length: u32): u32 {
  if (length < 256 || isText(start, length)) return 0;
  return likestDistance(start, length, MAX_WIDTH + 1, min(length / 16, MAX_STRIDE));
}
