import { held, heldWord } from '../../shared/vectors';
import { chainDistance, failingGram, grams, nearestDistance, ringOf, STRETCH, slotIn } from '../hash-chains';
import { Settings } from '../settings';
import { agreements, BUFFER, matchLength, VECTOR } from '../window';

/** One comparison measures no further. */
export const LONGEST_MEASURED: u32 = VECTOR;
/** A stretch is rounded out to whole vectors at both ends, and a match may pass its end. */
export const PLACES: u32 = STRETCH + 2 * VECTOR + LONGEST_MEASURED;

/** The best match at each place, in a byte and in two. Where there is none, both are 0. */
export const LENGTHS = memory.data(PLACES, 64);
export const DISTANCES = memory.data(PLACES * 2, 64);
/** The same for the candidates of the second pass. */
const TRIED_LENGTHS = memory.data(PLACES, 64);
const TRIED_DISTANCES = memory.data(PLACES * 2, 64);

/** @inline */
function measureOne(at: usize, distances: usize, lengths: usize, place: usize): void {
  const from = at - <usize>load<u16>(distances + 2 * place);
  store<u8>(lengths + place, ctz(~agreements(at + place, from + place)));
}

function measure(first: usize, count: u32, distances: usize, lengths: usize): void {
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++) {
      const distance = <u32>load<u16>(distances + (place << 1));
      store<u8>(lengths + place, distance === 0 ? 0 : matchLength(first + place, distance, LONGEST_MEASURED));
    }
    return;
  }
  for (let place: u32 = 0; place < count; place += 8) {
    const at = first + place;
    const these = distances + (place << 1);
    measureOne(at, these, lengths + place, 0);
    measureOne(at, these, lengths + place, 1);
    measureOne(at, these, lengths + place, 2);
    measureOne(at, these, lengths + place, 3);
    measureOne(at, these, lengths + place, 4);
    measureOne(at, these, lengths + place, 5);
    measureOne(at, these, lengths + place, 6);
    measureOne(at, these, lengths + place, 7);
  }
  // At distance 0 a place was compared with itself.
  const zero = held(i16x8.splat(0));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const these = distances + (place << 1);
    const isNone = i8x16.narrow_i16x8_s(
      i16x8.eq(v128.load(these), zero),
      i16x8.eq(v128.load(these, 16), zero),
    );
    v128.store(lengths + place, v128.andnot(v128.load(lengths + place), isNone));
  }
}

/** Makes the nearest `gram` the candidate wherever it is in reach, and keeps `kept` of the old one elsewhere. */
function preferNearest(gram: u32, first: usize, count: u32, kept: u32): void {
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++) {
      const nearest = nearestDistance(gram, first + place);
      store<u16>(
        place << 1,
        nearest <= Settings.maxDistance ? nearest : load<u16>(place << 1, DISTANCES) & kept,
        DISTANCES,
      );
    }
    return;
  }
  const reach = held(i16x8.splat(<i16>Settings.maxDistance));
  const mask = held(i16x8.splat(<i16>kept));
  const ring = heldWord(ringOf(gram));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const slot = slotIn(ring, first + place);
    const these = DISTANCES + (place << 1);
    v128.store(
      these,
      v128.bitselect(v128.load(slot), v128.and(v128.load(these), mask), i16x8.le_u(v128.load(slot), reach)),
    );
    v128.store(
      these,
      v128.bitselect(
        v128.load(slot, 16),
        v128.and(v128.load(these, 16), mask),
        i16x8.le_u(v128.load(slot, 16), reach),
      ),
      16,
    );
  }
}

/** The first pass. The nearest of a longer gram is never a shorter match, so one candidate a place is enough. */
export function measureNearest(first: usize, count: u32): void {
  for (let rest = grams; rest !== 0; rest &= rest - 1)
    preferNearest(ctz(rest), first, count, rest === grams ? 0 : 0xffff);
  measure(first, count, DISTANCES, LENGTHS);
}

function keepLonger(count: u32): void {
  for (let place: u32 = 0; place < count; place += ASC_FEATURE_SIMD ? VECTOR : 1) {
    const slot = place << 1;
    if (ASC_FEATURE_SIMD) {
      const isLonger = i8x16.gt_s(v128.load(place, TRIED_LENGTHS), v128.load(place, LENGTHS));
      const low = i16x8.extend_low_i8x16_s(isLonger);
      const high = i16x8.extend_high_i8x16_s(isLonger);
      v128.store(place, i8x16.max_u(v128.load(place, TRIED_LENGTHS), v128.load(place, LENGTHS)), LENGTHS);
      v128.store(
        slot,
        v128.bitselect(v128.load(slot, TRIED_DISTANCES), v128.load(slot, DISTANCES), low),
        DISTANCES,
      );
      v128.store(
        slot,
        v128.bitselect(v128.load(slot, TRIED_DISTANCES + 16), v128.load(slot, DISTANCES + 16), high),
        DISTANCES + 16,
      );
    } else if (load<u8>(place, TRIED_LENGTHS) > load<u8>(place, LENGTHS)) {
      store<u8>(place, load<u8>(place, TRIED_LENGTHS), LENGTHS);
      store<u16>(slot, load<u16>(slot, TRIED_DISTANCES), DISTANCES);
    }
  }
}

/**
 * The second pass: one step down each place's hash chain. A longer match also repeats the gram at which the
 * best so far fails, so it is no nearer than that gram's last place, and the step may leap there.
 */
export function measureFurther(first: usize, count: u32): void {
  const maxDistance = Settings.maxDistance;
  for (let place: u32 = 0; place < count; place++) {
    const at = first + place;
    const searched = chainDistance(at);
    const next = max(
      searched + chainDistance(at - searched),
      chainDistance(failingGram(at, load<u8>(place, LENGTHS))),
    );
    store<u16>(place << 1, select<u32>(next, 0, next <= min<u32>(maxDistance, at - BUFFER)), TRIED_DISTANCES);
  }
  measure(first, count, TRIED_DISTANCES, TRIED_LENGTHS);
  keepLonger(count);
}
