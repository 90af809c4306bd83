// Turns bytes into one stream of codewords.
import { assignCodewords } from '../shared/codewords';
import { encodePairs, preparePairs } from './encode-pairs';
import { ALPHABET_SIZE, CODEWORDS, CODEWORDS_PER_WORD, LENGTHS } from './layout';

// An entry has the codeword in its highest bits and the length in its lowest:
//
//   63      64 - length             3    0
//   | codeword |        zeros       |length|
//
// A shift looks only at the low six bits of its count, so the entry as it is serves as the count, as
// the bits to OR in, and as the length to add up.
const ENTRIES = memory.data(ALPHABET_SIZE * 8, 64);
const LENGTH_MASK: u64 = 63;

let usesPairs = false;

/** Prepares to encode `total` bytes into `bits` bits with the code in LENGTHS. */
export function buildEncodingTable(total: u32, bits: u32): void {
  assignCodewords(LENGTHS, ALPHABET_SIZE, CODEWORDS);
  usesPairs = preparePairs(total, bits);
  for (let symbol: u32 = 0; symbol < ALPHABET_SIZE; symbol++) {
    const length = <u64>load<u8>(symbol, LENGTHS);
    store<u64>(symbol << 3, ((<u64>load<u16>(symbol << 1, CODEWORDS)) << (64 - length)) | length, ENTRIES);
  }
}

/** @inline */
function entryFor(byte: u32): u64 {
  return load<u64>(byte << 3, ENTRIES);
}

/** Encodes the bytes from `at` to `end`, pads with zeros to a whole byte, and returns where it stopped. */
export function encodeStream(at: usize, end: usize, out: usize): usize {
  let pending: u64 = 0;
  let pendingCount: u64 = 0;
  if (usesPairs) {
    const groupsEnd = at + ((end - at) & ~7);
    const position = encodePairs(at, groupsEnd, out);
    at = groupsEnd;
    out = position >> 3;
    pending = load<u8>(out);
    pendingCount = position & 7;
  }
  for (; at + CODEWORDS_PER_WORD <= end; at += CODEWORDS_PER_WORD) {
    // A group does not depend on the one before, so the processor can work on several.
    let entry = entryFor(load<u8>(at, 0));
    let group = entry;
    let count = entry;
    entry = entryFor(load<u8>(at, 1));
    group = (group >> entry) | entry;
    count += entry;
    entry = entryFor(load<u8>(at, 2));
    group = (group >> entry) | entry;
    count += entry;
    entry = entryFor(load<u8>(at, 3));
    group = (group >> entry) | entry;
    count += entry;
    entry = entryFor(load<u8>(at, 4));
    group = (group >> entry) | entry;
    count += entry;

    pending |= (group >> (0 - count)) << pendingCount;
    pendingCount += count & LENGTH_MASK;
    store<u64>(out, pending);
    out += <usize>(pendingCount >> 3);
    pending >>= pendingCount & 56;
    pendingCount &= 7;
  }
  for (; at < end; at++) {
    const entry = entryFor(load<u8>(at, 0));
    pending |= (entry >> (0 - entry)) << pendingCount;
    pendingCount += entry & LENGTH_MASK;
  }
  store<u64>(out, pending);
  return out + <usize>((pendingCount + 7) >> 3);
}
