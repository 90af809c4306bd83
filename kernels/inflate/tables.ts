// Decoding tables. The next few bits of input index a root table. A codeword longer than that leads to
// a link, and its remaining bits index a subtable.
import { lowBits } from '../shared/bits';
import { assignCodewords } from '../shared/codewords';
import {
  DISTANCE_SYMBOLS,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITLEN_SYMBOLS,
  LITLEN_SYMBOLS,
  lengthBase,
  lengthExtraBits,
  MAX_CODE_LENGTH,
  MAX_PRECODE_LENGTH,
  MIN_MATCH,
  PRECODE_SYMBOLS,
} from '../shared/rfc1951';
import { DISTANCE_LENGTHS, LENGTHS } from './layout';

// An entry's low byte is how many bits it uses up. Shifts ignore all but the low six bits of their
// count, so an entry serves as its own shift. Most are "numbers": a base, to which extra bits are added.
//
//                 31        24 23       16 15    12 11       8 7     0
//   number       |          base          | flags  |  codeword | bits |   codeword: its length
//   link         |  offset of a subtable  | LINK   |           |      |
//   literals     |  second    |  first    |        |   1 or 2  | bits |
//   quick match  | length - 3 |  literal  | QUICK  |   0 or 1  | bits |   a match, perhaps after a literal
//
// The last two occur only in the root table of literals and lengths, and have no SLOW flag.
export const QUICK_MATCH: u32 = 1 << 12;
export const LINK: u32 = 1 << 13;
/** A number that must never occur. */
export const INVALID: u32 = 1 << 14;
export const SLOW: u32 = 1 << 15;
export const BASE_SHIFT: u32 = 16;
export const QUICK_LENGTH_SHIFT: u32 = 24;
const ONE_LITERAL: u32 = 1 << 8;
/** A number in the table of literals and lengths is a literal, END_OF_BLOCK, or a length plus this. */
export const LENGTH_BIAS: u32 = END_OF_BLOCK;

/** A larger root has fewer links and more pairs, but takes longer to build and more of the cache. */
export const LITLEN_ROOT_BITS: u32 = 11;
export const DISTANCE_ROOT_BITS: u32 = 9;

// A full code has at least two codewords in each subtable.
const LITLEN_ENTRIES: u32 =
  (1 << LITLEN_ROOT_BITS) + ((FIXED_LITLEN_SYMBOLS / 2) << (MAX_CODE_LENGTH - LITLEN_ROOT_BITS));
const DISTANCE_ENTRIES: u32 =
  (1 << DISTANCE_ROOT_BITS) + ((FIXED_DISTANCE_SYMBOLS / 2) << (MAX_CODE_LENGTH - DISTANCE_ROOT_BITS));
export const LITLEN_TABLE = memory.data(LITLEN_ENTRIES * 4, 64);
export const DISTANCE_TABLE = memory.data(DISTANCE_ENTRIES * 4, 64);
export const PRECODE_TABLE = memory.data(4 << MAX_PRECODE_LENGTH, 64);

/** Each symbol's entry, before its codeword's length is added. The precode's are those of the literals. */
const LITLEN_NUMBERS = memory.data(FIXED_LITLEN_SYMBOLS * 4, 16);
const DISTANCE_NUMBERS = memory.data(FIXED_DISTANCE_SYMBOLS * 4, 16);
const CODEWORDS = memory.data(FIXED_LITLEN_SYMBOLS * 2, 16);
/** Lists of the symbols by how many bits of the index they take. Each ends in −1. */
const FIRST_BY_BITS = memory.data((MAX_CODE_LENGTH + 1) * 2, 16);
const NEXT_SYMBOLS = memory.data(FIXED_LITLEN_SYMBOLS * 2, 16);

function listNumbers(): void {
  for (let symbol: u32 = 0; symbol < FIXED_LITLEN_SYMBOLS; symbol++) {
    let number = symbol << BASE_SHIFT;
    if (symbol > END_OF_BLOCK)
      number = ((LENGTH_BIAS + lengthBase(symbol)) << BASE_SHIFT) | lengthExtraBits(symbol);
    store<u32>(symbol << 2, SLOW | (symbol < LITLEN_SYMBOLS ? number : INVALID), LITLEN_NUMBERS);
  }
  for (let symbol: u32 = 0; symbol < FIXED_DISTANCE_SYMBOLS; symbol++) {
    const number = (distanceBase(symbol) << BASE_SHIFT) | distanceExtraBits(symbol);
    store<u32>(symbol << 2, symbol < DISTANCE_SYMBOLS ? number : SLOW | INVALID, DISTANCE_NUMBERS);
  }
}
listNumbers();

/** @inline */
export function bitsOf(entry: u32): u32 {
  return entry & 0xff;
}

/** @inline */
export function literalCountOf(entry: u32): u32 {
  return (entry >> 8) & 3;
}

/** The value of a number, given the input from the start of its codeword. @inline */
export function numberValue(entry: u32, bits: u32): u32 {
  return (entry >> BASE_SHIFT) + (lowBits(bits, entry) >> ((entry >> 8) & 0xf));
}

/** The entry for `bits` in the subtable that `link` leads to. @inline */
export function followLink(table: usize, rootBits: u32, link: u32, bits: u32): u32 {
  return load<u32>(
    table + (link >> BASE_SHIFT) + (lowBits(bits >> rootBits, MAX_CODE_LENGTH - rootBits) << 2),
  );
}

/** Puts a literal or a length in the root in the quick form. A length's extra bits become part of its index. @inline */
function placeQuick(codeword: u32, length: u32, entry: u32): void {
  const base = entry >> BASE_SHIFT;
  const bits = bitsOf(entry);
  const match = QUICK_MATCH | ((base - LENGTH_BIAS - MIN_MATCH) << QUICK_LENGTH_SHIFT);
  let quick = select<u32>((base << BASE_SHIFT) | ONE_LITERAL, match, base < END_OF_BLOCK) | bits;
  for (let index = codeword; index < 1 << bits; index += 1 << length, quick += 1 << QUICK_LENGTH_SHIFT) {
    store<u32>(index << 2, quick, LITLEN_TABLE);
  }
}

/** Puts a codeword that is longer than the root in a subtable. Returns the offset of the next free one. */
function placeInSubtable(
  table: usize,
  rootBits: u32,
  codeword: u32,
  length: u32,
  entry: u32,
  free: u32,
): u32 {
  const size: u32 = 4 << (MAX_CODE_LENGTH - rootBits);
  const link = table + (lowBits(codeword, rootBits) << 2);
  if (load<u32>(link) === 0) {
    store<u32>(link, (free << BASE_SHIFT) | SLOW | LINK);
    free += size;
  }
  const subtable = table + (load<u32>(link) >> BASE_SHIFT);
  for (let at = (codeword >> rootBits) << 2; at < size; at += 4 << (length - rootBits))
    store<u32>(subtable + at, entry);
  return free;
}

/** @inline */
function isQuick(table: usize, entry: u32): bool {
  return (
    table === LITLEN_TABLE &&
    bitsOf(entry) <= LITLEN_ROOT_BITS &&
    entry >> BASE_SHIFT !== END_OF_BLOCK &&
    !(entry & INVALID)
  );
}

/** @inline */
function entryOf(numbers: usize, symbol: u32, length: u32): u32 {
  return load<u32>(numbers + (symbol << 2)) + (length << 8) + length;
}

/**
 * Builds a table, and says whether the lengths are those of a code that DEFLATE allows there.
 * The root grows a bit at a time: doubling it repeats all shorter codewords, so each is stored just once.
 */
function buildTable(table: usize, rootBits: u32, numbers: usize, lengths: usize, symbols: u32): bool {
  let filled: u32 = 0;
  let allLengths: u32 = 0;
  memory.fill(FIRST_BY_BITS, 0xff, (MAX_CODE_LENGTH + 1) * 2);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = <u32>load<u8>(lengths + symbol);
    if (length === 0) continue;
    filled += (1 << MAX_CODE_LENGTH) >> length;
    allLengths |= length;
    const entry = entryOf(numbers, symbol, length);
    const first = FIRST_BY_BITS + ((isQuick(table, entry) ? bitsOf(entry) : length) << 1);
    store<i16>(symbol << 1, load<i16>(first), NEXT_SYMBOLS);
    store<i16>(first, symbol);
  }
  // Only a code of one 1-bit codeword, or of none, may leave room.
  const isFull = filled === 1 << MAX_CODE_LENGTH;
  if (!isFull && (filled > 1 << MAX_CODE_LENGTH || allLengths > 1 || table === PRECODE_TABLE)) return false;

  assignCodewords(lengths, symbols, CODEWORDS);
  store<u32>(table, isFull ? 0 : SLOW | INVALID | 1);
  let free: u32 = 4 << rootBits;
  for (let bits: u32 = 1; bits <= MAX_CODE_LENGTH; bits++) {
    if (bits <= rootBits) memory.copy(table + (2 << bits), table, 2 << bits);
    for (
      let symbol = <i32>load<i16>(bits << 1, FIRST_BY_BITS);
      symbol >= 0;
      symbol = load<i16>(symbol << 1, NEXT_SYMBOLS)
    ) {
      const length = <u32>load<u8>(lengths + symbol);
      const codeword = <u32>load<u16>(symbol << 1, CODEWORDS);
      const entry = entryOf(numbers, symbol, length);
      if (isQuick(table, entry)) placeQuick(codeword, length, entry);
      else if (bits <= rootBits) store<u32>(table + (codeword << 2), entry);
      else free = placeInSubtable(table, rootBits, codeword, length, entry, free);
    }
  }
  return true;
}

export function buildPrecodeTable(lengths: usize): bool {
  return buildTable(PRECODE_TABLE, MAX_PRECODE_LENGTH, LITLEN_NUMBERS, lengths, PRECODE_SYMBOLS);
}

export function buildDistanceTable(): bool {
  return buildTable(
    DISTANCE_TABLE,
    DISTANCE_ROOT_BITS,
    DISTANCE_NUMBERS,
    DISTANCE_LENGTHS,
    FIXED_DISTANCE_SYMBOLS,
  );
}

export function buildLitlenTable(): bool {
  return buildTable(LITLEN_TABLE, LITLEN_ROOT_BITS, LITLEN_NUMBERS, LENGTHS, FIXED_LITLEN_SYMBOLS);
}

/**
 * Where a literal leaves room in its index for the next literal or length, makes one entry of both.
 * That saves a look-up, and often a branch that cannot be predicted.
 */
export function pairUpLiterals(): void {
  // Going down, the entry for the rest of an index is still unpaired.
  for (let index: i32 = (1 << LITLEN_ROOT_BITS) - 1; index >= 0; index--) {
    const first = load<u32>(index << 2, LITLEN_TABLE);
    const second = load<u32>((index >> first) << 2, LITLEN_TABLE);
    const isMatch = second & QUICK_MATCH;
    const pair =
      first + (second & 0xffff) + ((second << select<u32>(0, 8, isMatch)) & (0xff << QUICK_LENGTH_SHIFT));
    const fits =
      u32(bitsOf(first + second) <= LITLEN_ROOT_BITS) &
      u32(((first & QUICK_MATCH) | ((first | second) & SLOW)) === 0);
    store<u32>(index << 2, select<u32>(pair, first, fits), LITLEN_TABLE);
  }
}
