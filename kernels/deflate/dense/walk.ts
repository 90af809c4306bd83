// From the choice at every place of a stretch to the tokens of the places that the parse comes to.
import { MAX_MATCH } from '../../shared/rfc1951';
import { held } from '../../shared/vectors';
import { distanceOf, findBetter, isLate, lengthOf, packMatch } from '../search';
import { Settings } from '../settings';
import {
  distanceSymbolOf,
  lengthValue,
  literalToken,
  matchToken,
  NO_DISTANCE,
  Parse,
  VALUE_BITS,
} from '../tokens';
import { matchLength, VECTOR } from '../window';
import { DISTANCES, LENGTHS, LONGEST_MEASURED, PLACES } from './measure';

export const DISTANCE_SYMBOLS_AT = memory.data(PLACES, 64);
const TOKENS_AT = memory.data(PLACES * 4, 64);

/** A float's exponent and the first bit of its mantissa are a distance symbol, apart from this. */
const FLOAT_BIAS: i16 = 2 * 127;
const BELOW_FIRST_BIT: i32 = 22;

/** @inline */
function symbolsOfEight(slot: usize, one: v128, bias: v128): v128 {
  const offsets = i16x8.sub_sat_u(v128.load(slot, DISTANCES), one);
  const low = i32x4.shr_u(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(offsets)), BELOW_FIRST_BIT);
  const high = i32x4.shr_u(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(offsets)), BELOW_FIRST_BIT);
  return i16x8.max_s(i16x8.sub(i16x8.narrow_i32x4_s(low, high), bias), i16x8.min_s(offsets, one));
}

export function listDistanceSymbols(count: u32): void {
  if (!ASC_FEATURE_SIMD) {
    for (let place: u32 = 0; place < count; place++)
      store<u8>(
        place,
        distanceSymbolOf(matchToken(0, max<u32>(load<u16>(place << 1, DISTANCES), 1))),
        DISTANCE_SYMBOLS_AT,
      );
    return;
  }
  const one = held(i16x8.splat(1));
  const bias = held(i16x8.splat(FLOAT_BIAS));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const symbols = i8x16.narrow_i16x8_u(
      symbolsOfEight(place << 1, one, bias),
      symbolsOfEight((place << 1) + 16, one, bias),
    );
    v128.store(place, symbols, DISTANCE_SYMBOLS_AT);
  }
}

/** Stores eight tokens, from their lower and their upper halves. @inline */
function storeTokens(slot: usize, lower: v128, upper: v128): void {
  v128.store(slot, v128.shuffle<u16>(lower, upper, 0, 8, 1, 9, 2, 10, 3, 11), TOKENS_AT);
  v128.store(slot, v128.shuffle<u16>(lower, upper, 4, 12, 5, 13, 6, 14, 7, 15), TOKENS_AT + 16);
}

/** Making every place's token by vectors is less work than making those of the parse one by one. */
function listTokens(first: usize, count: u32): void {
  const one = held(i8x16.splat(1));
  const toValue = held(i8x16.splat(<i8>lengthValue(0)));
  const ofLiteral = held(i8x16.splat(<i8>(NO_DISTANCE << (VALUE_BITS - 8))));
  for (let place: u32 = 0; place < count; place += VECTOR) {
    const lengths = v128.load(place, LENGTHS);
    const symbols = v128.load(place, DISTANCE_SYMBOLS_AT);
    const isLiteral = i8x16.eq(lengths, one);
    const low = v128.bitselect(v128.load(first + place), i8x16.add(lengths, toValue), isLiteral);
    const high = v128.bitselect(ofLiteral, v128.or(i8x16.add(symbols, symbols), one), isLiteral);
    storeTokens(
      place << 2,
      i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
      v128.andnot(v128.load(place << 1, DISTANCES), i16x8.extend_low_i8x16_s(isLiteral)),
    );
    storeTokens(
      (place << 2) + 32,
      i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      v128.andnot(v128.load(place << 1, DISTANCES + 16), i16x8.extend_high_i8x16_s(isLiteral)),
    );
  }
}

/** @inline */
function tokenAt(first: usize, place: u32, length: u32): u32 {
  if (ASC_FEATURE_SIMD) return load<u32>(place << 2, TOKENS_AT);
  return length === 1 ? literalToken(first + place) : matchToken(length, load<u16>(place << 1, DISTANCES));
}

/** Moves the parse on to the first long match. */
function takeShortTokens(first: usize): void {
  const long = Settings.long;
  let token = Parse.token;
  let place = <u32>(Parse.at - first);
  for (let length = <u32>load<u8>(place, LENGTHS); length < long; length = load<u8>(place, LENGTHS)) {
    store<u32>(token, tokenAt(first, place, length));
    token += 4;
    place += length;
  }
  Parse.at = first + place;
  Parse.token = token;
}

/** Only a long match is measured to its end, and is worth a search for a better one. */
function takeLongMatch(distance: u32, end: usize): void {
  const at = Parse.at;
  const length = matchLength(at, distance, min<u32>(end - at, MAX_MATCH));
  const match =
    Settings.depth > 0 ? findBetter(at, end, length, distance, Settings.depth) : packMatch(length, distance);
  store<u32>(Parse.token, literalToken(at));
  const token = Parse.token + (isLate(match) << 2);
  store<u32>(token, matchToken(lengthOf(match), distanceOf(match)));
  Parse.token = token + 4;
  Parse.at = at + isLate(match) + lengthOf(match);
}

/** Moves the parse on to at least the place `stop`. */
export function walk(first: usize, count: u32, stop: u32, end: usize): void {
  if (ASC_FEATURE_SIMD) listTokens(first, count);
  // Long matches mark the stop, which saves a test for each token.
  memory.fill(LENGTHS + stop, <u8>LONGEST_MEASURED, LONGEST_MEASURED);
  while (Parse.at < first + stop) {
    takeShortTokens(first);
    if (Parse.at < first + stop) takeLongMatch(load<u16>((Parse.at - first) << 1, DISTANCES), end);
  }
}
