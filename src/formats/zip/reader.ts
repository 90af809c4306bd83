import { checkInteger, describeValue } from '../../core/arguments.ts';
import { type Bytes, concatenate } from '../../core/bytes.ts';
import { ONE_SHOT_LIMIT } from '../../core/decoder.ts';
import { overLimit, truncated } from '../../core/errors.ts';
import { Input, MUST_WAIT } from '../../core/input.ts';
import { openSource, type RangeSource, type ReadBytes, sizeOfSource } from '../../core/read-at.ts';
import { toReadableStream } from '../../core/readable.ts';
import { inTurn } from '../../core/turns.ts';
import { checkReadable, dataStartOf, readContent } from './content.ts';
import { type Directory, type DirectoryOptions, readDirectory, readDirectoryOptions } from './directory.ts';
import { entryError, type PlacedEntry, type ZipEntry } from './entry.ts';

/** The options of a `ZipReader`. */
export interface ZipReaderOptions extends DirectoryOptions {
  /** The length of a source that is a function. Without it, finding the end takes some dozens of reads. */
  size?: number;
}

const READ_SIZE = 0x10_0000;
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
  readonly #read: ReadBytes;
  readonly #limit: number | undefined;
  readonly #open: () => Promise<Directory>;
  #directory: Promise<Directory> | undefined;
  #byName: Map<string, PlacedEntry[]> | undefined;

  constructor(source: RangeSource, options: ZipReaderOptions = {}) {
    const { decode, maxEntries, limit } = readDirectoryOptions(options);
    const { size } = options;
    if (size !== undefined) checkInteger('size', size, 0, Number.MAX_SAFE_INTEGER);
    this.#read = openSource(source);
    this.#limit = limit;
    this.#open = async () => {
      const reads = readDirectory(size ?? (await sizeOfSource(source, this.#read)), decode, maxEntries);
      let step = reads.next();
      while (!step.done) step = reads.next(await this.readExactly(...step.value));
      return step.value;
    };
  }

  /** In the archive's order. No content is read. */
  async entries(): Promise<ZipEntry[]> {
    return [...(await this.#list()).entries];
  }

  /** That of the whole archive. */
  async comment(): Promise<string> {
    return (await this.#list()).comment;
  }

  /**
   * The verified content of one entry.
   * @throws {RangeError} if there is none of that name.
   * @throws {HuffkitError} for bad data, an entry that cannot be read, or more content than `maxOutputLength`.
   */
  async read(entry: ZipEntry | string): Promise<Bytes> {
    const chunks: Bytes[] = [];
    for await (const chunk of this.#decode(entry, this.#limit ?? ONE_SHOT_LIMIT)) chunks.push(chunk);
    return chunks.length === 1 ? chunks[0] : concatenate(chunks);
  }

  /** Like `read`, in fixed memory. The last chunk comes only once all are verified. */
  chunks(entry: ZipEntry | string): AsyncIterable<Bytes> {
    return this.#decode(entry, this.#limit);
  }

  /** Like `chunks`, as a web stream. */
  stream(entry: ZipEntry | string): ReadableStream<Bytes> {
    return toReadableStream(this.chunks(entry));
  }

  /**
   * The entry's data as it lies in the archive. It is decoded too, to verify it.
   * @internal
   */
  rawChunks(entry: ZipEntry): AsyncIterable<Bytes> {
    return this.#decode(entry, this.#limit, true);
  }

  /** @internal */
  async find(wanted: ZipEntry | string): Promise<PlacedEntry> {
    const { entries } = await this.#list();
    if (!this.#byName) {
      this.#byName = new Map();
      for (const entry of entries)
        this.#byName.get(entry.name)?.push(entry) ?? this.#byName.set(entry.name, [entry]);
    }
    const isName = typeof wanted === 'string';
    const named = this.#byName.get(isName ? wanted : wanted?.name) ?? [];
    if (isName && named.length > 1)
      throw entryError('FORMAT', named[1], 'is in the archive twice. Choose one of entries()');
    const entry = isName ? named[0] : named.find(({ position }) => position === wanted.position);
    if (entry) return entry;
    throw new RangeError(`The archive has no entry ${describeValue(isName ? wanted : wanted?.name)}`);
  }

  /**
   * Always a copy, as the source may reuse its buffer.
   * @internal
   */
  async readExactly(position: number, length: number): Promise<Bytes> {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; ) {
      const more = await this.#read(position + at, length - at);
      if (more.length === 0) throw truncated(position + at, 'the archive');
      bytes.set(more, at);
      at += more.length;
    }
    return bytes;
  }

  #list(): Promise<Directory> {
    // A failed read may succeed the next time.
    this.#directory ??= this.#open().catch((error: unknown) => {
      this.#directory = undefined;
      throw error;
    });
    return this.#directory;
  }

  async *#decode(wanted: ZipEntry | string, limit = Infinity, isRaw = false): AsyncGenerator<Bytes, void> {
    const entry = await this.find(wanted);
    checkReadable(entry);
    if (entry.size > limit) throw overLimit(entry.position, `The entry ${JSON.stringify(entry.name)}`, limit);
    const { position, compressedSize } = entry;
    const first = await this.readExactly(
      position,
      Math.min(entry.limit - position, USUAL_HEADER_SIZE + compressedSize, READ_SIZE),
    );
    const input = new Input();
    input.position = dataStartOf(entry, first);
    const end = input.position + compressedSize;
    const pending: Bytes[] = [];
    const steps = readContent(
      entry,
      input,
      (content) => isRaw || content.length === 0 || pending.push(content.slice()),
    );
    for (let more = first.subarray(input.position - position, end - position); ; ) {
      if (isRaw) pending.push(more);
      input.append(more);
      const next = input.position + input.length;
      input.ended = next === end;
      for (let step: IteratorResult<boolean> | undefined; step?.value !== MUST_WAIT; ) {
        step = await inTurn(() => steps.next());
        if (step.done) return yield* pending;
        yield* pending.splice(0, pending.length - 1);
      }
      more = await this.readExactly(next, Math.min(READ_SIZE, end - next));
    }
  }
}
