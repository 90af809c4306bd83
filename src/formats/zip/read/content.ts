// Decodes and verifies one entry.

import { readUint16, readUint32 } from '../../../core/bytes.ts';
import type { Codec } from '../../../core/codec/codec.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import { HuffkitError, overLimit } from '../../../core/errors.ts';
import { lazyKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/inflate64.ts';
import { crc32ByInflater, type InflateExports, Inflater } from '../../gzip/inflater.ts';
import { MAX_EXPANSION } from '../../gzip/window.ts';
import type { Bzip2Decoder } from '../options.ts';
import { entryError, obstacleOf, type PlacedEntry, type Summary, type ZipEntry } from '../records/entry.ts';
import * as zip from '../records/numbers.ts';
import { HOW_TO_JOIN } from './directory.ts';

/** Takes a view that is valid only during the call. */
export type Emit = (content: Uint8Array) => void;

const inflate64Kernel = /* @__PURE__ */ lazyKernel<InflateExports>(instantiate);

const STEP = 0x4_0000;

export function checkReadable(entry: PlacedEntry, bzip2: Bzip2Decoder | undefined): void {
  const { position, flags, method } = entry;
  const obstacle = obstacleOf(position, flags, method, bzip2 !== undefined);
  if (!obstacle) return;
  if (position === -1) throw entryError('FORMAT', 'split', entry, `${obstacle}. To read it, ${HOW_TO_JOIN}`);
  if (!obstacleOf(position, flags, method, true))
    throw entryError(
      'FORMAT',
      'needs_bzip2',
      entry,
      `${obstacle}. To read it, set bzip2 to Bunzip2 from 'huffkit/bzip2'`,
    );
  const reason = flags & zip.IS_ENCRYPTED ? 'encrypted' : 'entry_method';
  throw entryError('FORMAT', reason, entry, `${obstacle}, which is not read. The other entries can be`);
}

/** The stated sizes are known before any entry is decoded. */
export function checkTotal(entries: ZipEntry[], limit = Infinity): void {
  if (entries.reduce((sum, { size }) => sum + size, 0) > limit) throw overLimit(0, 'The content', limit);
}

/** Where the entry's data begins, given the bytes from its local header on. */
export function dataStartOf(entry: PlacedEntry, header: Uint8Array, at = 0): number {
  const start =
    entry.position + zip.LOCAL_HEADER_SIZE + readUint16(header, at + 26) + readUint16(header, at + 28);
  if (readUint32(header, at) !== zip.LOCAL_HEADER || start + entry.compressedSize > entry.limit)
    throw entryError('CORRUPT', 'entry_position', entry, 'has no valid local header, or overlaps another');
  // A record whose numbers were zeroed would verify, as that of an empty file.
  if (entry.compressedSize === 0) {
    const hasDescriptor = readUint16(header, at + 6) & zip.HAS_DESCRIPTOR && start < entry.limit;
    const crc32 = readUint32(header, at + (hasDescriptor ? start - entry.position : 14));
    if (crc32 !== 0 && crc32 !== zip.DESCRIPTOR)
      throw entryError(
        'CORRUPT',
        'entry_data',
        entry,
        'has data, though the directory says that it is empty',
      );
  }
  return start;
}

/** Consumes the input up to the position `end`. */
export function* passOn(input: Input, end: number, emit: Emit): Steps {
  while (input.position < end) {
    yield* input.require(1, 'the entry');
    emit(input.take(Math.min(STEP, end - input.position)));
    yield HAS_OUTPUT;
  }
}

/** Runs a decoder that has its own copy of the input, and consumes only the bytes that it used. */
function* runDecoder(decoder: Codec, input: Input, emit: Emit): Steps {
  const start = input.position;
  while (!decoder.finished) {
    const content = decoder.pullOnce();
    input.moveTo(start + decoder.bytesRead);
    const given = decoder.input.length;
    if (content) emit(content);
    if (content !== null || decoder.finished) yield HAS_OUTPUT;
    else if (yield* input.wait(given + 1)) decoder.push(input.peek(given + STEP).subarray(given));
    else decoder.end();
  }
}

/**
 * Consumes an entry's data, and says what it found. The data ends at the position `end`, or else where its method
 * marks an end. More content than `most` bytes is an error.
 */
export function* decode(
  entry: ZipEntry,
  input: Input,
  emit: Emit,
  bzip2: Bzip2Decoder | undefined,
  end = Infinity,
  most = Infinity,
): Steps<Summary> {
  const { method } = entry;
  const start = input.position;
  let [size, crc32] = [0, 0];
  function take(content: Uint8Array): void {
    size += content.length;
    if (size > most)
      throw entryError('CHECKSUM', 'length', entry, `holds more than its stated ${entry.size} bytes`);
    if (method !== zip.DEFLATE) crc32 = crc32ByInflater(content, crc32);
    emit(content);
  }
  try {
    // Some programs give an empty file a method, but no data.
    if (method === zip.STORED || end === start) yield* passOn(input, end, take);
    else if (method === zip.DEFLATE) crc32 = yield* new Inflater().run(input, take, true);
    else if (method === zip.DEFLATE64) yield* new Inflater(undefined, 0, inflate64Kernel()).run(input, take);
    else
      yield* runDecoder(new (bzip2 as Bzip2Decoder)({ singleMember: true, trailing: 'ignore' }), input, take);
  } catch (error) {
    if (!(error instanceof HuffkitError) || error.code === 'OUTPUT_LIMIT' || size > most) throw error;
    if (error.code !== 'TRUNCATED')
      throw entryError('CORRUPT', 'entry_data', entry, `is damaged: ${error.problem?.slice(0, -1)}`);
    if (input.position + input.length < end)
      throw entryError('TRUNCATED', 'entry_cut', entry, 'is cut short');
    throw entryError('CORRUPT', 'entry_data', entry, 'is damaged: its data ends too soon');
  }
  return { method, crc32, size, compressedSize: input.position - start };
}

/** Sizes are compared modulo 4 GiB, as a writer may have let them wrap around. */
export function verify(entry: ZipEntry, stated: Summary, found: Summary): void {
  const differs = (key: 'size' | 'compressedSize'): boolean =>
    found[key] < stated[key] || (found[key] - stated[key]) % zip.WRAP !== 0;
  if (differs('size') || differs('compressedSize'))
    throw entryError('CHECKSUM', 'length', entry, 'does not have its stated size');
  if (found.crc32 !== stated.crc32)
    throw entryError('CHECKSUM', 'checksum', entry, 'does not match its CRC-32');
}

/**
 * Consumes and verifies the data of an entry whose sizes are known. It gives no more than its stated size, unless that
 * size may have wrapped around: then its data must be long enough for 4 GiB more, and `limit` must allow them.
 */
export function* readContent(
  entry: ZipEntry,
  input: Input,
  emit: Emit,
  bzip2: Bzip2Decoder | undefined,
  limit = 0,
): Steps {
  const { size, compressedSize } = entry;
  const possible = entry.method === zip.DEFLATE ? Math.min(limit, MAX_EXPANSION * compressedSize) : 0;
  const most = size + zip.WRAP <= possible ? possible : size;
  verify(entry, entry, yield* decode(entry, input, emit, bzip2, input.position + compressedSize, most));
}
