// The header and trailer of a gzip member (RFC 1952, 2.3).
import { type Bytes, littleEndian } from '../../core/bytes.ts';

/** What a gzip member says of itself. The checksum of the content does not cover it. */
export interface GzipHeader {
  /** The original file's name. It is the sender's text: never use it as a path unchecked. */
  name?: string;
  /** Free text, for people. */
  comment?: string;
  /** Seconds since 1970, or 0 for none. */
  mtime: number;
  /** The system that wrote it: 3 is Unix and 255 unknown. */
  os: number;
  /** The extra field, subfields and all. */
  extra?: Bytes;
  /** The writer took the content for text. */
  text: boolean;
  /** The header has a checksum of its own. */
  headerCrc: boolean;
  /** 2 for the slowest compression, 4 for the fastest. */
  extraFlags: number;
}

export const GZIP_MAGIC: readonly number[] = [0x1f, 0x8b];
export const DEFLATE_METHOD = 8;
export const FIXED_HEADER_SIZE = 10;
export const TRAILER_SIZE = 8;

export const IS_TEXT = 1;
export const HAS_HEADER_CRC = 2;
export const HAS_EXTRA = 4;
export const HAS_NAME = 8;
export const HAS_COMMENT = 16;
export const RESERVED_FLAGS = 0xe0;

/** The format sets no limit on a name or comment, but a reader must. */
export const MAX_TEXT_SIZE = 0x10_0000;

export function writeGzipTrailer(crc: number, length: number): number[] {
  return [...littleEndian(crc, 4), ...littleEndian(length, 4)];
}
