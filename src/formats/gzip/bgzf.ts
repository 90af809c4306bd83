// BGZF (SAM specification, 4.1): gzip in small members, each of which states its own size.

import { concatenate, littleEndian, readUint16 } from '../../core/bytes.ts';
import type { Coding } from '../../core/codec/encoder.ts';
import { updateCrc32 } from '../../core/kernels/checksum.ts';
import type { DeflateSettings } from './deflate-settings.ts';
import { Deflater, deflateCoding } from './deflater.ts';
import * as gzip from './gzip-header.ts';
import type { GzipMember } from './read-gzip.ts';

/** The format's limit on a block, and on its content. */
export const BGZF_MAX_SIZE = 0x10000;

/** The content of a full block. It is bgzip's choice, and leaves room for content that does not shrink. */
export const BGZF_BLOCK_SIZE = 0xff00;

/** The header of a block with no subfield but its size. */
export const BGZF_HEADER_SIZE = 18;

/** No time, an unknown system, and six extra bytes: the subfield "BC", whose two bytes come next. */
const HEADER_START = [0x1f, 0x8b, 8, 4, 0, 0, 0, 0, 0, 0xff, 6, 0, 0x42, 0x43, 2, 0];
const SIZE_SUBFIELD = 0x4342;
const SUBFIELD_HEADER_SIZE = 4;
const EXTRA_START = 12;

function frame(deflated: Uint8Array, crc: number, length: number): Uint8Array[] {
  const size = BGZF_HEADER_SIZE + deflated.length + gzip.TRAILER_SIZE;
  const header = Uint8Array.of(...HEADER_START, ...littleEndian(size - 1, 2));
  return [header, deflated, Uint8Array.from(gzip.writeGzipTrailer(crc, length))];
}

/** The empty block that ends a file, so that one cut between blocks can be told from a whole one. */
export const BGZF_END: Uint8Array = /* @__PURE__ */ concatenate(
  /* @__PURE__ */ frame(/* @__PURE__ */ Uint8Array.of(3, 0), 0, 0),
);

/** Each piece is a block, unless it is empty: some readers take any empty block for the end. */
export function bgzfCoding(settings: DeflateSettings): Coding {
  const { workload } = deflateCoding(settings);
  const writeBlock = (content: Uint8Array): Uint8Array[] =>
    frame(new Deflater(settings).compress(content, 'end'), updateCrc32(0, content), content.length);
  return {
    name: 'bgzf',
    settings,
    pieceSize: BGZF_BLOCK_SIZE,
    historySize: 0,
    workload: { ...workload, taskLength: workload.taskLength - (workload.taskLength % BGZF_BLOCK_SIZE) },
    start: () => (content) => (content.length > 0 ? writeBlock(content) : []),
  };
}

/** How many bytes `bgzfBlockSize` needs, as far as the first `BGZF_HEADER_SIZE` tell. */
export function bgzfHeaderSize(bytes: Uint8Array): number {
  return EXTRA_START + readUint16(bytes, gzip.FIXED_HEADER_SIZE);
}

/** The size of the block that `bytes` begin with. Nothing if it is no block, or its header is cut short. */
export function bgzfBlockSize(bytes: Uint8Array): number | undefined {
  const isMember =
    bytes[0] === gzip.GZIP_MAGIC[0] && bytes[1] === gzip.GZIP_MAGIC[1] && bytes[2] === gzip.DEFLATE_METHOD;
  const end = bgzfHeaderSize(bytes);
  if (!isMember || !(bytes[3] & gzip.HAS_EXTRA) || end > bytes.length) return undefined;
  const size = statedSize(bytes.subarray(EXTRA_START, end));
  return size !== undefined && size > end + gzip.TRAILER_SIZE ? size : undefined;
}

function statedSize(extra: Uint8Array): number | undefined {
  // Other subfields may stand before the size.
  for (let at = 0; at + SUBFIELD_HEADER_SIZE + 2 <= extra.length; ) {
    const length = readUint16(extra, at + 2);
    if (readUint16(extra, at) === SIZE_SUBFIELD && length === 2)
      return readUint16(extra, at + SUBFIELD_HEADER_SIZE) + 1;
    at += SUBFIELD_HEADER_SIZE + length;
  }
  return undefined;
}

/** Whether a member is a BGZF block with content, which cannot be the last of a whole file. */
export function needsEndBlock({
  header,
  outputLength,
}: Pick<GzipMember, 'header' | 'outputLength'>): boolean {
  return outputLength > 0 && header.extra !== undefined && statedSize(header.extra) !== undefined;
}
