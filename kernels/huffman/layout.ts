// The constants of the `huffman` method (docs/formats/huf.md) and the kernel's buffers.
import { GUARD_SIZE } from '../shared/guard';

export const BLOCK_SIZE: i32 = 1 << 18;
export const ALPHABET_SIZE: u32 = 256;

/** Five codewords of this length fit the 57 bits that one unaligned 64-bit load is sure to give. */
export const MAX_CODE_LENGTH: u32 = 11;
export const CODEWORDS_PER_WORD: u32 = 5;

// A segment begins with three bytes: `(length - 1) << KIND_BITS | kind`.
export const DESCRIPTOR_SIZE: u32 = 3;
export const KIND_BITS: u32 = 2;
export const RAW: u32 = 0;
export const RUN: u32 = 1;
export const ONE_STREAM: u32 = 2;
export const MANY_STREAMS: u32 = 3;

/** Each codeword's place depends on the one before, so only separate streams decode side by side. */
export const STREAM_COUNT: u32 = 6;
export const STREAM_SIZE_BYTES: u32 = 2;

/** No table of code lengths is read or written further than this. */
const MAX_TABLE_SIZE: i32 = 1024;
/** Loads and stores move whole words, and so reach this far past what they need. */
const OVERSHOOT: i32 = 16;
/**
 * A damaged stream is read until its share of the output is full, and only then found too long. It also
 * bounds what the encoder writes where a sample misled it.
 */
const LONGEST_STREAM: i32 = (BLOCK_SIZE * MAX_CODE_LENGTH) / 8;

export const PLAIN_SIZE: i32 = BLOCK_SIZE + OVERSHOOT;
export const PACKED_SIZE: i32 = BLOCK_SIZE + MAX_TABLE_SIZE + LONGEST_STREAM + OVERSHOOT;

export const PLAIN = memory.data(PLAIN_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;
export const PACKED = memory.data(PACKED_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;

/** The current segment's code: a length byte and a 16-bit codeword for each symbol. */
export const LENGTHS = memory.data(ALPHABET_SIZE, 16);
export const CODEWORDS = memory.data(ALPHABET_SIZE * 2, 16);

/** Where stream `index` of `streams` begins among `length` bytes. @inline */
export function shareStart(length: u32, index: u32, streams: u32): u32 {
  return (length * index) / streams;
}

/** Whether the bits from `position` to the end of their byte are zero. @inline */
export function isZeroPadded(position: u32): bool {
  return (position & 7) === 0 || <u32>load<u8>(position >> 3) >> (position & 7) === 0;
}
