import {
  allocateToOverwrite,
  type Binary,
  type Bytes,
  binaryToBytes,
  concatenate,
} from '../../../core/bytes.ts';
import { ONE_SHOT_LIMIT } from '../../../core/codec/decoder.ts';
import { runToEnd, wholeInput } from '../../../core/codec/input.ts';
import { MAX_EXPANSION } from '../../gzip/window.ts';
import { type Bzip2Decoder, type DirectoryOptions, readFilter, readSettings } from '../options.ts';
import { entryError, type ZipEntry } from '../records/entry.ts';
import { checkReadable, checkTotal, dataStartOf, readContent } from './content.ts';
import { readDirectory, runReads } from './directory.ts';

/** The verified content of an entry, from its data. */
function contentOf(
  entry: ZipEntry,
  data: Uint8Array,
  position: number,
  bzip2: Bzip2Decoder | undefined,
): Bytes {
  const parts: Bytes[] = [];
  // The size is a claim, which only so much data could bear out.
  const whole = entry.size <= MAX_EXPANSION * data.length ? allocateToOverwrite(entry.size) : undefined;
  let at = 0;
  function keep(content: Uint8Array): void {
    if (whole) whole.set(content, at);
    else parts.push(content.slice());
    at += content.length;
  }
  runToEnd(readContent(entry, wholeInput(data, position), keep, bzip2));
  return whole ?? concatenate(parts);
}

/** The options of `unzip`. */
export interface UnzipOptions extends DirectoryOptions {
  /** Chooses the entries to read. The others are not decoded, and count against no limit on content. */
  filter?(entry: ZipEntry): boolean;
}

/**
 * Reads a ZIP archive. It gives each entry's verified content by its name, in the archive's order. A folder's name
 * ends in `/`.
 *
 * @example
 * const files = unzip(zip({ 'a.txt': 'hello' }));
 * console.log(files.get('a.txt').length); // => 5
 *
 * @throws {HuffkitError} for bad data, an entry that cannot be read, two of one name, or too much content.
 */
export function unzip(data: Binary, options?: UnzipOptions): Map<string, Bytes>;
export function unzip(data: Binary, options: UnzipOptions = {}, callback?: unknown): Map<string, Bytes> {
  if (typeof (callback ?? options) === 'function')
    throw new TypeError("A callback would never be called. Use unzip's result, or a ZipReader");
  const given = binaryToBytes(data, 'data');
  // A plain view, as subarrays of a Node Buffer are slower to make.
  const bytes = new Uint8Array(given.buffer, given.byteOffset, given.length);
  const settings = readSettings(options, ['filter']);
  const { bzip2, limit = ONE_SHOT_LIMIT } = settings;
  const filter = readFilter(options.filter);
  const directory = runReads(readDirectory(bytes.length, settings), (at, length) =>
    bytes.subarray(at, at + length),
  );

  const entries = directory.entries.filter(filter);
  for (const entry of entries) checkReadable(entry, bzip2);
  checkTotal(entries, limit);
  const files = new Map<string, Bytes>();
  for (const entry of entries) {
    if (files.has(entry.name) && entry.type !== 'folder')
      throw entryError(
        'FORMAT',
        'duplicate_name',
        entry,
        'is in the archive twice. Choose one with a filter',
      );
    const start = dataStartOf(entry, bytes, entry.position);
    files.set(
      entry.name,
      contentOf(entry, bytes.subarray(start, start + entry.compressedSize), start, bzip2),
    );
  }
  return files;
}
