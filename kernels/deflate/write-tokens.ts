// Writes the tokens of a block in its codes. Those of a batch are first spelled, each by itself, and then appended two at
// a time. One loop for both would need more registers than there are.
import { assignCodewords } from '../shared/codewords';
import { append, BIT, GROUP_BITS, scaleFor } from '../shared/group-writer';
import { distanceBase, END_OF_BLOCK, FIXED_DISTANCE_SYMBOLS } from '../shared/rfc1951';
import { held } from '../shared/vectors';
import { Writer, writeBits } from './bit-writer';
import { EXTRA_BITS, LENGTHS } from './block-cost';
import { ALL_SYMBOLS, FIRST_DISTANCE } from './counts';
import {
  DISTANCE_SHIFT,
  distanceSymbolOf,
  NO_DISTANCE,
  symbolOf,
  tokenValue,
  VALUE_BITS,
  VALUE_COUNT,
} from './tokens';

const CODEWORDS = memory.data(ALL_SYMBOLS * 2, 16);

// An entry is two words. A scale is the power of two that moves bits past a codeword, and a size counts extra bits too.
//
//                       first word                       second word
//   by value            codeword and extra bits          size << SIZE_SHIFT | scale past both
//   by distance symbol  what to add to distance × scale  size << SIZE_SHIFT | scale
//
// NO_DISTANCE has zeros.
const SIZE_SHIFT: u32 = 24;
const SCALE_MASK: u32 = (1 << SIZE_SHIFT) - 1;
const VALUE_ENTRIES = memory.data(VALUE_COUNT * 8, 64);
const DISTANCE_ENTRIES = memory.data(FIXED_DISTANCE_SYMBOLS * 8, 64);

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
  for (let value: u32 = 0; value < VALUE_COUNT; value++) {
    const symbol = symbolOf(value);
    const length = <u32>load<u8>(symbol, LENGTHS);
    const extraBits = <u32>load<u8>(symbol, EXTRA_BITS);
    // The lengths of a symbol start at a multiple of their number.
    const extra = value & ((1 << extraBits) - 1);
    const size = length + extraBits;
    setEntry(VALUE_ENTRIES + (value << 3), codewordOf(symbol) | (extra << length), size, size);
  }
  for (let index: u32 = 0; index < NO_DISTANCE; index++) {
    const symbol = FIRST_DISTANCE + index;
    const length = <u32>load<u8>(symbol, LENGTHS);
    const addend = codewordOf(symbol) - (distanceBase(index) << length);
    setEntry(DISTANCE_ENTRIES + (index << 3), addend, length + load<u8>(symbol, EXTRA_BITS), length);
  }
}

function spellEach(tokens: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const token = load<u32>(tokens + (index << 2));
    const ofValue = tokenValue(token) << 3;
    const ofDistance = distanceSymbolOf(token) << 3;
    const value = load<u32>(ofValue, VALUE_ENTRIES + 4);
    const distance = load<u32>(ofDistance, DISTANCE_ENTRIES + 4);
    const rear =
      (token >> DISTANCE_SHIFT) * (distance & SCALE_MASK) + load<u32>(ofDistance, DISTANCE_ENTRIES);
    store<u64>(index << 3, <u64>rear * (value & SCALE_MASK) + load<u32>(ofValue, VALUE_ENTRIES), BITS);
    store<u32>(index << 2, (value >> SIZE_SHIFT) + (distance >> SIZE_SHIFT), SIZES);
  }
}

/** The entries of two tokens' values. An address's fixed part is free only where it is a constant, hence two functions. @inline */
function twoValues(slot: usize): v128 {
  const first = v128.load_zero<u64>(load<u16>(slot, OFFSETS), VALUE_ENTRIES);
  return v128.load_lane<u64>(load<u16>(slot, OFFSETS + 4), first, 1, VALUE_ENTRIES);
}

/** @inline */
function twoDistances(slot: usize): v128 {
  const first = v128.load_zero<u64>(load<u16>(slot, OFFSETS + 2), DISTANCE_ENTRIES);
  return v128.load_lane<u64>(load<u16>(slot, OFFSETS + 6), first, 1, DISTANCE_ENTRIES);
}

/** As `spellEach`, four at a time. What it makes of the tokens past the end is not used. */
function spellByVectors(tokens: usize, count: u32): void {
  const valueMask = held(i32x4.splat((VALUE_COUNT - 1) << 3));
  const symbolMask = held(i32x4.splat((FIXED_DISTANCE_SYMBOLS - 1) << (16 + 3)));
  const scaleMask = held(i32x4.splat(SCALE_MASK));
  for (let slot: u32 = 0; slot < count << 2; slot += 16) {
    const four = v128.load(tokens + slot);
    const ofValues = v128.and(i32x4.shl(four, 3), valueMask);
    const ofDistances = v128.and(i32x4.shl(four, 16 + 3 - VALUE_BITS), symbolMask);
    v128.store(slot, v128.or(ofValues, ofDistances), OFFSETS);
  }
  for (let slot: u32 = 0; slot < count << 2; slot += 16) {
    const a = twoValues(slot);
    const b = twoValues(slot + 8);
    const c = twoDistances(slot);
    const d = twoDistances(slot + 8);
    const front = v128.shuffle<u32>(a, b, 0, 2, 4, 6);
    const values = v128.shuffle<u32>(a, b, 1, 3, 5, 7);
    const distances = v128.shuffle<u32>(c, d, 1, 3, 5, 7);
    const rear = i32x4.add(
      i32x4.mul(i32x4.shr_u(v128.load(tokens + slot), DISTANCE_SHIFT), v128.and(distances, scaleMask)),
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
    v128.store(slot, i32x4.add(i32x4.shr_u(values, SIZE_SHIFT), i32x4.shr_u(distances, SIZE_SHIFT)), SIZES);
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
