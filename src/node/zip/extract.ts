import type { BigIntStats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { checkChoice, checkInteger, checkType, refuseOption } from '../../core/arguments.ts';
import { HuffkitError, overLimit } from '../../core/errors.ts';
import { Bunzip2 } from '../../formats/bzip2/bunzip2.ts';
import { readFilter, readSettings } from '../../formats/zip/options.ts';
import { checkReadable, checkTotal } from '../../formats/zip/read/content.ts';
import { tooManyEntries } from '../../formats/zip/read/directory.ts';
import { ZipReader } from '../../formats/zip/read/reader.ts';
import type { UnzipOptions } from '../../formats/zip/read/unzip.ts';
import type { ZipEntry } from '../../formats/zip/records/entry.ts';
import { throwIfAborted } from '../abort.ts';
import { FileError } from '../files/file-error.ts';
import { Source } from '../files/source.ts';
import { type AsyncOptions, checkAsyncOptions, type Path, type Progress, readPath } from '../run-job.ts';
import { Destination } from './destination.ts';
import { type Content, readEntries, readerOf } from './read-entries.ts';
import { safeParts } from './safe-paths.ts';

/** For work on many entries, of which some may fail. */
export interface VisitOptions extends AsyncOptions {
  /** Is told of each entry that fails, and the others go on. Without it, the first failure ends the call. */
  onError?(error: HuffkitError | FileError, entry: ZipEntry): void;
}

/** The options of `extractZip`. */
export interface ExtractOptions extends UnzipOptions, VisitOptions {
  /** Replace files that exist already, or with `'never'`, pass over them. Otherwise they are an error. */
  overwrite?: boolean | 'never';
  /** The most content to allow, in bytes. By default 8 GiB, or 200 times the archive's size if that is more. */
  maxOutputLength?: number;
  /** How many leading folders to take off each name, as tar's `--strip-components` does. Shallower entries are skipped. */
  strip?: number;
  /** Is told of each entry once it is written, and of its path. A promise that it returns is waited for. */
  onEntry?(entry: ZipEntry, path: string): unknown;
}

const OPTIONS = ['filter', 'overwrite', 'strip', 'onEntry', 'onError', 'onProgress', 'signal', 'threads'];

/** Large archives of real data seldom shrink by more than 50 to 1, where a bomb reaches 1,000 to 1 or far more. */
export const defaultExtractionLimit = (archiveSize: number): number => Math.max(2 ** 33, 200 * archiveSize);

/** Has `visit` consume each entry's content in turn. */
export async function visitEntries(
  reader: ZipReader,
  entries: ZipEntry[],
  options: VisitOptions & { limit: number },
  visit: (entry: ZipEntry, content: Content) => Promise<unknown>,
): Promise<Progress> {
  const { onError, onProgress, signal, limit } = options;
  const progress = {
    bytesRead: 0,
    bytesWritten: 0,
    size: entries.reduce((sum, entry) => sum + entry.compressedSize, 0),
  };
  function advance(entry: ZipEntry, length: number): void {
    progress.bytesWritten += length;
    // The stated sizes were checked against it, but one may have wrapped around.
    if (progress.bytesWritten > limit) throw overLimit(entry.position, 'The content', limit);
    progress.bytesRead += (length / (entry.size || 1)) * entry.compressedSize;
    onProgress?.({ ...progress, bytesRead: Math.min(Math.round(progress.bytesRead), progress.size) });
    throwIfAborted(signal);
  }
  async function* watched(entry: ZipEntry, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const chunk of chunks) {
      advance(entry, chunk.length);
      yield chunk;
    }
  }
  for await (const [entry, content] of readEntries(reader, entries, options)) {
    try {
      if (content instanceof Uint8Array) advance(entry, content.length);
      await visit(entry, content instanceof Uint8Array ? content : watched(entry, content));
    } catch (error) {
      if (
        !onError ||
        progress.bytesWritten > limit ||
        !(error instanceof HuffkitError || error instanceof FileError)
      )
        throw error;
      await onError(error, entry);
    }
  }
  return { ...progress, bytesRead: progress.size };
}

async function extractAll(
  reader: ZipReader,
  input: BigIntStats | undefined,
  folder: string,
  options: ExtractOptions,
): Promise<Progress> {
  const { overwrite, strip, onEntry, onError, maxEntries = Infinity } = options;
  const directory = await reader.directory();
  if (directory.entries.length > maxEntries) throw tooManyEntries(directory.start, maxEntries);
  const entries = directory.entries.filter(readFilter(options.filter));
  // What the directory shows to be wrong is refused before anything is written.
  for (const entry of onError ? [] : entries) {
    checkReadable(entry, Bunzip2);
    safeParts(entry.name);
  }
  const limits = [options.maxOutputLength, reader.settings.limit].filter((limit) => limit !== undefined);
  const limit = limits.length > 0 ? Math.min(...limits) : defaultExtractionLimit(directory.size);
  checkTotal(entries, limit);
  const existing = overwrite === 'never' ? 'skip' : overwrite ? 'replace' : 'refuse';
  const destination = new Destination(folder, { existing, strip, input });
  const progress = await visitEntries(reader, entries, { ...options, limit }, async (entry, content) => {
    const path = await destination.write(entry, content);
    if (onEntry && path !== undefined) await onEntry(entry, path);
  });
  destination.finish();
  return progress;
}

/**
 * Extracts a ZIP archive into `folder`, on all cores, and never outside it. Each file appears verified and whole, or
 * not at all.
 *
 * @param from The archive's path, or a reader of it.
 * @throws {HuffkitError} for bad data, an entry that cannot be read, or more content than `maxOutputLength`.
 * @throws {FileError} for an unsafe path, a name that is taken, or a file that cannot be written.
 */
export async function extractZip(
  from: Path | ZipReader,
  folder: Path,
  options: ExtractOptions = {},
): Promise<Progress> {
  if (!(from instanceof ZipReader)) from = readPath('from', from);
  folder = readPath('folder', folder);
  readSettings(options, OPTIONS);
  checkAsyncOptions(options);
  for (const name of ['filter', 'onEntry', 'onError'] as const) checkType(name, options[name], 'function');
  checkChoice('overwrite', options.overwrite ?? false, [true, false, 'never']);
  checkInteger('strip', options.strip ?? 0, 0, Number.MAX_SAFE_INTEGER);
  if (from instanceof ZipReader) {
    if (options.encoding !== from.settings.encoding)
      refuseOption(options, 'encoding', 'Give it to the ZipReader');
    const input = await (from.file.source as Partial<FileHandle>).stat?.({ bigint: true });
    return extractAll(from, input as BigIntStats | undefined, folder, options);
  }
  const source = await Source.open(from, { regularOnly: true });
  const reader = readerOf(source, source.size ?? 0, options);
  return extractAll(reader, source.stats, folder, options).finally(() => source.close());
}
