import { type Bytes, concatenate, dataToBytes } from '../../../core/bytes.ts';
import { toReadableStream } from '../../../core/readable.ts';
import { refuseOptions } from '../options.ts';
import type { ZipReader } from '../read/reader.ts';
import type { ZipEntry } from '../records/entry.ts';
import { abandon, bytesOf, deferErrors, isStream, type ZipSource } from '../source.ts';
import { Archive } from './archive.ts';
import { type CopyOptions, copyEntry } from './copy-entry.ts';
import {
  checkName,
  describeEntry,
  type EntryOptions,
  readArchiveOptions,
  refuseUnknownOfEntry,
  type ZipOptions,
} from './entry-options.ts';
import { checkEmptyIfFolder, checkPair, pairsOf, splitFile, type ZipFile, type ZipFiles } from './files.ts';
import { HELD_SIZE, writeStored, writeStream, writeWhole } from './write-entry.ts';

/** A function is called only when its entry's turn comes, so that a thousand files need not be open at once. */
export type ZipContent = ZipSource | (() => ZipSource | Promise<ZipSource>);

/** Writes one or more entries. */
type Part = () => AsyncIterable<Uint8Array>;

/** Small entries leave in chunks of about this size. */
const BATCH_SIZE = 0x1_0000;

/**
 * Writes a ZIP archive as a stream, in fixed memory but for its directory. Entries are queued, and are read and
 * compressed as the output is taken: by iterating, from `readable`, or by Node's `pipeline`.
 *
 * @example
 * const writer = new ZipWriter().add('a.txt', 'hello').add('b.txt', new Blob(['world'])).end();
 * console.log(unzip(await new Response(writer.readable).arrayBuffer()).size); // => 2
 */
export class ZipWriter implements AsyncIterable<Bytes> {
  readonly #archive: Archive;
  readonly #options: ZipOptions;
  #queue: Part[] = [];
  /** The streams that are open and wait for their turn. */
  readonly #waiting = new Set<unknown>();
  #isEnded = false;
  #isTaken = false;
  #wake: (() => void) | undefined;
  #failure: { reason: unknown } | undefined;
  #readable: ReadableStream<Bytes> | undefined;

  constructor(options: ZipOptions = {}) {
    this.#archive = new Archive(readArchiveOptions(options));
    this.#options = options;
  }

  /** The archive as a web stream. */
  get readable(): ReadableStream<Bytes> {
    this.#readable ??= toReadableStream(this);
    return this.#readable;
  }

  /** Queues an entry. Bytes are not copied, so leave them unchanged until they are written. */
  add(name: string, content?: ZipFile<ZipContent>, options: EntryOptions = {}): this {
    refuseUnknownOfEntry(options);
    return this.#enqueue(this.#partFor(name, content as ZipFile<ZipContent>, options));
  }

  /** Queues entries that are asked for one at a time, so a generator of any length holds only one. */
  addAll(files: ZipFiles<ZipContent> | AsyncIterable<readonly [string, ZipFile<ZipContent>]>): this;
  addAll(
    files: ZipFiles<ZipContent> | AsyncIterable<readonly [string, ZipFile<ZipContent>]>,
    ...others: unknown[]
  ): this {
    refuseOptions(others);
    const pairs =
      Symbol.asyncIterator in Object(files)
        ? (files as AsyncIterable<[string, ZipFile<ZipContent>]>)
        : pairsOf(files as ZipFiles<ZipContent>);
    // The streams in a collection are open already, though their turn is far off.
    if (Array.isArray(pairs) || pairs instanceof Map)
      for (const pair of pairs) this.#hold(pair?.[1]?.data ?? pair?.[1]);
    const partFor = (name: string, file: ZipFile<ZipContent>): Part => this.#partFor(name, file, {});
    return this.#enqueue(async function* () {
      for await (const pair of pairs) {
        const [name, file] = checkPair(pair);
        yield* partFor(name, file)();
      }
    });
  }

  /** Queues an entry of another archive. It is verified, and keeps its data and all that `options` do not change. */
  copy(reader: ZipReader, entry: ZipEntry | string, options: CopyOptions = {}): this {
    return this.#enqueue(() => copyEntry(this.#archive, reader, entry, options));
  }

  /** Says that no more entries will come. */
  end(): this;
  end(...others: unknown[]): this {
    refuseOptions(others);
    this.#isEnded = true;
    this.#wake?.();
    return this;
  }

  /** Fails the output with `reason`, so that no reader takes it for a whole archive. */
  abort(reason: unknown = new Error('The archive was aborted')): void {
    this.#failure ??= { reason };
    this.#abandonWaiting();
    this.#wake?.();
  }

  /** The archive in chunks. It can be taken only once, here or from `readable`. */
  async *[Symbol.asyncIterator](): AsyncIterator<Bytes> {
    if (this.#isTaken) throw new TypeError('The output of a ZipWriter can be taken only once');
    this.#isTaken = true;
    try {
      yield* this.#write();
    } finally {
      this.#abandonWaiting();
    }
  }

  async *#write(): AsyncIterable<Bytes> {
    let [batch, size]: [Uint8Array[], number] = [[], 0];
    function take(): Bytes {
      const whole = concatenate(batch);
      [batch, size] = [[], 0];
      return whole;
    }
    for (;;) {
      for (const part of this.#takeQueue()) {
        this.#throwIfAborted();
        for await (const bytes of part()) {
          this.#throwIfAborted();
          batch.push(bytes);
          size += bytes.length;
          if (size >= BATCH_SIZE) yield take();
        }
      }
      if (size > 0) yield take();
      this.#throwIfAborted();
      if (this.#queue.length > 0) continue;
      if (this.#isEnded) break;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    for (const part of this.#archive.finish()) yield part.slice();
  }

  /** Lets go of each part once it is written. */
  *#takeQueue(): Iterable<Part> {
    const parts = this.#queue.reverse();
    this.#queue = [];
    while (parts.length > 0) yield parts.pop() as Part;
  }

  #throwIfAborted(): void {
    if (this.#failure) throw this.#failure.reason;
  }

  #hold(content: unknown): void {
    deferErrors(content);
    if (isStream(content)) this.#waiting.add(content);
  }

  #abandonWaiting(): void {
    for (const stream of this.#waiting) abandon(stream);
    this.#waiting.clear();
  }

  #enqueue(part: Part): this {
    if (this.#isEnded) throw new TypeError('An entry was added after end()');
    this.#queue.push(part);
    this.#wake?.();
    return this;
  }

  #partFor(name: string, file: ZipFile<ZipContent>, options: EntryOptions): Part {
    const [given, own] = splitFile(name, file);
    checkName(name);
    const what = `the content of ${name}`;
    const content = typeof given === 'function' || isStream(given) ? given : dataToBytes(given, what);
    checkEmptyIfFolder(name, content instanceof Uint8Array ? content.length : 1);
    this.#hold(content);
    const waiting = this.#waiting;
    const [archive, defaults, all] = [this.#archive, this.#options, { ...own, ...options }];
    const described = describeEntry(name, all, defaults);
    archive.claim(name);
    return async function* () {
      waiting.delete(content);
      const source = typeof content === 'function' ? await content() : content;
      if (!isStream(source)) return yield* writeWhole(archive, described, dataToBytes(source, what));
      deferErrors(source);
      const { size = all.size ?? 0, lastModified } = source as Partial<File>;
      const entry =
        lastModified === undefined
          ? described
          : describeEntry(name, all, { ...defaults, mtime: defaults.mtime ?? lastModified });
      if (entry.level === 0 && 'arrayBuffer' in source && size > HELD_SIZE)
        yield* writeStored(archive, entry, () => bytesOf(source, what));
      else yield* writeStream(archive, entry, bytesOf(source, what), size);
    };
  }
}
