// Turns bytes into one stream of codewords.
import { assignCodewords } from '../shared/codewords';
import { append, BIT, endOf, startAt } from '../shared/group-writer';
import { encodePairs, preparePairs } from './encode-pairs';
import { ALPHABET_SIZE, CODEWORDS, CODEWORDS_PER_WORD, LENGTHS } from './layout';

// A byte's entry. Adding up entries adds up their lengths.
//
//   63       48 47     32 31                                          0
//   | codeword |  length | the power of two that makes room for the codeword |
const ENTRIES = memory.data(ALPHABET_SIZE * 8, 64);
const CODEWORD_SHIFT: u64 = 48;
const LENGTH_SHIFT: u64 = 32;

let usesPairs = false;

/** Prepares to encode `total` bytes into `bits` bits with the code in LENGTHS. */
export function buildEncodingTable(total: u32, bits: u32): void {
  assignCodewords(LENGTHS, ALPHABET_SIZE, CODEWORDS);
  usesPairs = preparePairs(total, bits);
  for (let symbol: u32 = 0; symbol < ALPHABET_SIZE; symbol++) {
    const length = <u64>load<u8>(symbol, LENGTHS);
    const codeword = <u64>load<u16>(symbol << 1, CODEWORDS);
    const entry = (codeword << CODEWORD_SHIFT) | ((length * BIT) << LENGTH_SHIFT) | (1 << length);
    store<u64>(symbol << 3, entry, ENTRIES);
  }
}

/** @inline */
function entryFor(byte: u32): u64 {
  return load<u64>(byte << 3, ENTRIES);
}

/** @inline */
function lengthOf(entry: u64): u32 {
  return <u16>(entry >> LENGTH_SHIFT);
}

/** Puts the codeword of `entry` in front of `group`. @inline */
function prepend(entry: u64, group: u64): u64 {
  return group * <u32>entry + (entry >> CODEWORD_SHIFT);
}

/** Encodes five bytes. A group does not depend on the one before, so the processor can work on several. @inline */
function encodeGroup(at: usize, position: u32): u32 {
  const a = entryFor(load<u8>(at, 0));
  const b = entryFor(load<u8>(at, 1));
  const c = entryFor(load<u8>(at, 2));
  const d = entryFor(load<u8>(at, 3));
  const e = entryFor(load<u8>(at, 4));
  const group = prepend(a, prepend(b, prepend(c, prepend(d, e >> CODEWORD_SHIFT))));
  return append(position, group, lengthOf(a + b + c + d + e));
}

/** Encodes the bytes from `at` to `end`, pads with zeros to a whole byte, and returns where it stopped. */
export function encodeStream(at: usize, end: usize, out: usize): usize {
  let position = startAt(out);
  if (usesPairs) {
    const groupsEnd = at + ((end - at) & ~15);
    position = encodePairs(at, groupsEnd, position);
    at = groupsEnd;
  }
  for (const last = end - 2 * CODEWORDS_PER_WORD; at <= last; at += 2 * CODEWORDS_PER_WORD)
    position = encodeGroup(at + CODEWORDS_PER_WORD, encodeGroup(at, position));
  for (; at < end; at++) {
    const entry = entryFor(load<u8>(at));
    position = append(position, entry >> CODEWORD_SHIFT, lengthOf(entry));
  }
  return endOf(position);
}
