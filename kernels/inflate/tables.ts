// Decoding tables, for one symbol a look-up. The next few bits of input index a root table. A codeword
// longer than that leads to a link, and its remaining bits index a subtable.
import { lowBits } from '../shared/bits';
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
  PRECODE_SYMBOLS,
} from '../shared/rfc1951';
import { DISTANCE_LENGTHS, LENGTHS } from './layout';

// An entry's low byte is how many bits it uses up. Shifts ignore all but the low bits of their count, so
// an entry serves as its own shift. Most are "numbers": a base, to which extra bits are added.
//
//            31                    16 15    13 12       8 7     0
//   number  |          base          | flags  |  codeword | bits |   codeword: its length
//   link    |  offset of a subtable  | LINK   |           |      |
const LINK: u32 = 1 << 13;
/** Marks END_OF_BLOCK, and every number that must never occur. */
export const UNUSUAL: u32 = 1 << 14;
export const BASE_SHIFT: u32 = 16;
/** The value of a number that must never occur. */
export const INVALID_VALUE: u32 = DEFLATE64 ? u32.MAX_VALUE : 0xffff;
const INVALID: u32 = (0xffff << BASE_SHIFT) | UNUSUAL;
/** A number in the table of literals and lengths is a literal, END_OF_BLOCK, or a length plus this. */
export const LENGTH_BIAS: u32 = END_OF_BLOCK;

/** A larger root has fewer links, but takes longer to build and more of the cache. */
export const LITLEN_ROOT_BITS: u32 = 10;
export const DISTANCE_ROOT_BITS: u32 = 8;

// Before each table lies a record for each symbol. Those with codewords of one length make a list, in
// rising order. The lists' heads are records too, after those of the symbols.
const NEXT: usize = 0;
const CODEWORD: usize = 2;
/** The symbol's entry, before its codeword's length is added. */
const NUMBER: usize = 4;
const RECORD_SIZE: u32 = 8;
const HEADS: u32 = FIXED_LITLEN_SYMBOLS;
const RECORDS_SIZE: u32 = (HEADS + MAX_CODE_LENGTH + 1) * RECORD_SIZE;
/** Ends a list. It is above every symbol. */
export const NO_SYMBOL: u32 = HEADS;

// A full code has at least two codewords in each subtable.
const LITLEN_ENTRIES: u32 =
  (1 << LITLEN_ROOT_BITS) + ((FIXED_LITLEN_SYMBOLS / 2) << (MAX_CODE_LENGTH - LITLEN_ROOT_BITS));
const DISTANCE_ENTRIES: u32 =
  (1 << DISTANCE_ROOT_BITS) + ((FIXED_DISTANCE_SYMBOLS / 2) << (MAX_CODE_LENGTH - DISTANCE_ROOT_BITS));
export const LITLEN_TABLE = memory.data(RECORDS_SIZE + LITLEN_ENTRIES * 4, 64) + RECORDS_SIZE;
export const DISTANCE_TABLE = memory.data(RECORDS_SIZE + DISTANCE_ENTRIES * 4, 64) + RECORDS_SIZE;
/** The precode is done with before the other tables are built, and its symbols are numbers as literals are. */
export const PRECODE_TABLE = LITLEN_TABLE;

/** @inline */
function recordOf(table: usize, symbol: u32): usize {
  return table - RECORDS_SIZE + symbol * RECORD_SIZE;
}

/** The symbol after this one, among those whose codewords are as long. @inline */
export function nextSymbol(table: usize, symbol: u32): u32 {
  return load<u16>(recordOf(table, symbol), NEXT);
}

/** @inline */
export function firstSymbol(table: usize, length: u32): u32 {
  return nextSymbol(table, HEADS + length);
}

/** With its first bit lowest. @inline */
export function codewordOf(table: usize, symbol: u32): u32 {
  return load<u16>(recordOf(table, symbol), CODEWORD);
}

/** Its base and its count of extra bits, in the form of an entry. @inline */
export function numberOf(table: usize, symbol: u32): u32 {
  return load<u32>(recordOf(table, symbol), NUMBER);
}

function listNumbers(): void {
  for (let symbol: u32 = 0; symbol < FIXED_LITLEN_SYMBOLS; symbol++) {
    let number = symbol << BASE_SHIFT;
    if (symbol === END_OF_BLOCK) number |= UNUSUAL;
    if (symbol > END_OF_BLOCK)
      number = ((LENGTH_BIAS + lengthBase(symbol)) << BASE_SHIFT) | lengthExtraBits(symbol);
    store<u32>(recordOf(LITLEN_TABLE, symbol), symbol < LITLEN_SYMBOLS ? number : INVALID, NUMBER);
    number = (distanceBase(symbol) << BASE_SHIFT) | distanceExtraBits(symbol);
    store<u32>(recordOf(DISTANCE_TABLE, symbol), symbol < DISTANCE_SYMBOLS ? number : INVALID, NUMBER);
  }
}
listNumbers();

/** @inline */
export function bitsOf(entry: u32): u32 {
  return entry & 0xff;
}

/** The value of a number, given the input from the start of its codeword. @inline */
export function numberValue(entry: u32, bits: u32): u32 {
  // There, every value of 16 bits can occur.
  if (DEFLATE64 && entry >> BASE_SHIFT === 0xffff) return INVALID_VALUE;
  return (entry >> BASE_SHIFT) + (lowBits(bits, entry) >> (entry >> 8));
}

/** The number whose codeword `bits` begin with. @inline */
export function lookUp(table: usize, rootBits: u32, bits: u32): u32 {
  const entry = load<u32>(table + (lowBits(bits, rootBits) << 2));
  if (!(entry & LINK)) return entry;
  return load<u32>(
    table + (entry >> BASE_SHIFT) + (lowBits(bits >> rootBits, MAX_CODE_LENGTH - rootBits) << 2),
  );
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
  if (!(load<u32>(link) & LINK)) {
    store<u32>(link, (free << BASE_SHIFT) | LINK);
    free += size;
  }
  const subtable = table + (load<u32>(link) >> BASE_SHIFT);
  for (let at = (codeword >> rootBits) << 2; at < size; at += 4 << (length - rootBits))
    store<u32>(subtable + at, entry);
  return free;
}

/**
 * Builds a table, and says whether the lengths are those of a code that DEFLATE allows there.
 * The root grows a bit at a time: doubling it repeats all shorter codewords, so each is stored just once.
 */
function buildTable(table: usize, rootBits: u32, lengths: usize, symbols: u32): bool {
  let filled: u32 = 0;
  let allLengths: u32 = 0;
  for (let length: u32 = 0; length <= MAX_CODE_LENGTH; length++)
    store<u16>(recordOf(table, HEADS + length), NO_SYMBOL, NEXT);
  for (let symbol = symbols; symbol-- > 0; ) {
    const length = <u32>load<u8>(lengths + symbol);
    if (length === 0) continue;
    filled += (1 << MAX_CODE_LENGTH) >> length;
    allLengths |= length;
    store<u16>(recordOf(table, symbol), firstSymbol(table, length), NEXT);
    store<u16>(recordOf(table, HEADS + length), symbol, NEXT);
  }
  // Only a code of one 1-bit codeword, or of none, may leave room.
  const isFull = filled === 1 << MAX_CODE_LENGTH;
  if (!isFull && (filled > 1 << MAX_CODE_LENGTH || allLengths > 1 || symbols === PRECODE_SYMBOLS))
    return false;

  store<u32>(table, INVALID | (1 << 8) | 1);
  let free: u32 = 4 << rootBits;
  let codeword: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_LENGTH; length++) {
    if (length <= rootBits) memory.copy(table + (2 << length), table, 2 << length);
    for (let symbol = firstSymbol(table, length); symbol < NO_SYMBOL; symbol = nextSymbol(table, symbol)) {
      const entry = numberOf(table, symbol) + (length << 8) + length;
      if (length <= rootBits) store<u32>(table + (codeword << 2), entry);
      else free = placeInSubtable(table, rootBits, codeword, length, entry, free);
      store<u16>(recordOf(table, symbol), codeword, CODEWORD);
      // Adds one at the codeword's last bit, which is its highest: the ones there flip, and so does the next zero.
      const flips = clz(~(codeword << (32 - length))) + 1;
      codeword ^= lowBits(-1 << (length - flips), length);
    }
  }
  return true;
}

export function buildPrecodeTable(lengths: usize): bool {
  return buildTable(PRECODE_TABLE, MAX_PRECODE_LENGTH, lengths, PRECODE_SYMBOLS);
}

export function buildDistanceTable(): bool {
  return buildTable(DISTANCE_TABLE, DISTANCE_ROOT_BITS, DISTANCE_LENGTHS, FIXED_DISTANCE_SYMBOLS);
}

export function buildLitlenTable(): bool {
  return buildTable(LITLEN_TABLE, LITLEN_ROOT_BITS, LENGTHS, FIXED_LITLEN_SYMBOLS);
}
