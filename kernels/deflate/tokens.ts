// The parse of a piece: a token for each literal or match.
//
//   31       16 15  14 13        9 8          0
//   | distance |  0   |  distance  |   value    |
//   |          |      |  symbol    |            |
//
// The value is a literal, or FIRST_MATCH_VALUE plus the length beyond the shortest. A literal has the
// distance symbol NO_DISTANCE, which takes no bits, so that counting and writing tokens need no branch.
import {
  DISTANCE_SYMBOLS,
  FIRST_LENGTH_SYMBOL,
  LITLEN_SYMBOLS,
  lengthBase,
  MIN_MATCH,
} from '../shared/rfc1951';
import { PIECE_SIZE } from './window';

export const VALUE_BITS: u32 = 9;
export const VALUE_COUNT: u32 = 1 << VALUE_BITS;
const FIRST_MATCH_VALUE: u32 = 256;
export const NO_DISTANCE: u32 = DISTANCE_SYMBOLS;
export const DISTANCE_SHIFT: u32 = 16;

export const TOKENS = memory.data((PIECE_SIZE + 8) * 4, 64);

/** How far a parse has come, in the input and in the tokens. Parsers take turns to move it on. */
export class Parse {
  static at: usize = 0;
  static token: usize = 0;
}

/** By value: the 16-bit symbol that stands for it, and how many bytes it covers. */
const SYMBOLS = memory.data(VALUE_COUNT * 2, 16);
const SPANS = memory.data(VALUE_COUNT * 2, 16);

function listValues(): void {
  let symbol = FIRST_LENGTH_SYMBOL;
  for (let value: u32 = 0; value < VALUE_COUNT; value++) {
    const isLiteral = value < FIRST_MATCH_VALUE;
    const span = isLiteral ? 1 : value - FIRST_MATCH_VALUE + MIN_MATCH;
    if (symbol + 1 < LITLEN_SYMBOLS && span === lengthBase(symbol + 1)) symbol++;
    store<u16>(value << 1, isLiteral ? value : symbol, SYMBOLS);
    store<u16>(value << 1, span, SPANS);
  }
}
listValues();

/** @inline */
export function tokenValue(token: u32): u32 {
  return token & (VALUE_COUNT - 1);
}

/** @inline */
export function symbolOf(token: u32): u32 {
  return load<u16>(tokenValue(token) << 1, SYMBOLS);
}

/** @inline */
export function spanOf(token: u32): u32 {
  return load<u16>(tokenValue(token) << 1, SPANS);
}

/** @inline */
export function distanceSymbolOf(token: u32): u32 {
  return (token >> VALUE_BITS) & 31;
}

/** @inline */
export function lengthValue(length: u32): u32 {
  return length + (FIRST_MATCH_VALUE - MIN_MATCH);
}

/** @inline */
export function literalToken(at: usize): u32 {
  return <u32>load<u8>(at) | (NO_DISTANCE << VALUE_BITS);
}

/** @inline */
export function matchToken(length: u32, distance: u32): u32 {
  const offset = distance - 1;
  const extraBits = 30 - clz(offset | 2);
  const symbol = 2 * extraBits + (offset >> extraBits);
  return lengthValue(length) | (symbol << VALUE_BITS) | (distance << DISTANCE_SHIFT);
}

/** Writes the bytes from `at` to `end` as literals, and returns where the tokens end. */
export function writeLiterals(at: usize, end: usize, token: usize): usize {
  for (; at < end; at++, token += 4) store<u32>(token, literalToken(at));
  return token;
}

/** Writes up to eight literals. Writing all eight is quicker than a loop of unknown length. @inline */
export function writeFewLiterals(at: usize, count: u32, token: usize): void {
  if (ASC_FEATURE_SIMD) {
    const bytes = v128.load8x8_u(at);
    const noDistance = i32x4.splat(NO_DISTANCE << VALUE_BITS);
    v128.store(token, v128.or(i32x4.extend_low_i16x8_u(bytes), noDistance));
    v128.store(token, v128.or(i32x4.extend_high_i16x8_u(bytes), noDistance), 16);
  } else writeLiterals(at, at + count, token);
}
