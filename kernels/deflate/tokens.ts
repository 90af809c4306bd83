// The parse of a piece, as tokens. A token is a match, or one or two literals:
//
//   31      18 17       9 8        0
//   | offset  |  second  |  value  |
//
// The value is a literal, or FIRST_MATCH_VALUE plus a match's length beyond the shortest. The second field is a
// distance symbol, or SECOND_LITERAL plus a literal, or NOTHING. The offset is the low bits of the distance less one,
// which hold its extra bits. So every token is two symbols, and counting and writing them need no branch.
import { FIRST_LENGTH_SYMBOL, LITLEN_SYMBOLS, lengthBase, MIN_MATCH } from '../shared/rfc1951';
import { PIECE_SIZE, VECTOR } from './window';

export const FIELD_BITS: u32 = 9;
export const VALUE_COUNT: u32 = 1 << FIELD_BITS;
export const FIRST_MATCH_VALUE: u32 = 256;
export const NOTHING: u32 = 30;
export const SECOND_LITERAL: u32 = 256;
const PAIR_MARK: u32 = SECOND_LITERAL << FIELD_BITS;
export const OFFSET_SHIFT: u32 = 2 * FIELD_BITS;

/** A byte makes one token at most, and a few more may be written past the last. */
export const TOKENS = memory.data((PIECE_SIZE + VECTOR) * 4, 64);

/** By value: the 16-bit symbol that stands for it. */
const SYMBOLS = memory.data(VALUE_COUNT * 2, 16);

function listValues(): void {
  let symbol = FIRST_LENGTH_SYMBOL;
  for (let value: u32 = 0; value < VALUE_COUNT; value++) {
    if (symbol + 1 < LITLEN_SYMBOLS && spanOf(value) === lengthBase(symbol + 1)) symbol++;
    store<u16>(value << 1, value < FIRST_MATCH_VALUE ? value : symbol, SYMBOLS);
  }
}
listValues();

/** @inline */
export function tokenValue(token: u32): u32 {
  return token & (VALUE_COUNT - 1);
}

/** @inline */
export function secondOf(token: u32): u32 {
  return tokenValue(token >> FIELD_BITS);
}

/** @inline */
export function symbolOf(value: u32): u32 {
  return load<u16>(value << 1, SYMBOLS);
}

/** How many bytes a match or a single literal covers. @inline */
export function spanOf(token: u32): u32 {
  return token & FIRST_MATCH_VALUE ? (token & 0xff) + MIN_MATCH : 1;
}

/** @inline */
export function lengthValue(length: u32): u32 {
  return length + (FIRST_MATCH_VALUE - MIN_MATCH);
}

/** @inline */
export function literalToken(at: usize): u32 {
  return <u32>load<u8>(at) | (NOTHING << FIELD_BITS);
}

/** @inline */
export function distanceSymbol(offset: u32): u32 {
  const extraBits = 30 - clz(offset | 2);
  return 2 * extraBits + (offset >> extraBits);
}

/** @inline */
export function matchToken(length: u32, distance: u32): u32 {
  return (
    lengthValue(length) | (distanceSymbol(distance - 1) << FIELD_BITS) | ((distance - 1) << OFFSET_SHIFT)
  );
}

/** Loading these is quicker than building them, which V8 would do at each use. */
const SECOND_BYTES = memory.data<u32>([0xff00, 0xff00, 0xff00, 0xff00], 16);
const PAIR_MARKS = memory.data<u32>([PAIR_MARK, PAIR_MARK, PAIR_MARK, PAIR_MARK], 16);

/** Writes the tokens of sixteen literals. Adding a pair's second byte once more moves it up to its field. @inline */
function writeEightPairs(at: usize, token: usize): void {
  const seconds = v128.load(SECOND_BYTES);
  const marks = v128.load(PAIR_MARKS);
  const low = v128.load16x4_u(at);
  const high = v128.load16x4_u(at, 8);
  v128.store(token, i32x4.add(v128.or(low, marks), v128.and(low, seconds)));
  v128.store(token, i32x4.add(v128.or(high, marks), v128.and(high, seconds)), 16);
}

/** Writes `count` literals in pairs, and returns where their tokens end. It may write more after that. @inline */
export function writeLiterals(at: usize, count: u32, token: usize): usize {
  if (ASC_FEATURE_SIMD) {
    // Writing sixteen whatever the count is quicker than a loop of unknown length. The test keeps the loop's set-up
    // out of the usual path.
    writeEightPairs(at, token);
    if (count > VECTOR)
      for (let done = VECTOR; done < count; done += VECTOR) writeEightPairs(at + done, token + (done << 1));
  } else {
    for (let done: u32 = 0; done < count; done += 2)
      store<u32>(
        token + (done << 1),
        PAIR_MARK | load<u8>(at + done) | ((<u32>load<u8>(at + done, 1)) << FIELD_BITS),
      );
  }
  // If the count is odd, the last literal has a token to itself.
  store<u32>(token + ((count >> 1) << 2), literalToken(at + count - 1));
  return token + (((count + 1) >> 1) << 2);
}
