import { checkChoice, checkType } from '../../core/arguments.ts';
import { HuffkitError } from '../../core/errors.ts';
import { checkReadable, checkTotal } from '../../formats/zip/content.ts';
import { readDirectoryOptions } from '../../formats/zip/directory.ts';
import type { ZipEntry } from '../../formats/zip/entry.ts';
import { ZipReader } from '../../formats/zip/reader.ts';
import type { UnzipOptions } from '../../formats/zip/unzip.ts';
import { throwIfAborted } from '../abort.ts';
import { FileError } from '../file-error.ts';
import { type AsyncOptions, checkAsyncOptions, type Path, type Progress, readPath } from '../run-job.ts';
import { Source } from '../source.ts';
import { Destination, safeParts } from './destination.ts';
import { type Content, readEntries, readerOf } from './read-entries.ts';

/** For work on many entries, of which some may fail. */
export interface VisitOptions extends AsyncOptions {
  /** Is told of each entry that fails, and the others go on. Without it, the first failure ends the call. */
  onError?(error: HuffkitError | FileError, entry: ZipEntry): void;
}

/** The options of `extractZip`. */
export interface ExtractOptions extends UnzipOptions, VisitOptions {
  /** Replace files that exist already, or with `'never'`, pass over them. Otherwise they are an error. */
  overwrite?: boolean | 'never';
}

/** Has `visit` consume each entry's content in turn. */
export async function visitEntries(
  reader: ZipReader,
  entries: ZipEntry[],
  options: VisitOptions,
  visit: (entry: ZipEntry, content: Content) => Promise<unknown>,
): Promise<Progress> {
  const { onError, onProgress, signal } = options;
  const progress = {
    bytesRead: 0,
    bytesWritten: 0,
    size: entries.reduce((sum, entry) => sum + entry.compressedSize, 0),
  };
  function advance(entry: ZipEntry, length: number): void {
    progress.bytesWritten += length;
    progress.bytesRead += (length / (entry.size || 1)) * entry.compressedSize;
    onProgress?.({ ...progress, bytesRead: Math.round(progress.bytesRead) });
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
      if (!onError || !(error instanceof HuffkitError || error instanceof FileError)) throw error;
      onError(error, entry);
    }
  }
  return { ...progress, bytesRead: progress.size };
}

async function extractAll(reader: ZipReader, folder: string, options: ExtractOptions): Promise<Progress> {
  const { filter = () => true, overwrite, onError } = options;
  const entries = (await reader.entries()).filter((entry) => filter(entry));
  // What the directory shows to be wrong is refused before anything is written.
  for (const entry of onError ? [] : entries) {
    checkReadable(entry);
    safeParts(entry.name);
  }
  checkTotal(entries, options.maxOutputLength);
  const destination = new Destination(
    folder,
    overwrite === 'never' ? 'skip' : overwrite ? 'replace' : 'refuse',
  );
  const progress = await visitEntries(reader, entries, options, (entry, content) =>
    destination.write(entry, entry.name, content),
  );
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
  readDirectoryOptions(options);
  checkAsyncOptions(options);
  for (const name of ['filter', 'onError'] as const) checkType(name, options[name], 'function');
  checkChoice('overwrite', options.overwrite ?? false, [true, false, 'never']);
  if (from instanceof ZipReader) return extractAll(from, folder, options);
  const source = await Source.open(from, { regularOnly: true });
  return extractAll(readerOf(source, options), folder, options).finally(() => source.close());
}
