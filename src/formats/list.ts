// The formats that `decompress`, `detectFormat` and the command know. A new one needs only its places here.

import { type Binary, binaryToBytes } from '../core/bytes.ts';
import type { DecoderOptions } from '../core/codec/decoder.ts';
import type { Reader } from '../core/codec/format.ts';
import { bzip2Format } from './bzip2/format.ts';
import { bzip2Reader } from './bzip2/stream-reader.ts';
import type { InflateOptions } from './gzip/inflate.ts';
import { gzipFormat, gzipReader, type MemberOptions } from './gzip/read-gzip.ts';
import { zlibFormat, zlibReader } from './gzip/read-zlib.ts';
import { hufFormat, hufReader } from './huf/decompress.ts';
import type { RepairListener } from './huf/recovery/read-members.ts';

export const FORMATS = [hufFormat, gzipFormat, zlibFormat, bzip2Format] as const;

/** A format that `decompress` reads. */
export type FormatName = (typeof FORMATS)[number]['name'];

/** The options of all the formats. Each applies where its format is met. */
export interface DecompressOptions extends DecoderOptions, RepairListener, MemberOptions, InflateOptions {}

/** Each checks the options that it knows. Apart from `FORMATS`, so that recognising brings no kernel into a bundle. */
export const READERS: Record<FormatName, (options: DecompressOptions) => Reader> = {
  huf: hufReader,
  gzip: gzipReader,
  zlib: zlibReader,
  bzip2: bzip2Reader,
};

/** The format that `start` has the signature of, or a part of that if it is too short for all. */
export function recognize(start: Uint8Array): (typeof FORMATS)[number] | undefined {
  return FORMATS.find((format) => format.recognizes(start));
}

/**
 * The format that `data` begins as, if `decompress` reads it. This goes by the signature alone, so the first
 * 16 bytes are enough, and the rest may be damaged. Raw DEFLATE has no signature.
 */
export function detectFormat(data: Binary): FormatName | undefined {
  const start = binaryToBytes(data, 'data');
  const format = recognize(start);
  return format && start.length >= format.signatureLength ? format.name : undefined;
}
