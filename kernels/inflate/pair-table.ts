// The fast loop's table, for two symbols a look-up: a length and its distance, or up to two literals.
// Both kinds have one form, so that the loop need not branch on which it has.
import { lowBits } from '../shared/bits';
import { DISTANCE_SYMBOLS, END_OF_BLOCK } from '../shared/rfc1951';
import { isShort } from './copy-match';
import {
  BASE_SHIFT,
  bitsOf,
  codewordOf,
  DISTANCE_TABLE,
  firstSymbol,
  LENGTH_BIAS,
  LITLEN_TABLE,
  nextSymbol,
  numberOf,
} from './tables';

// The fields of an entry, by their byte.
/** How many bits it uses up, extra bits included. 0 unless the index holds a literal, or both codewords of a short match. */
export const USED_BITS: usize = 0;
/** Where the distance's extra bits begin. */
export const EXTRA_SHIFT: usize = 1;
/** The literals, or the mask of the distance's extra bits. */
export const LITERALS_OR_MASK: usize = 2;
export const LITERAL_COUNT: usize = 4;
export const LENGTH: usize = 5;
export const DISTANCE_BASE: usize = 6;

/** An entry has 2^ENTRY_BITS bytes. */
export const ENTRY_BITS: u32 = 3;
/** More bits fit more pairs, but take longer to build and more of the cache. */
export const MAX_PAIR_BITS: u32 = 11;
export const PAIR_TABLE = memory.data(1 << (MAX_PAIR_BITS + ENTRY_BITS), 64);

/**
 * Literals come with a match of no length. Its source lies ahead, where no store is pending and no check
 * objects, and its shift leaves at most one extra bit.
 */
const IDLE_DISTANCE: i32 = -256;
const IDLE_SHIFT: u32 = 63;

/** Fills in the entry for `index`, from its halves. @inline */
function place(index: u32, low: u32, high: u32): void {
  store<u32>(index << ENTRY_BITS, low, PAIR_TABLE);
  store<u32>(index << ENTRY_BITS, high, PAIR_TABLE + 4);
}

/** Places the entries of `bits` bits that begin with a literal whose codeword has `length`. @inline */
function placeLiterals(literal: u32, length: u32, bits: u32): void {
  const codeword = codewordOf(LITLEN_TABLE, literal);
  const low = bits | (IDLE_SHIFT << 8) | (literal << 16);
  if (length === bits) place(codeword, low, (IDLE_DISTANCE << 16) | 1);
  let second = firstSymbol(LITLEN_TABLE, bits - length);
  for (; second < END_OF_BLOCK; second = nextSymbol(LITLEN_TABLE, second)) {
    const index = codeword | (codewordOf(LITLEN_TABLE, second) << length);
    place(index, low | (second << 24), (IDLE_DISTANCE << 16) | 2);
  }
}

/** The same for a length symbol. Its extra bits are part of the index. @inline */
function placeMatches(symbol: u32, length: u32, bits: u32): void {
  const number = numberOf(LITLEN_TABLE, symbol);
  const lengthBits = length + bitsOf(number);
  if (lengthBits >= bits) return;
  let second = firstSymbol(DISTANCE_TABLE, bits - lengthBits);
  for (; second < DISTANCE_SYMBOLS; second = nextSymbol(DISTANCE_TABLE, second)) {
    const distance = numberOf(DISTANCE_TABLE, second);
    const low = (bits + bitsOf(distance)) | ((bits + ENTRY_BITS) << 8) | (lowBits(-1, distance) << 16);
    const start = codewordOf(DISTANCE_TABLE, second) << lengthBits;
    let match = (number >> BASE_SHIFT) - LENGTH_BIAS;
    for (
      let index = codewordOf(LITLEN_TABLE, symbol);
      index < 1 << lengthBits;
      index += 1 << length, match++
    ) {
      if (isShort(match, distance >> BASE_SHIFT))
        place(start | index, low, (distance & 0xffff0000) | (match << 8));
    }
  }
}

/** From this length symbol on, no match is short. */
const PAIRED_SYMBOLS: u32 = 273;

/** Builds the table for an index of `indexBits`, by doubling as the other tables are, from their lists. */
export function buildPairTable(indexBits: u32): void {
  store<u8>(PAIR_TABLE, 0, USED_BITS);
  for (let bits: u32 = 1; bits <= indexBits; bits++) {
    const size = 1 << (bits - 1 + ENTRY_BITS);
    memory.copy(PAIR_TABLE + size, PAIR_TABLE, size);
    for (let length: u32 = 1; length <= bits; length++) {
      let symbol = firstSymbol(LITLEN_TABLE, length);
      for (; symbol < PAIRED_SYMBOLS; symbol = nextSymbol(LITLEN_TABLE, symbol)) {
        if (symbol < END_OF_BLOCK) placeLiterals(symbol, length, bits);
        if (symbol > END_OF_BLOCK) placeMatches(symbol, length, bits);
      }
    }
  }
}
