// The first half of salvage: goes through a damaged archive from front to back, and verifies each entry that it finds.
//
// The hard part is an archive that is stored inside a damaged entry: its entries verify too, but they are not ours. So
// the search goes on after a damaged entry if its end can be told, and looks inside it only if it cannot.
import { readUint16, readUint32, readUint64 } from '../../../core/bytes.ts';
import { attempt, type Input, type Steps } from '../../../core/codec/input.ts';
import { HuffkitError, overLimit } from '../../../core/errors.ts';
import { Feed } from '../feed.ts';
import type { ReadSettings } from '../options.ts';
import { checkReadable, type Emit, readContent } from '../read/content.ts';
import { tooManyEntries } from '../read/directory.ts';
import * as scan from '../read/scan.ts';
import { startsRecord } from '../records/descriptor.ts';
import { type PlacedEntry, readEntry, type Summary } from '../records/entry.ts';
import * as zip from '../records/numbers.ts';
import { type ArchiveFile, READ_SIZE } from '../source.ts';

export interface Found extends scan.LocalEntry {
  /** Its true sizes if it verifies, and otherwise the fault. */
  verdict: Summary | HuffkitError;
}

/** A record of a directory. Its entry's `position` is the offset that it states. */
export interface Listed {
  entry: PlacedEntry;
  record: Uint8Array;
  at: number;
  /** Whether another record follows it, which shows that its lengths are right. */
  isChained: boolean;
}

const FIRST_READ_SIZE = 1024;
const SIGNATURES = [zip.LOCAL_HEADER, zip.CENTRAL_HEADER];

export class Survey {
  readonly found: Found[] = [];
  /** Of all directories, as archives may have been joined. */
  readonly listed: Listed[] = [];
  /** Where in `listed` the last directory begins. */
  lastDirectory = 0;
  readonly #file: ArchiveFile;
  readonly #size: number;
  readonly #settings: ReadSettings;
  /** How many more bytes may be read twice. Damage could otherwise make the time grow with the square of the size. */
  #allowance: number;
  #decoded = 0;
  /** Whether an end record follows the last of `listed`. */
  #hasEnded = false;

  constructor(file: ArchiveFile, size: number, settings: ReadSettings) {
    this.#file = file;
    this.#size = size;
    this.#settings = settings;
    this.#allowance = 8 * size + 0x100_0000;
  }

  async run(): Promise<void> {
    const { found, listed } = this;
    /** The first entry that seems to reach past the end of the file. All that is found later may be its content. */
    let open: Found | undefined;
    let feed = this.#feedFrom(0);
    for (;;) {
      const { input } = feed;
      const signature = await feed.run(scan.findRecord(input, SIGNATURES));
      if (signature === undefined) break;
      const { position } = input;
      if (Math.max(found.length, listed.length) > this.#settings.maxEntries)
        throw tooManyEntries(position, this.#settings.maxEntries);
      let next: number | undefined;
      if (signature === zip.CENTRAL_HEADER) next = await feed.run(this.#list(input));
      else {
        const local = await feed.run(attempt(scan.readLocalHeader(input, this.#settings)));
        if (!(local instanceof HuffkitError)) {
          const verdict = await feed.run(attempt(this.#verify(local, input)));
          found.push({ ...local, verdict });
          this.lastDirectory = listed.length;
          next = verdict instanceof HuffkitError ? await this.#endOfDamaged(local) : input.position;
          if (next === undefined && seemsCut(local, verdict)) open ??= found.at(-1);
        }
      }
      // A read of the wrong length has looked at what follows, even if it consumed nothing.
      if (next === undefined) this.#allowance -= input.position + input.length - position;
      next ??= this.#allowance > 0 ? position + 1 : Math.max(input.position, position + 1);
      if (next !== input.position) feed = this.#feedFrom(next);
    }
    if (open && !(await this.#isAround(open))) {
      found.length = found.indexOf(open) + 1;
      this.lastDirectory = listed.length = listed.filter(({ at }) => at < open.entry.position).length;
    }
  }

  /** Whether the data at `dataStart` is what a directory record says that it is. */
  async holds(entry: PlacedEntry, dataStart: number): Promise<boolean> {
    if (
      entry.obstacle ||
      dataStart < 0 ||
      dataStart + entry.compressedSize > this.#size ||
      this.#allowance <= 0
    )
      return false;
    const feed = this.#feedFrom(dataStart);
    const fault = await feed.run(
      attempt(readContent(entry, feed.input, this.#count, this.#settings.bzip2, Infinity)),
    );
    this.#allowance -= feed.input.position - dataStart;
    return !fault;
  }

  /** The end record that follows the last directory, if it is there. `base` is where it says that its archive begins. */
  async ending(): Promise<{ count: number; base: number; comment: Uint8Array } | undefined> {
    const last = this.listed.at(-1);
    const from = last ? last.at + last.record.length : 0;
    const wide = zip.ZIP64_END_SIZE + zip.ZIP64_LOCATOR_SIZE;
    const bytes = await this.#read(from, wide + zip.END_SIZE + zip.MAX_16);
    const record = bytes.subarray(readUint32(bytes, 0) === zip.ZIP64_END ? wide : 0);
    if (record.length < zip.END_SIZE || readUint32(record, 0) !== zip.END) return undefined;
    const [count, length, offset] =
      record.length < bytes.length
        ? [32, 40, 48].map((at) => readUint64(bytes, at))
        : [readUint16(record, 10), readUint32(record, 12), readUint32(record, 16)];
    const comment = record.subarray(zip.END_SIZE, zip.END_SIZE + readUint16(record, 20));
    return { count, base: from - length - offset, comment };
  }

  /** Whether the last directory is that of the archive around an entry, and not of an archive within it. */
  async #isAround(open: Found): Promise<boolean> {
    const directory = this.listed.slice(this.lastDirectory);
    if (directory.some(({ entry }) => isSameEntry(entry, open))) return true;
    return directory.length > 0 && ((await this.ending())?.base ?? Infinity) <= open.entry.position;
  }

  readonly #count: Emit = ({ length }) => {
    const { limit = Infinity } = this.#settings;
    this.#decoded += length;
    if (this.#decoded > limit) throw overLimit(0, 'The content', limit);
  };

  *#verify(local: scan.LocalEntry, input: Input): Steps<Summary> {
    checkReadable(local.entry, this.#settings.bzip2);
    return yield* scan.readData(local, input, this.#count, this.#settings);
  }

  /** Notes a directory record, and gives its end if that can be trusted. */
  *#list(input: Input): Steps<number | undefined> {
    const at = input.position;
    const record = yield* attempt(scan.readCentralRecord(input));
    if (record instanceof HuffkitError) return undefined;
    yield* input.wait(4);
    const isChained = startsRecord(input.peek(4), 0);
    if (this.#hasEnded) this.lastDirectory = this.listed.length;
    this.#hasEnded = input.length >= 4 && [zip.END, zip.ZIP64_END].includes(input.uint32At(0));
    this.listed.push({ entry: readEntry(record, 0, 0, 0, this.#settings), record, at, isChained });
    return isChained ? input.position : undefined;
  }

  /** Where a damaged entry ends, if a record that begins there bears that out. */
  async #endOfDamaged(local: scan.LocalEntry): Promise<number | undefined> {
    if (local.end === undefined && this.#allowance > 0) {
      const feed = this.#feedFrom(local.dataStart);
      await feed.run(attempt(scan.skipData(local, feed.input)));
      this.#allowance -= feed.input.position - local.dataStart;
    }
    const { end = Infinity } = local;
    return end <= this.#size && startsRecord(await this.#read(end, 4), 0) ? end : undefined;
  }

  #read(position: number, length: number): Promise<Uint8Array> {
    return this.#file.view(position, Math.min(length, this.#size - position), this.#size);
  }

  /** Its reads begin short, as most feeds that begin in damage end at once. */
  #feedFrom(start: number): Feed {
    let next = start;
    return new Feed(async () => {
      if (next >= this.#size) return undefined;
      const bytes = await this.#read(next, Math.min(FIRST_READ_SIZE + next - start, READ_SIZE / 4));
      next += bytes.length;
      return bytes;
    }, start);
  }
}

/** Stored data has two sizes, which no longer agree if damage has made one of them too large. */
function seemsCut({ entry, stated }: scan.LocalEntry, verdict: Found['verdict']): boolean {
  const isCredible = !stated || entry.method !== zip.STORED || stated.size === stated.compressedSize;
  return verdict instanceof HuffkitError && verdict.code === 'TRUNCATED' && isCredible;
}

function isSameEntry(listed: PlacedEntry, { entry, stated }: Found): boolean {
  return scan.plainName(listed) === scan.plainName(entry) && (!stated || stated.crc32 === listed.crc32);
}
