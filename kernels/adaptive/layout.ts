// The constants of the `adaptive` method (docs/formats/huf.md) and the kernel's buffers.
import { GUARD_SIZE } from '../shared/guard';

export const BLOCK_SIZE: i32 = 1 << 20;
export const ALPHABET_SIZE: i32 = 256;
export const LITERAL_BITS: u32 = 8;

/** Counts are halved at this total. A lower one follows changes sooner, but brings more ties and swaps. */
export const RESCALE_AT: u32 = 1 << 15;

/** A tree of depth d weighs at least Fibonacci number d + 1, and number 24 is past RESCALE_AT. */
const MAX_DEPTH: i32 = 22;
/** Loads and stores move whole words, and so reach this far past what they need. */
const OVERSHOOT: i32 = 8;

export const PLAIN_SIZE: i32 = BLOCK_SIZE;
/** Room for the longest codeword at every byte, so that neither loop has to watch for the end. */
export const PACKED_SIZE: i32 = (BLOCK_SIZE * MAX_DEPTH) / 8 + ALPHABET_SIZE + OVERSHOOT;

export const PLAIN = memory.data(PLAIN_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;
export const PACKED = memory.data(PACKED_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;

/** A new byte is spelled highest bit first, in a stream that fills from the lowest. */
export function reverseByte(byte: u32): u32 {
  byte = ((byte & 0x0f) << 4) | (byte >> 4);
  byte = ((byte & 0x33) << 2) | ((byte >> 2) & 0x33);
  return ((byte & 0x55) << 1) | ((byte >> 1) & 0x55);
}
