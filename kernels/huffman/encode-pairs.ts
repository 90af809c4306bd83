// Encodes two bytes a look-up and eight a store: the fast way for long segments with short codewords.
import { append, BIT, GROUP_BITS, scaleFor } from '../shared/group-writer';
import { ALPHABET_SIZE, CODEWORDS, LENGTHS } from './layout';

// An entry is `codewords << 8 | length * BIT`, and is found by the two bytes read as one number.
const LENGTH_BITS: u32 = 8;
const ROW_SIZE: usize = ALPHABET_SIZE * 4;
const PAIRS = memory.data(<i32>(ALPHABET_SIZE * ROW_SIZE), 64);
/** The entry of each byte alone, and the power of two that moves a second codeword past its own. */
const SINGLES = memory.data(<i32>ROW_SIZE, 16);
const SCALES = memory.data(<i32>ROW_SIZE, 16);

/** With more bits than this to eight bytes on average, too many groups overflow. */
const MAX_AVERAGE_GROUP_BITS: u32 = 47;
/** Filling this many entries takes about the time that pairs save on a byte. */
const ENTRIES_PER_BYTE: u32 = 1;

/** Builds the table for the code in LENGTHS and CODEWORDS if it will pay, and says whether it did. */
export function preparePairs(length: u32, bits: u32): bool {
  if (bits * 8 > length * MAX_AVERAGE_GROUP_BITS) return false;
  let used: u32 = 0;
  let rowEnd: usize = 0;
  for (let symbol: u32 = 0; symbol < ALPHABET_SIZE; symbol++) {
    const codeLength = <u32>load<u8>(symbol, LENGTHS);
    if (codeLength === 0) continue;
    used++;
    rowEnd = (symbol + 1) << 2;
    store<u32>(
      symbol << 2,
      ((<u32>load<u16>(symbol << 1, CODEWORDS)) << LENGTH_BITS) | (codeLength * BIT),
      SINGLES,
    );
    store<u32>(symbol << 2, 1 << (codeLength + LENGTH_BITS), SCALES);
  }
  if (used * (rowEnd >> 2) > length * ENTRIES_PER_BYTE) return false;

  for (let second: u32 = 0; second < ALPHABET_SIZE; second++) {
    if (load<u8>(second, LENGTHS) === 0) continue;
    const lengths = i32x4.splat(<u32>load<u8>(second, LENGTHS) * BIT);
    const codewords = i32x4.splat(load<u16>(second << 1, CODEWORDS));
    for (let at: usize = 0; at < rowEnd; at += 16) {
      const moved = i32x4.mul(codewords, v128.load(at, SCALES));
      v128.store(second * ROW_SIZE + at, i32x4.add(i32x4.add(v128.load(at, SINGLES), lengths), moved), PAIRS);
    }
  }
  return true;
}

/** @inline */
function entryFor(pair: u32): u32 {
  return load<u32>(pair << 2, PAIRS);
}

/** @inline */
function lengthOf(entry: u32): u32 {
  return <u8>entry;
}

/** The codewords of two entries. @inline */
function join(first: u32, second: u32): u64 {
  return scaleFor(lengthOf(first)) * (second >> LENGTH_BITS) + (first >> LENGTH_BITS);
}

/** Encodes the eight bytes at `at`. @inline */
function encodeGroup(at: usize, position: u32): u32 {
  const a = entryFor(load<u16>(at, 0));
  const b = entryFor(load<u16>(at, 2));
  const c = entryFor(load<u16>(at, 4));
  const d = entryFor(load<u16>(at, 6));
  const front = join(a, b);
  const back = join(c, d);
  const frontLength = lengthOf(a) + lengthOf(b);
  const length = frontLength + lengthOf(c) + lengthOf(d);
  if (length > GROUP_BITS * BIT)
    return append(append(position, front, frontLength), back, length - frontLength);
  return append(position, back * scaleFor(frontLength) + front, length);
}

/** Encodes groups of sixteen bytes from `at` to `end`, and returns the writer's position after them. */
export function encodePairs(at: usize, end: usize, position: u32): u32 {
  for (; at < end; at += 16) position = encodeGroup(at + 8, encodeGroup(at, position));
  return position;
}
