// Writes a block, highest bit first. Spare selectors, which readers pass over, make it a whole number of bytes. So blocks
// that were coded apart join without shifting, and a flush leaves no bit behind.
import { MAX_ALPHABET, MAX_TABLES } from '../shared/bzip2';
import { OUTPUT_END } from './layout';
import { crc } from './runs';
import { origin } from './sort';
import { alphabetSize, IS_USED } from './symbols';
import { groupAt, groupCount, LENGTHS, LONGEST, SELECTORS, symbolBits, tableCount } from './tables';

/** Each is `codeword << 8 | length`. */
const CODEWORDS = memory.data(MAX_TABLES * MAX_ALPHABET * 4, 16);

let out: usize = 0;
/** The low `pending` bits of this are not yet a whole byte. */
let buffer: u64 = 0;
let pending: u32 = 0;

/** Up to 56 bits. @inline */
function put(value: u64, count: u32): void {
  const bits = (buffer << count) | value;
  const total = pending + count;
  store<u64>(out - 8, bits << (64 - total));
  out -= total >> 3;
  buffer = bits;
  pending = total & 7;
}

/** Which sixteenths of the byte values occur, and then which bytes of those. */
function writeUsedBytes(): void {
  for (let row: u32 = 0; row < 256; row += 16) put(u32(v128.any_true(v128.load(row, IS_USED))), 1);
  for (let byte: u32 = 0; byte < 256; byte++)
    if (v128.any_true(v128.load(byte & ~15, IS_USED))) put(load<u8>(byte, IS_USED), 1);
}

/** Each is its place in a move-to-front list, in unary. The list has four bits for a table. */
function writeSelectors(): void {
  let list: u32 = 0x543210;
  for (let group: u32 = 0; group < groupCount; group++) {
    const table = <u32>load<u8>(group, SELECTORS);
    let place: u32 = 0;
    while (((list >> (place << 2)) & 15) !== table) place++;
    const before = ((<u32>1) << (place << 2)) - 1;
    list = (list & (~before << 4)) | ((list & before) << 4) | table;
    put(((<u32>2) << place) - 2, place + 1);
  }
}

/** Each length follows from the one before, by steps up (10) and down (11) until a 0. */
function writeLengths(lengths: usize): void {
  let current = <u32>load<u8>(lengths);
  put(current, 5);
  for (let symbol: u32 = 0; symbol < alphabetSize; symbol++) {
    const length = <u32>load<u8>(lengths + symbol);
    for (; current < length; current++) put(2, 2);
    for (; current > length; current--) put(3, 2);
    put(0, 1);
  }
}

function writeHeader(spareSelectors: u32): void {
  out = OUTPUT_END;
  pending = 0;
  put(0x314159265359, 48);
  put(crc, 32);
  // The first of these bits says that the block is not randomised.
  put(origin, 1 + 24);
  writeUsedBytes();
  put(tableCount, 3);
  put(groupCount + spareSelectors, 15);
  writeSelectors();
  if (spareSelectors !== 0) put(0, spareSelectors);
  for (let table: u32 = 0; table < tableCount; table++) writeLengths(LENGTHS + table * MAX_ALPHABET);
}

/** Canonical, and unlike DEFLATE's not reversed. */
function assignCodewords(lengths: usize, codewords: usize): void {
  for (let length: u32 = 1, next: u32 = 0; length <= LONGEST; length++, next <<= 1)
    for (let symbol: u32 = 0; symbol < alphabetSize; symbol++)
      if (<u32>load<u8>(lengths + symbol) === length)
        store<u32>(codewords + (symbol << 2), (next++ << 8) | length);
}

/** Returns the size of the block, which lies backwards before OUTPUT_END. */
export function writeBlock(): u32 {
  writeHeader(0);
  writeHeader((0 - pending - symbolBits) & 7);
  for (let table: u32 = 0; table < tableCount; table++)
    assignCodewords(LENGTHS + table * MAX_ALPHABET, CODEWORDS + table * MAX_ALPHABET * 4);
  for (let group: u32 = 0; group < groupCount; group++) {
    const codewords = CODEWORDS + <u32>load<u8>(group, SELECTORS) * MAX_ALPHABET * 4;
    const end = groupAt(group + 1);
    let at = groupAt(group);
    for (; at + 4 <= end; at += 4) {
      const a = load<u32>(codewords + ((<u32>load<u16>(at)) << 2));
      const b = load<u32>(codewords + ((<u32>load<u16>(at, 2)) << 2));
      put(((a >> 8) << b) | (b >> 8), (a + b) & 0xff);
    }
    if (at === end) continue;
    const last = load<u32>(codewords + ((<u32>load<u16>(at)) << 2));
    put(last >> 8, last & 0xff);
  }
  return <u32>(OUTPUT_END - out);
}
