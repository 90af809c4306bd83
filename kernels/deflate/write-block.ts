import { assignCodewords } from '../shared/codewords';
import { DYNAMIC, distanceBase, END_OF_BLOCK, FIXED_DISTANCE_SYMBOLS, STORED } from '../shared/rfc1951';
import { padToByte, Writer, writeBits } from './bit-writer';
import { BLOCK_HEADER_BITS, bestType, EXTRA_BITS, LENGTHS, MAX_STORED_SIZE, priceBlock } from './block-cost';
import { ALL_SYMBOLS, FIRST_DISTANCE, inputAtStep, tokenAtStep } from './counts';
import { writeHeader } from './dynamic-header';
import { NO_DISTANCE, symbolOf, tokenValue, VALUE_COUNT } from './tokens';

const CODEWORDS = memory.data(ALL_SYMBOLS * 2, 16);
/** By a token's value: `(codeword and extra bits) << 8 | their length`. */
const VALUE_ENTRIES = memory.data(VALUE_COUNT * 4, 64);
/**
 * By distance symbol: its codeword's length, and above it that with the extra bits. Then what to add to a
 * distance, shifted by that length, to get the codeword and the extra bits. NO_DISTANCE has zeros.
 */
const DISTANCE_SIZES = memory.data(FIXED_DISTANCE_SYMBOLS * 8, 64);
const DISTANCE_ADDENDS = DISTANCE_SIZES + FIXED_DISTANCE_SYMBOLS * 4;

/** @inline */
function codewordOf(symbol: u32): u32 {
  return load<u16>(symbol << 1, CODEWORDS);
}

function buildEntries(): void {
  assignCodewords(LENGTHS, FIRST_DISTANCE, CODEWORDS);
  assignCodewords(LENGTHS + FIRST_DISTANCE, FIXED_DISTANCE_SYMBOLS, CODEWORDS + FIRST_DISTANCE * 2);
  for (let value: u32 = 0; value < VALUE_COUNT; value++) {
    const symbol = symbolOf(value);
    const length = <u32>load<u8>(symbol, LENGTHS);
    const extraBits = <u32>load<u8>(symbol, EXTRA_BITS);
    // The lengths of a symbol start at a multiple of their number.
    const extra = value & ((1 << extraBits) - 1);
    store<u32>(
      value << 2,
      ((codewordOf(symbol) | (extra << length)) << 8) | (length + extraBits),
      VALUE_ENTRIES,
    );
  }
  for (let index: u32 = 0; index < NO_DISTANCE; index++) {
    const symbol = FIRST_DISTANCE + index;
    const length = <u32>load<u8>(symbol, LENGTHS);
    store<u32>(index << 2, length | ((length + load<u8>(symbol, EXTRA_BITS)) << 8), DISTANCE_SIZES);
    store<u32>(index << 2, codewordOf(symbol) - (distanceBase(index) << length), DISTANCE_ADDENDS);
  }
}

/** A token's bits, above a byte that says how many they are. @inline */
function spell(token: usize): u64 {
  const first = <u64>load<u32>(tokenValue(load<u16>(token)) << 2, VALUE_ENTRIES);
  const slot = (<usize>load<u8>(token, 1) >> 1) << 2;
  const distance =
    ((<u32>load<u16>(token, 2)) << load<u8>(slot, DISTANCE_SIZES)) + load<u32>(slot, DISTANCE_ADDENDS);
  // Shifts use only the low bits of their count.
  return ((((<u64>distance) << 8) << first) | first) + load<u8>(slot, DISTANCE_SIZES + 1);
}

/** One store of a word holds so many, and what was pending. A token has at most 48, and two seldom have more. */
const MOST_BITS: u32 = 56;

function writeTokens(token: usize, end: usize): void {
  let out = Writer.out;
  let pending = <u64>Writer.pending;
  let count = Writer.pendingCount;
  while (token < end) {
    let bits = spell(token);
    const next = spell(token + 4);
    token += 4;
    if (token < end && <u32>(bits + next) % 256 <= MOST_BITS) {
      bits = ((next & ~0xff) << bits) + bits + (next & 0xff);
      token += 4;
    }
    pending |= (bits >> 8) << count;
    count += <u32>bits & 0xff;
    store<u64>(out, pending);
    out += count >> 3;
    pending >>= count & ~7;
    count &= 7;
  }
  Writer.out = out;
  Writer.pending = <u32>pending;
  Writer.pendingCount = count;
}

/** Writes the bytes as they are, in as many blocks as they need. With none, it writes one empty block. */
export function writeStored(at: usize, end: usize, isLast: bool): void {
  do {
    const size = min<u32>(end - at, MAX_STORED_SIZE);
    writeBits(u32(isLast && at + size === end) | (STORED << 1), BLOCK_HEADER_BITS);
    padToByte();
    writeBits(size, 16);
    writeBits(size ^ 0xffff, 16);
    memory.copy(Writer.out, at, size);
    Writer.out += size;
    at += size;
  } while (at < end);
}

/** Writes the tokens between two steps as a block of the shortest form. */
export function writeBlock(from: u32, to: u32, isLast: bool): void {
  priceBlock(from, to, Writer.pendingCount);
  if (bestType === STORED) {
    writeStored(inputAtStep(from), inputAtStep(to), isLast);
    return;
  }
  writeBits(u32(isLast) | (bestType << 1), BLOCK_HEADER_BITS);
  if (bestType === DYNAMIC) writeHeader();
  buildEntries();
  writeTokens(tokenAtStep(from), tokenAtStep(to));
  writeBits(codewordOf(END_OF_BLOCK), load<u8>(END_OF_BLOCK, LENGTHS));
}
