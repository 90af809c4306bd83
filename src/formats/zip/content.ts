// Decodes and verifies one entry.

import { allocateToOverwrite, type Bytes, concatenate, readUint16, readUint32 } from '../../core/bytes.ts';
import { HuffkitError, overLimit } from '../../core/errors.ts';
import { HAS_OUTPUT, type Input, runToEnd, type Steps, wholeInput } from '../../core/input.ts';
import { lazyKernel } from '../../core/kernel.ts';
import instantiate from '../../generated/inflate64.ts';
import { crc32ByInflater, type InflateExports, Inflater } from '../gzip/inflater.ts';
import { MAX_EXPANSION } from '../gzip/window.ts';
import { entryError, type PlacedEntry, type ZipEntry } from './entry.ts';
import * as zip from './records.ts';

const inflate64Kernel = /* @__PURE__ */ lazyKernel<InflateExports>(instantiate);

const STORED_STEP = 0x4_0000;

export function checkReadable(entry: ZipEntry): void {
  if (entry.obstacle)
    throw entryError('FORMAT', entry, `${entry.obstacle}, which is not read. The other entries can be`);
}

/** No entry gives more than its stated size, so this is known before any is decoded. */
export function checkTotal(entries: ZipEntry[], limit = Infinity): void {
  if (entries.reduce((sum, { size }) => sum + size, 0) > limit) throw overLimit(0, 'The content', limit);
}

/** Where the entry's data begins, given the bytes from its local header on. */
export function dataStartOf(entry: PlacedEntry, header: Uint8Array, at = 0): number {
  const start =
    entry.position + zip.LOCAL_HEADER_SIZE + readUint16(header, at + 26) + readUint16(header, at + 28);
  if (readUint32(header, at) !== zip.LOCAL_HEADER || start + entry.compressedSize > entry.limit)
    throw entryError('CORRUPT', entry, 'has no valid local header, or overlaps another');
  return start;
}

/** Consumes an input that is the entry's data, and passes views of the content to `emit`, never more than its size. */
export function* readContent(entry: ZipEntry, input: Input, emit: (content: Uint8Array) => void): Steps {
  const { method, size } = entry;
  let [length, crc] = [0, 0];
  function take(content: Uint8Array): void {
    length += content.length;
    if (length > size) throw entryError('CHECKSUM', entry, `holds more than its stated ${size} bytes`);
    if (method !== zip.DEFLATE) crc = crc32ByInflater(content, crc);
    emit(content);
  }
  try {
    // Some programs give an empty file a method, but no data.
    if (method === zip.STORED || entry.compressedSize === 0) {
      while (yield* input.wait(1)) {
        take(input.take(STORED_STEP));
        yield HAS_OUTPUT;
      }
    } else if (method === zip.DEFLATE) crc = yield* new Inflater().run(input, take, true);
    else yield* new Inflater(undefined, 0, inflate64Kernel()).run(input, take);
  } catch (error) {
    if (!(error instanceof HuffkitError) || error.code === 'CHECKSUM') throw error;
    throw entryError(
      'CORRUPT',
      entry,
      `is damaged: ${error.problem?.slice(0, -1) ?? 'its data ends too soon'}`,
    );
  }
  if (length < size || (yield* input.wait(1)))
    throw entryError('CHECKSUM', entry, 'does not have its stated size');
  if (crc !== entry.crc32) throw entryError('CHECKSUM', entry, 'does not match its CRC-32');
}

/** The verified content of an entry, from its data. */
export function contentOf(entry: ZipEntry, data: Uint8Array, position: number): Bytes {
  const parts: Bytes[] = [];
  // The size is a claim, which only so much data could bear out.
  const whole = entry.size <= MAX_EXPANSION * data.length ? allocateToOverwrite(entry.size) : undefined;
  let at = 0;
  runToEnd(
    readContent(entry, wholeInput(data, position), (content) => {
      if (whole) whole.set(content, at);
      else parts.push(content.slice());
      at += content.length;
    }),
  );
  return whole ?? concatenate(parts);
}
