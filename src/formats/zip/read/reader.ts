import { describeValue } from '../../../core/arguments.ts';
import type { Bytes } from '../../../core/bytes.ts';
import { ONE_SHOT_LIMIT } from '../../../core/codec/decoder.ts';
import { overLimit } from '../../../core/errors.ts';
import type { RangeSource } from '../../../core/read-at.ts';
import { toReadableStream } from '../../../core/readable.ts';
import { collect, Feed } from '../feed.ts';
import { type DirectoryOptions, type ReadSettings, readSettings, refuseOptions } from '../options.ts';
import { entryError, type PlacedEntry, type ZipEntry } from '../records/entry.ts';
import { ArchiveFile, READ_SIZE } from '../source.ts';
import { checkReadable, dataStartOf, type Emit, readContent } from './content.ts';
import { type Directory, readDirectory } from './directory.ts';

/** The options of a `ZipReader`. */
export interface ZipReaderOptions extends DirectoryOptions {
  /** The length of a source that is a function. Without it, finding the end takes some dozens of reads. */
  size?: number;
}

/** Nearly every local header is shorter, so an entry's first read brings its data along. */
const USUAL_HEADER_SIZE = 1024;

/**
 * Lists a ZIP archive by its directory, and reads single entries. Reads may run at the same time, and nothing
 * needs closing. An entry is given as itself, or by its name.
 *
 * @example
 * const reader = new ZipReader(new Blob([zip({ 'a.txt': 'hello' })]));
 * for (const entry of await reader.entries()) console.log(entry.name, (await reader.read(entry)).length); // => a.txt 5
 */
export class ZipReader {
  /** @internal */
  readonly file: ArchiveFile;
  /** @internal */
  readonly settings: ReadSettings;
  #directory: Promise<Directory> | undefined;
  #byName: Map<string, PlacedEntry[]> | undefined;
  #byPosition: Map<number, PlacedEntry> | undefined;

  constructor(source: RangeSource, options: ZipReaderOptions = {}) {
    this.settings = readSettings(options, ['size']);
    this.file = new ArchiveFile(source, options.size);
  }

  /** In the archive's order. No content is read. */
  async entries(): Promise<ZipEntry[]> {
    return [...(await this.directory()).entries];
  }

  /** That of the whole archive. */
  async comment(): Promise<string> {
    return this.settings.decode((await this.directory()).comment);
  }

  /**
   * The verified content of one entry.
   * @throws {RangeError} if there is none of that name.
   * @throws {HuffkitError} for bad data, an entry that cannot be read, or more content than `maxOutputLength`.
   */
  read(entry: ZipEntry | string): Promise<Bytes>;
  async read(entry: ZipEntry | string, ...others: unknown[]): Promise<Bytes> {
    refuseOptions(others);
    return collect(this.decode(entry, { limit: this.settings.limit ?? ONE_SHOT_LIMIT }));
  }

  /** Like `read`, in fixed memory. The last chunk comes only once all are verified. */
  chunks(entry: ZipEntry | string): AsyncIterable<Bytes>;
  chunks(entry: ZipEntry | string, ...others: unknown[]): AsyncIterable<Bytes> {
    refuseOptions(others);
    return this.decode(entry);
  }

  /** Like `chunks`, as a web stream. */
  stream(entry: ZipEntry | string): ReadableStream<Bytes>;
  stream(entry: ZipEntry | string, ...others: unknown[]): ReadableStream<Bytes> {
    refuseOptions(others);
    return toReadableStream(this.chunks(entry));
  }

  /** @internal */
  directory(): Promise<Directory> {
    // A failed read may succeed the next time.
    this.#directory ??= this.#readDirectory().catch((error: unknown) => {
      this.#directory = undefined;
      throw error;
    });
    return this.#directory;
  }

  /** @internal */
  async find(wanted: ZipEntry | string): Promise<PlacedEntry> {
    const { entries } = await this.directory();
    const name = typeof wanted === 'string' ? wanted : wanted?.name;
    if (typeof wanted !== 'string') {
      this.#byPosition ??= new Map(entries.map((entry) => [entry.position, entry]));
      const entry = this.#byPosition.get(wanted?.position);
      if (entry && entry.name === name) return entry;
    }
    if (!this.#byName) {
      this.#byName = new Map();
      for (const entry of entries)
        this.#byName.get(entry.name)?.push(entry) ?? this.#byName.set(entry.name, [entry]);
    }
    const [first, second] = this.#byName.get(name) ?? [];
    if (second && typeof wanted === 'string')
      throw entryError(
        'FORMAT',
        'duplicate_name',
        second,
        'is in the archive twice. Choose one of entries()',
      );
    // The entries that lie in other parts of a split archive have no position to tell them by.
    if (first && (typeof wanted === 'string' || wanted.position === -1)) return first;
    throw new RangeError(`The archive has no entry ${describeValue(name)}`);
  }

  /**
   * The entry's content, or with `isRaw` its data as it lies in the archive, which is decoded only to verify it.
   * @internal
   */
  async *decode(
    wanted: ZipEntry | string,
    options: Partial<ReadSettings> & { isRaw?: boolean } = {},
  ): AsyncGenerator<Bytes, void> {
    const { limit = Infinity, bzip2, isRaw } = { ...this.settings, ...options };
    const entry = await this.find(wanted);
    checkReadable(entry, bzip2);
    if (entry.size > limit) throw overLimit(entry.position, `The entry ${JSON.stringify(entry.name)}`, limit);
    const { position, compressedSize } = entry;
    const first = await this.file.read(
      position,
      Math.min(entry.limit - position, USUAL_HEADER_SIZE + compressedSize, READ_SIZE),
    );
    const start = dataStartOf(entry, first);
    const end = start + compressedSize;
    let [next, emitRaw]: [number, Emit?] = [start];
    const feed = new Feed(async () => {
      if (next === end) return undefined;
      const data =
        next < position + first.length
          ? first.subarray(start - position, end - position)
          : await this.file.read(next, Math.min(READ_SIZE, end - next));
      next += data.length;
      emitRaw?.(data);
      return data;
    }, start);
    yield* feed.chunks((emit) => {
      if (isRaw) emitRaw = emit;
      return readContent(entry, feed.input, isRaw ? () => {} : emit, bzip2, limit);
    });
  }

  async #readDirectory(): Promise<Directory> {
    const reads = readDirectory(await this.file.size(), this.settings);
    let step = reads.next();
    while (!step.done) step = reads.next(await this.file.read(...step.value));
    return step.value;
  }
}
