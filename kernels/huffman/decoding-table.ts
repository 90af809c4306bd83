// A table that maps the next 11 bits of a stream to all the codewords that lie whole within them.
//
// The table for n bits is made from those for fewer: after a first codeword of length l, the rest of
// an index decodes as the table for n - l bits says.
import { assignCodewords } from '../shared/codewords';
import { ALPHABET_SIZE, CODEWORDS, LENGTHS, MAX_CODE_LENGTH } from './layout';

// An entry:
//
//   63    56 55     48 47                          0
//   | bits  | symbols | up to six symbols, first lowest |
export const MAX_SYMBOLS_PER_ENTRY: u32 = 6;
export const SYMBOL_COUNT_BYTE: usize = 6;
export const BIT_COUNT_BYTE: usize = 7;
const SYMBOL_COUNT_SHIFT: u64 = SYMBOL_COUNT_BYTE * 8;
const BIT_COUNT_SHIFT: u64 = BIT_COUNT_BYTE * 8;
const SYMBOLS_MASK: u64 = (1 << SYMBOL_COUNT_SHIFT) - 1;

export const TABLE = memory.data(8 << MAX_CODE_LENGTH, 64);
/** The table for n bits lies at entry 2^n, with its symbols moved up to make room for a first one. */
const TAILS = memory.data(8 << MAX_CODE_LENGTH, 64);

/** The symbols in order of length, and where those of each length end. */
const BY_LENGTH = memory.data(ALPHABET_SIZE);
const LENGTH_ENDS = memory.data((MAX_CODE_LENGTH + 1) * 4, 16);

function sortByLength(): void {
  let end: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_LENGTH; length++) {
    const wanted = i8x16.splat(<i8>length);
    for (let first: u32 = 0; first < ALPHABET_SIZE; first += 16) {
      let found = i8x16.bitmask(i8x16.eq(v128.load(first, LENGTHS), wanted));
      for (; found !== 0; found &= found - 1) store<u8>(end++, first + ctz(found), BY_LENGTH);
    }
    store<u32>(length << 2, end, LENGTH_ENDS);
  }
}

/** @inline */
function tailsFor(bits: u32): usize {
  return TAILS + (8 << bits);
}

/** Fills in the entries of `table`, for `bits` bits, that begin with a whole codeword. */
function fillTable(table: usize, bits: u32): void {
  let index: u32 = 0;
  for (let length: u32 = 1; length <= bits; length++) {
    const tails = tailsFor(bits - length);
    const tailsEnd = tailsFor(bits - length + 1);
    const stride: usize = 8 << length;
    const counts = ((<u64>length) << BIT_COUNT_SHIFT) | (1 << SYMBOL_COUNT_SHIFT);
    for (const end = load<u32>(length << 2, LENGTH_ENDS); index < end; index++) {
      const symbol = <u32>load<u8>(index, BY_LENGTH);
      const head = counts | symbol;
      let entry = table + ((<usize>load<u16>(symbol << 1, CODEWORDS)) << 3);
      for (let tail = tails; tail < tailsEnd; tail += 8, entry += stride)
        store<u64>(entry, head + load<u64>(tail));
    }
  }
}

function makeRoomForHead(entry: u64): u64 {
  let counts = entry & ~SYMBOLS_MASK;
  if (<u8>(entry >> SYMBOL_COUNT_SHIFT) === MAX_SYMBOLS_PER_ENTRY) {
    const droppedLength = <u64>load<u8>(<u8>(entry >> (SYMBOL_COUNT_SHIFT - 8)), LENGTHS);
    counts -= (droppedLength << BIT_COUNT_SHIFT) | (1 << SYMBOL_COUNT_SHIFT);
  }
  return counts | ((entry << 8) & SYMBOLS_MASK);
}

/** Builds TABLE for the code in LENGTHS, which must be full. */
export function buildDecodingTable(): void {
  assignCodewords(LENGTHS, ALPHABET_SIZE, CODEWORDS);
  sortByLength();
  const shortest = <u32>load<u8>(load<u8>(BY_LENGTH), LENGTHS);
  memory.fill(TAILS, 0, tailsFor(MAX_CODE_LENGTH - shortest + 1) - TAILS);
  for (let bits = shortest; bits <= MAX_CODE_LENGTH - shortest; bits++) {
    fillTable(tailsFor(bits), bits);
    for (let at = tailsFor(bits); at < tailsFor(bits + 1); at += 8) {
      store<u64>(at, inline.always(makeRoomForHead(load<u64>(at))));
    }
  }
  fillTable(TABLE, MAX_CODE_LENGTH);
}
