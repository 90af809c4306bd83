// At every place of a stretch, the choice between its literal and its match. It leaves in LENGTHS how many
// bytes the chosen token covers.

import { DISTANCE_SYMBOLS, MIN_MATCH } from '../../shared/rfc1951';
import { held } from '../../shared/vectors';
import { CHOICE_BITS, LENGTH_COSTS, symbolCost } from '../costs';
import { FIRST_DISTANCE } from '../counts';
import { SHORT_GRAM } from '../hash-chains';
import { Settings } from '../settings';
import { VECTOR } from '../window';
import { LENGTHS, LONGEST_MEASURED, PLACES } from './measure';
import { DISTANCE_SYMBOLS_AT } from './walk';

// A price is a cost in quarters of a bit, which fits a byte. So a vector can look sixteen up at once.
const COST_TO_PRICE: u32 = CHOICE_BITS + 6;
const NEVER: u32 = 0xff;
const LITERAL_PRICES = memory.data(256, 64);
/** From length 1. */
const LENGTH_PRICES = memory.data(LONGEST_MEASURED, 16);
const DISTANCE_PRICES = memory.data(2 * VECTOR, 16);

const MATCH_PRICES = memory.data(PLACES, 64);
/** From each place to the end of the stretch: the least price, and that if it begins with the match. */
const TO_END = memory.data(PLACES * 4, 64);
const BY_MATCH = memory.data(PLACES * 4, 64);

/** Takes the prices from the costs that were guessed or learnt last. */
export function listPrices(): void {
  for (let byte: u32 = 0; byte < 256; byte++)
    store<u8>(byte, max(symbolCost(byte) >> COST_TO_PRICE, Settings.prices), LITERAL_PRICES);
  for (let length: u32 = 1; length <= LONGEST_MEASURED; length++)
    store<u8>(
      length - 1,
      length < MIN_MATCH ? NEVER : load<u32>(length << 2, LENGTH_COSTS) >> COST_TO_PRICE,
      LENGTH_PRICES,
    );
  for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++)
    store<u8>(symbol, symbolCost(FIRST_DISTANCE + symbol) >> COST_TO_PRICE, DISTANCE_PRICES);
}

/** Where there is no match, it prices one of a single byte, which never wins. */
function priceMatches(count: u32): void {
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++) {
      const length = max<u32>(load<u8>(place, LENGTHS), 1);
      const price =
        <u32>load<u8>(length - 1, LENGTH_PRICES) +
        load<u8>(load<u8>(place, DISTANCE_SYMBOLS_AT), DISTANCE_PRICES);
      store<u8>(place, length, LENGTHS);
      store<u8>(place, min(price, NEVER), MATCH_PRICES);
    }
    return;
  }
  const lengthPrices = v128.load(LENGTH_PRICES);
  const nearPrices = v128.load(DISTANCE_PRICES);
  const farPrices = v128.load(DISTANCE_PRICES, VECTOR);
  const one = held(i8x16.splat(1));
  const firstFar = held(i8x16.splat(<i8>VECTOR));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const lengths = i8x16.max_u(v128.load(place, LENGTHS), one);
    const symbols = v128.load(place, DISTANCE_SYMBOLS_AT);
    const ofDistances = v128.or(
      i8x16.swizzle(nearPrices, symbols),
      i8x16.swizzle(farPrices, i8x16.sub(symbols, firstFar)),
    );
    v128.store(place, lengths, LENGTHS);
    v128.store(
      place,
      i8x16.add_sat_u(i8x16.swizzle(lengthPrices, i8x16.sub(lengths, one)), ofDistances),
      MATCH_PRICES,
    );
  }
}

/** Returns the least price from `place + step` on, given `next`, that from the place after. @inline */
function weigh(
  at: usize,
  lengths: usize,
  prices: usize,
  toEnd: usize,
  byMatches: usize,
  step: usize,
  next: u32,
): u32 {
  const byMatch =
    load<u32>(toEnd + ((<usize>load<u8>(lengths + step)) << 2) + 4 * step) + load<u8>(prices + step);
  const least = min(byMatch, next + load<u8>(load<u8>(at + step), LITERAL_PRICES));
  store<u32>(byMatches + 4 * step, byMatch);
  store<u32>(toEnd + 4 * step, least);
  return least;
}

/** Whether the match wins, for the four places from that of `slot`. @inline */
function matchWins(slot: usize): v128 {
  return i32x4.eq(v128.load(slot, TO_END), v128.load(slot, BY_MATCH));
}

/** A shortest path, worked out backwards from `stop`. It weighs only the whole of each match. */
export function chooseCheapest(first: usize, count: u32, stop: u32): void {
  priceMatches(count);
  memory.fill(TO_END + (stop << 2), 0, LONGEST_MEASURED << 2);
  let next: u32 = 0;
  let rest = stop;
  while ((rest & 7) !== 0) {
    rest--;
    next = weigh(
      first + rest,
      LENGTHS + rest,
      MATCH_PRICES + rest,
      TO_END + (rest << 2),
      BY_MATCH + (rest << 2),
      0,
      next,
    );
  }
  let lengths = LENGTHS + rest;
  let prices = MATCH_PRICES + rest;
  let toEnd = TO_END + (rest << 2);
  let byMatch = BY_MATCH + (rest << 2);
  for (let at = first + rest; at > first; ) {
    at -= 8;
    lengths -= 8;
    prices -= 8;
    toEnd -= 32;
    byMatch -= 32;
    next = weigh(at, lengths, prices, toEnd, byMatch, 7, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 6, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 5, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 4, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 3, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 2, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 1, next);
    next = weigh(at, lengths, prices, toEnd, byMatch, 0, next);
  }
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++)
      if (load<u32>(place << 2, TO_END) !== load<u32>(place << 2, BY_MATCH)) store<u8>(place, 1, LENGTHS);
    return;
  }
  const one = held(i8x16.splat(1));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const slot = place << 2;
    const low = i16x8.narrow_i32x4_s(matchWins(slot), matchWins(slot + 16));
    const high = i16x8.narrow_i32x4_s(matchWins(slot + 32), matchWins(slot + 48));
    v128.store(
      place,
      i8x16.max_u(v128.and(v128.load(place, LENGTHS), i8x16.narrow_i16x8_s(low, high)), one),
      LENGTHS,
    );
  }
}

/** Lazy matching: takes a match unless the next place has a longer one. */
export function chooseLongest(count: u32, stop: u32): void {
  store<u8>(stop, 0, LENGTHS);
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++) {
      const length = <u32>load<u8>(place, LENGTHS);
      if (length < SHORT_GRAM || load<u8>(place, LENGTHS + 1) > length) store<u8>(place, 1, LENGTHS);
    }
    return;
  }
  const one = held(i8x16.splat(1));
  const tooShort = held(i8x16.splat(<i8>(SHORT_GRAM - 1)));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const lengths = v128.load(place, LENGTHS);
    const isTaken = v128.andnot(
      i8x16.gt_s(lengths, tooShort),
      i8x16.gt_s(v128.load(place, LENGTHS + 1), lengths),
    );
    v128.store(place, i8x16.max_u(v128.and(lengths, isTaken), one), LENGTHS);
  }
}
