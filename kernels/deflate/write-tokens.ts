// Writes the tokens of a block in its codes. Those of a batch are first spelled, each by itself, and then appended two at
// a time. One loop for both would need more registers than there are.
import { assignCodewords } from '../shared/codewords';
import { append, BIT, GROUP_BITS, scaleFor } from '../shared/group-writer';
import {
  DISTANCE_SYMBOLS,
  distanceBase,
  END_OF_BLOCK,
  FIXED_DISTANCE_SYMBOLS,
  LITLEN_SYMBOLS,
  lengthBase,
} from '../shared/rfc1951';
import { held } from '../shared/vectors';
import { Writer, writeBits } from './bit-writer';
import { EXTRA_BITS, LENGTHS } from './block-cost';
import { ALL_SYMBOLS, FIRST_DISTANCE } from './counts';
import {
  FIELD_BITS,
  FIRST_MATCH_VALUE,
  lengthValue,
  OFFSET_SHIFT,
  SECOND_LITERAL,
  secondOf,
  symbolOf,
  tokenValue,
  VALUE_COUNT,
} from './tokens';

const CODEWORDS = memory.data(ALL_SYMBOLS * 2, 16);

// An entry is two words. A scale is the power of two that moves bits past a codeword, and a size counts extra bits too.
//
//                       first word                       second word
//   by value            codeword and extra bits          size << SIZE_SHIFT | scale past both
//   by second field     what to add to offset × scale    size << SIZE_SHIFT | scale
//
// A literal's offset is 0, so its entry serves in both tables. NOTHING has zeros.
const SIZE_SHIFT: u32 = 24;
const SCALE_MASK: u32 = (1 << SIZE_SHIFT) - 1;
const VALUE_ENTRIES = memory.data(VALUE_COUNT * 8, 64);
const SECOND_ENTRIES = memory.data(VALUE_COUNT * 8, 64);

const BATCH: u32 = 256;
/** For each token of a batch: its bits, at most 48, in 64; their size in 32; and where its two entries are. */
const BITS = memory.data(BATCH * 8, 64);
const SIZES = memory.data((BATCH + 1) * 4, 64);
const OFFSETS = memory.data(BATCH * 4, 64);

/** @inline */
function codewordOf(symbol: u32): u32 {
  return load<u16>(symbol << 1, CODEWORDS);
}

function setEntry(entry: usize, first: u32, size: u32, scaleBits: u32): void {
  store<u32>(entry, first);
  store<u32>(entry, ((size * BIT) << SIZE_SHIFT) | (1 << scaleBits), 4);
}

function buildEntries(): void {
  assignCodewords(LENGTHS, FIRST_DISTANCE, CODEWORDS);
  assignCodewords(LENGTHS + FIRST_DISTANCE, FIXED_DISTANCE_SYMBOLS, CODEWORDS + FIRST_DISTANCE * 2);
  for (let byte: u32 = 0; byte < FIRST_MATCH_VALUE; byte++) {
    const length = <u32>load<u8>(byte, LENGTHS);
    setEntry(VALUE_ENTRIES + (byte << 3), codewordOf(byte), length, length);
  }
  memory.copy(SECOND_ENTRIES + (SECOND_LITERAL << 3), VALUE_ENTRIES, FIRST_MATCH_VALUE << 3);
  for (let value = FIRST_MATCH_VALUE; value < VALUE_COUNT; ) {
    const symbol = symbolOf(value);
    const length = <u32>load<u8>(symbol, LENGTHS);
    const size = length + load<u8>(symbol, EXTRA_BITS);
    const next = symbol + 1 < LITLEN_SYMBOLS ? lengthValue(lengthBase(symbol + 1)) : VALUE_COUNT;
    for (let bits = codewordOf(symbol); length !== 0 && value < next; value++, bits += 1 << length)
      setEntry(VALUE_ENTRIES + (value << 3), bits, size, size);
    value = next;
  }
  for (let index: u32 = 0; index < DISTANCE_SYMBOLS; index++) {
    const symbol = FIRST_DISTANCE + index;
    const length = <u32>load<u8>(symbol, LENGTHS);
    const addend = codewordOf(symbol) - (((distanceBase(index) - 1) & (-1 >>> OFFSET_SHIFT)) << length);
    setEntry(SECOND_ENTRIES + (index << 3), addend, length + load<u8>(symbol, EXTRA_BITS), length);
  }
}

function spellEach(tokens: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const token = load<u32>(tokens + (index << 2));
    const ofValue = tokenValue(token) << 3;
    const ofSecond = secondOf(token) << 3;
    const value = load<u32>(ofValue, VALUE_ENTRIES + 4);
    const second = load<u32>(ofSecond, SECOND_ENTRIES + 4);
    const rear = (token >> OFFSET_SHIFT) * (second & SCALE_MASK) + load<u32>(ofSecond, SECOND_ENTRIES);
    store<u64>(index << 3, <u64>rear * (value & SCALE_MASK) + load<u32>(ofValue, VALUE_ENTRIES), BITS);
    store<u32>(index << 2, (value >> SIZE_SHIFT) + (second >> SIZE_SHIFT), SIZES);
  }
}

/** The entries of two tokens' values. An address's fixed part is free only where it is a constant, hence two functions. @inline */
function twoValues(slot: usize): v128 {
  const first = v128.load_zero<u64>(load<u16>(slot, OFFSETS), VALUE_ENTRIES);
  return v128.load_lane<u64>(load<u16>(slot, OFFSETS + 4), first, 1, VALUE_ENTRIES);
}

/** @inline */
function twoSeconds(slot: usize): v128 {
  const first = v128.load_zero<u64>(load<u16>(slot, OFFSETS + 2), SECOND_ENTRIES);
  return v128.load_lane<u64>(load<u16>(slot, OFFSETS + 6), first, 1, SECOND_ENTRIES);
}

/** As `spellEach`, four at a time. What it makes of the tokens past the end is not used. */
function spellByVectors(tokens: usize, count: u32): void {
  const valueMask = held(i32x4.splat((VALUE_COUNT - 1) << 3));
  const secondMask = held(i32x4.splat((VALUE_COUNT - 1) << (16 + 3)));
  const scaleMask = held(i32x4.splat(SCALE_MASK));
  for (let slot: u32 = 0; slot < count << 2; slot += 16) {
    const four = v128.load(tokens + slot);
    const ofValues = v128.and(i32x4.shl(four, 3), valueMask);
    const ofSeconds = v128.and(i32x4.shl(four, 16 + 3 - FIELD_BITS), secondMask);
    v128.store(slot, v128.or(ofValues, ofSeconds), OFFSETS);
  }
  for (let slot: u32 = 0; slot < count << 2; slot += 16) {
    const a = twoValues(slot);
    const b = twoValues(slot + 8);
    const c = twoSeconds(slot);
    const d = twoSeconds(slot + 8);
    const front = v128.shuffle<u32>(a, b, 0, 2, 4, 6);
    const values = v128.shuffle<u32>(a, b, 1, 3, 5, 7);
    const seconds = v128.shuffle<u32>(c, d, 1, 3, 5, 7);
    const rear = i32x4.add(
      i32x4.mul(i32x4.shr_u(v128.load(tokens + slot), OFFSET_SHIFT), v128.and(seconds, scaleMask)),
      v128.shuffle<u32>(c, d, 0, 2, 4, 6),
    );
    const scales = v128.and(values, scaleMask);
    v128.store(
      slot << 1,
      i64x2.add(i64x2.extmul_low_i32x4_u(rear, scales), i64x2.extend_low_i32x4_u(front)),
      BITS,
    );
    v128.store(
      slot << 1,
      i64x2.add(i64x2.extmul_high_i32x4_u(rear, scales), i64x2.extend_high_i32x4_u(front)),
      BITS + 16,
    );
    v128.store(slot, i32x4.add(i32x4.shr_u(values, SIZE_SHIFT), i32x4.shr_u(seconds, SIZE_SHIFT)), SIZES);
  }
}

/** Appends two tokens at a time, but one alone if it is the last, or in the rare case that one store cannot hold both. */
function appendBatch(position: u32, count: u32): u32 {
  store<u32>(count << 2, (GROUP_BITS + 1) * BIT, SIZES);
  for (let slot: u32 = 0; slot < count << 2; slot += 4) {
    let bits = load<u64>(slot << 1, BITS);
    let size = load<u32>(slot, SIZES);
    const both = size + load<u32>(slot, SIZES + 4);
    if (both <= GROUP_BITS * BIT) {
      bits += load<u64>(slot << 1, BITS + 8) * scaleFor(size);
      size = both;
      slot += 4;
    }
    position = append(position, bits, size);
  }
  return position;
}

/** Writes the tokens in the codes of LENGTHS, and the end of the block. */
export function writeTokens(token: usize, end: usize): void {
  buildEntries();
  store<u8>(Writer.out, Writer.pending);
  let position = (8 * <u32>Writer.out + Writer.pendingCount) * BIT;
  for (; token < end; token += BATCH << 2) {
    const count = min<u32>((end - token) >> 2, BATCH);
    if (ASC_FEATURE_SIMD) spellByVectors(token, count);
    else spellEach(token, count);
    position = appendBatch(position, count);
  }
  Writer.out = position / (8 * BIT);
  Writer.pendingCount = (position / BIT) % 8;
  Writer.pending = load<u8>(Writer.out);
  writeBits(codewordOf(END_OF_BLOCK), load<u8>(END_OF_BLOCK, LENGTHS));
}
