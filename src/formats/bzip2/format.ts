// A stream is a header, blocks, and an end with a checksum of their checksums. Streams may be joined.

import { startsLike } from '../../core/bytes.ts';
import type { Format } from '../../core/codec/format.ts';

export const SIGNATURE = [0x42, 0x5a, 0x68];
export const HEADER_SIZE = 4;
/** The header's last byte is this digit plus the block size, in units. */
export const ZERO = 0x30;
export const SIZE_UNIT = 100_000;
export const MAX_BLOCK_SIZE = 9;

/** What begins a block, and what ends a stream. Neither need begin at a byte. */
export const BLOCK_MAGIC = 0x3141_5926_5359;
export const END_MAGIC = 0x1772_4538_5090;
export const MAGIC_BITS = 48;
export const CRC_BITS = 32;

/** A stream's CRC after one more block. */
export function combineCrc(combined: number, crc: number): number {
  return (((combined << 1) | (combined >>> 31)) ^ crc) >>> 0;
}

export function startsLikeBzip2(bytes: Uint8Array): boolean {
  return (
    startsLike(SIGNATURE, bytes) &&
    (bytes.length < HEADER_SIZE || (bytes[3] > ZERO && bytes[3] <= ZERO + MAX_BLOCK_SIZE))
  );
}

export const bzip2Format: Format<'bzip2'> = {
  name: 'bzip2',
  title: 'bzip2',
  suffixes: { '.bz2': '', '.bz': '', '.tbz2': '.tar', '.tbz': '.tar' },
  signatureLength: HEADER_SIZE,
  recognizes: startsLikeBzip2,
};
