// Reads an archive as it arrives. Its local headers are believed only until the directory comes, which must agree.
import { describeValue } from '../../../core/arguments.ts';
import { type Binary, type Bytes, binaryToBytes, littleEndian } from '../../../core/bytes.ts';
import { ONE_SHOT_LIMIT } from '../../../core/codec/decoder.ts';
import type { Input, Steps } from '../../../core/codec/input.ts';
import { overLimit } from '../../../core/errors.ts';
import { toReadableStream } from '../../../core/readable.ts';
import { SIGNATURE_LENGTH } from '../../../detect/guess.ts';
import { collect, Feed } from '../feed.ts';
import { type DirectoryOptions, type ReadSettings, readSettings } from '../options.ts';
import { centralSizeAt, type PlacedEntry, type Summary, type ZipEntry } from '../records/entry.ts';
import * as zip from '../records/numbers.ts';
import { bytesOf, deferErrors, inSlices, isStream } from '../source.ts';
import { checkReadable, type Emit } from './content.ts';
import {
  archiveError,
  type Directory,
  MAX_DIRECTORY_SIZE,
  MAX_TRAILING_SIZE,
  notAnArchive,
  readDirectory,
  runReads,
  tooManyEntries,
} from './directory.ts';
import { findRecord, type LocalEntry, plainName, readData, readLocalHeader, skipData } from './scan.ts';

/** An entry of an archive that is read as it arrives. Its content can be read once, before the next entry is asked for. */
export interface ZipStreamEntry
  extends Omit<ZipEntry, 'size' | 'compressedSize' | 'crc32' | 'type' | 'mode' | 'comment'> {
  /** Of its content. An entry that was written as a stream has none until it is read or passed. */
  readonly size: number | undefined;
  /** Of its data in the archive. It is known when `size` is. */
  readonly compressedSize: number | undefined;
  /** Of its content. It is known when `size` is. */
  readonly crc32: number | undefined;
  /** Only the directory marks a link, so until the archive has ended, a link seems to be a file that holds its target. */
  readonly type: 'file' | 'folder' | 'link';
  /** Its permissions, if it was made on Unix. They are known once the archive has ended. */
  readonly mode: number | undefined;
  /** It is known once the archive has ended. */
  readonly comment: string | undefined;
  /** Its verified content. */
  read(): Promise<Bytes>;
  /** Like `read`, in fixed memory. The last chunk comes only once all are verified. */
  chunks(): AsyncIterable<Bytes>;
  /** Like `chunks`, as a web stream. */
  stream(): ReadableStream<Bytes>;
}

/** How much other data may come before an entry or the directory, such as the program of a self-extracting archive. */
const MAX_GAP = 0x100_0000;

/** The names and records of the entries are held to the end, so `maxEntries` must limit their length too. */
const roomFor = (count: number): number => Math.min(MAX_DIRECTORY_SIZE, 0x10_0000 + 512 * count);

/** What the entries of one archive share. */
interface Reading {
  feed: Feed;
  settings: ReadSettings;
  /** How much content all entries have given. */
  total: number;
  /** The fault that ended the reading of an entry. */
  failure?: { error: unknown };
}

class StreamEntry implements ZipStreamEntry {
  readonly name: string;
  readonly method: number;
  readonly mtime: Date;
  readonly obstacle: string | undefined;
  readonly position: number;
  size: number | undefined;
  compressedSize: number | undefined;
  crc32: number | undefined;
  type: ZipEntry['type'];
  mode: number | undefined;
  comment: string | undefined;
  readonly #reading: Reading;
  /** Until the entry is passed. */
  #local: LocalEntry | undefined;
  #content: AsyncGenerator<Bytes, void> | undefined;
  #read: Promise<unknown> | undefined;
  #isVerified = false;

  constructor(reading: Reading, local: LocalEntry) {
    const { entry } = local;
    this.name = entry.name;
    this.method = entry.method;
    this.mtime = entry.mtime;
    this.obstacle = entry.obstacle;
    this.position = entry.position;
    this.type = entry.type;
    this.#reading = reading;
    this.#local = local;
    this.#learn(local.stated);
  }

  read(): Promise<Bytes> {
    const read = collect(this.#open(this.#reading.settings.limit ?? ONE_SHOT_LIMIT));
    this.#read ??= read;
    return read;
  }

  chunks(): AsyncIterable<Bytes> {
    return this.#open(Infinity);
  }

  stream(): ReadableStream<Bytes> {
    return toReadableStream(this.chunks());
  }

  /** Moves the input past the entry. A `read` that has begun can be waited for, as it needs nothing from its caller. */
  async pass(): Promise<void> {
    const { feed } = this.#reading;
    const local = this.#local as LocalEntry;
    await this.#read?.catch(() => {});
    this.#local = undefined;
    await this.#content?.return();
    this.#content = this.#read = undefined;
    if (this.#reading.failure) throw this.#reading.failure.error;
    await feed.run(skipData(local, feed.input));
    if (this.size === undefined) this.#learn(local.stated);
  }

  #learn(summary: Summary | undefined): void {
    [this.size, this.compressedSize, this.crc32] = [summary?.size, summary?.compressedSize, summary?.crc32];
  }

  async *#open(most: number): AsyncGenerator<Bytes, void> {
    const misuse = (): TypeError =>
      new TypeError(
        `The entry ${describeValue(this.name)} can be read only once, and before the next is asked for`,
      );
    const local = this.#local;
    if (!local || this.#content) throw misuse();
    checkReadable(local.entry, this.#reading.settings.bzip2);
    const tooLong = () => overLimit(this.position, `The entry ${JSON.stringify(this.name)}`, most);
    if ((this.size ?? 0) > most) throw tooLong();
    this.#content = this.#reading.feed.chunks((emit) => this.#decode(local, emit));
    let length = 0;
    for await (const chunk of this.#content) {
      length += chunk.length;
      if (length > most) throw tooLong();
      yield chunk;
    }
    if (!this.#isVerified || length !== this.size) throw misuse();
  }

  *#decode(local: LocalEntry, emit: Emit): Steps {
    const reading = this.#reading;
    const { feed, settings } = reading;
    const { limit = Infinity } = settings;
    function count(content: Uint8Array): void {
      reading.total += content.length;
      if (reading.total > limit) throw overLimit(feed.input.position, 'The content', limit);
      emit(content);
    }
    try {
      this.#learn(yield* readData(local, feed.input, count, settings));
      this.#isVerified = true;
    } catch (error) {
      reading.failure = { error };
      throw error;
    }
  }
}

/** Waits for the rest of the input, which is the directory and the end records. It consumes nothing. */
function* waitForEnd(input: Input, count: number, maxEntries: number): Steps {
  let at = 0;
  for (let seen = 0; seen < count && (yield* input.wait(at + zip.CENTRAL_HEADER_SIZE)); seen++) {
    if (input.uint32At(at) !== zip.CENTRAL_HEADER) break;
    at += centralSizeAt(input.peek(at + zip.CENTRAL_HEADER_SIZE), at);
    if (at > roomFor(maxEntries)) throw tooManyEntries(input.position, maxEntries);
  }
  if (yield* input.wait(at + MAX_TRAILING_SIZE))
    throw archiveError(
      'CORRUPT',
      'directory',
      input.position + at,
      'Too much follows the directory of the entries that were read.',
    );
}

/** Reads the directory as a `ZipReader` would. Of what came before it, only the positions of the headers are left. */
function directoryAtEnd(input: Input, entries: StreamEntry[], settings: ReadSettings): Directory {
  const [start, tail] = [input.position, input.peek()];
  const positions = new Set(entries.map(({ position }) => position));
  function read(position: number, length: number): Uint8Array {
    if (position >= start) return tail.subarray(position - start, position - start + length);
    if (length > MAX_TRAILING_SIZE + tail.length) throw disagreement(start, 'begins elsewhere than it says');
    const bytes = new Uint8Array(length);
    if (positions.has(position) && length >= 4) bytes.set(littleEndian(zip.LOCAL_HEADER, 4));
    if (position + length > start) bytes.set(tail.subarray(0, position + length - start), start - position);
    return bytes;
  }
  const directory = runReads(readDirectory(start + tail.length, settings), read);
  if (directory.end > directory.size)
    throw archiveError('TRUNCATED', 'truncated', directory.size, "The archive's comment is cut short.");
  return directory;
}

const disagreement = (offset: number, problem: string): Error =>
  archiveError('CORRUPT', 'directory', offset, `The archive's directory ${problem}.`);

/** Checks that the directory lists exactly the entries that were read, and gives each what only the directory knows. */
function reconcile(entries: StreamEntry[], directory: Directory): void {
  const listed = new Map(directory.entries.map((entry) => [entry.position, entry]));
  for (const entry of entries) {
    const [name, other] = [JSON.stringify(entry.name), listed.get(entry.position)];
    if (!other) throw disagreement(entry.position, `does not list the entry ${name}`);
    const differs = (key: keyof Summary): boolean => ((entry[key] as number) - other[key]) % zip.WRAP !== 0;
    const key =
      plainName(entry) === plainName(other)
        ? (['method', 'crc32', 'size', 'compressedSize'] as const).find(differs)
        : 'name';
    if (key) throw disagreement(entry.position, `disagrees with the entry ${name} about its ${key}`);
    [entry.type, entry.mode, entry.comment] = [other.type, other.mode, other.comment];
    listed.delete(entry.position);
  }
  const [unseen]: Iterable<PlacedEntry> = listed.values();
  if (unseen)
    throw disagreement(
      directory.start,
      `lists an entry ${JSON.stringify(unseen.name)} that was not in the stream`,
    );
}

async function* readEntries(
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
  settings: ReadSettings,
): AsyncGenerator<ZipStreamEntry, void> {
  const slices = (async function* () {
    for await (const chunk of chunks) yield* inSlices([chunk]);
  })();
  const reading: Reading = {
    feed: new Feed(async () => (await slices.next()).value ?? undefined),
    settings,
    total: 0,
  };
  const { feed } = reading;
  const { input } = feed;
  const entries: StreamEntry[] = [];
  let room = roomFor(settings.maxEntries);
  try {
    await feed.run(input.wait(SIGNATURE_LENGTH));
    const start = input.peek(SIGNATURE_LENGTH).slice();
    for (;;) {
      const others = entries.length > 0 ? [zip.CENTRAL_HEADER] : [zip.END, zip.ZIP64_END];
      const signature = await feed.run(findRecord(input, [zip.LOCAL_HEADER, ...others], MAX_GAP));
      if (signature === undefined && entries.length === 0) throw notAnArchive(start);
      if (signature === undefined)
        throw archiveError(
          'TRUNCATED',
          'no_directory',
          input.position,
          'No directory follows the entries. The archive is cut short, or damaged.',
        );
      if (signature !== zip.LOCAL_HEADER) break;
      if (entries.length === settings.maxEntries || room < 0)
        throw tooManyEntries(input.position, settings.maxEntries);
      const entry = new StreamEntry(reading, await feed.run(readLocalHeader(input, settings)));
      entries.push(entry);
      room -= entry.name.length;
      yield entry;
      await entry.pass();
    }
    await feed.run(waitForEnd(input, entries.length, settings.maxEntries));
    reconcile(entries, directoryAtEnd(input, entries, settings));
  } finally {
    await slices.return();
  }
}

/**
 * Reads a ZIP archive as it arrives, such as an upload or the body of a response. An entry that is not read is passed
 * over. The loop ends only if the archive's directory agrees with all that came before, so trust nothing until it has.
 *
 * @example
 * const body = new Blob([zip({ 'a.txt': 'hello' })]).stream();
 * for await (const entry of readZipStream(body)) console.log(entry.name, (await entry.read()).length); // => a.txt 5
 *
 * @throws {HuffkitError} while iterating, for bad data, a directory that disagrees, or too many entries.
 */
export function readZipStream(
  source: Binary | Blob | ReadableStream<Binary> | AsyncIterable<Binary>,
  options: DirectoryOptions = {},
): AsyncIterable<ZipStreamEntry> {
  const settings = readSettings(options);
  deferErrors(source);
  const chunks = isStream(source)
    ? bytesOf(source, 'a chunk of source')
    : [binaryToBytes(source as Binary, 'source', "a stream such as a response's body, a Blob, ")];
  return readEntries(chunks, settings);
}
