// Writes the records around the entries' data. It keeps only the central directory, until the end.
import { describeValue } from '../../core/arguments.ts';
import type { Bytes } from '../../core/bytes.ts';
import {
  checkWriting,
  type Description,
  describeEntry,
  type EntryOptions,
  textField,
  type ZipOptions,
} from './entry-options.ts';
import * as zip from './records.ts';

/** What is known of an entry once its data is coded. */
export interface Summary {
  method: number;
  crc32: number;
  size: number;
  compressedSize: number;
}

/** The versions of the format that a reader needs. */
const [FOR_STORED, FOR_DEFLATE, FOR_DEFLATE64, FOR_ZIP64] = [10, 20, 21, 45];
const TIME_FIELD_SIZE = 9;
/** 1980, in seconds. */
const DOS_EPOCH = 315_532_800;
const PAGE_SIZE = 0x1_0000;

/** Little-endian fields, written into pages that are given out when they are full. */
class Fields {
  readonly #pages: Bytes[] = [];
  #page = new Uint8Array(0);
  #start = 0;
  #at = 0;

  /** Makes room for a record of at most `size` bytes. */
  begin(size: number): this {
    if (this.#at + size > this.#page.length) {
      this.#cut();
      this.#page = new Uint8Array(Math.max(size, Math.min(PAGE_SIZE, 2 * this.#page.length + 256)));
      this.#start = this.#at = 0;
    }
    return this;
  }

  u16(value: number): this {
    this.#page[this.#at++] = value;
    this.#page[this.#at++] = value >>> 8;
    return this;
  }

  u32(value: number): this {
    return this.u16(value).u16(value >>> 16);
  }

  u64(value: number): this {
    return this.u32(value).u32(Math.floor(value / 2 ** 32));
  }

  bytes(bytes: ArrayLike<number>): this {
    this.#page.set(bytes, this.#at);
    this.#at += bytes.length;
    return this;
  }

  /** All that was written since the last call. */
  take(): Bytes[] {
    this.#cut();
    return this.#pages.splice(0);
  }

  #cut(): void {
    if (this.#at > this.#start) this.#pages.push(this.#page.subarray(this.#start, this.#at));
    this.#start = this.#at;
  }
}

/** In UTC, so that the bytes are the same everywhere. The extra field gives readers the true moment. */
function dosTime(seconds = 0): number {
  const date = new Date(1000 * Math.max(seconds, DOS_EPOCH));
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return (day << 16) | (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
}

const isWide = (value: number): boolean => value >= zip.MAX_32;

export class Archive {
  readonly #options: ZipOptions;
  readonly #comment: Uint8Array;
  readonly #names = new Set<string>();
  readonly #records = new Fields();
  readonly #directory = new Fields();
  #count = 0;
  #position = 0;

  constructor(options: ZipOptions) {
    checkWriting(options);
    this.#options = options;
    this.#comment = textField('comment', options.comment);
    if (options.comment?.includes('PK\x05\x06'))
      throw new RangeError("comment must not hold an end record's signature");
  }

  /** Checks an entry, and claims its name. */
  describe(name: string, options: EntryOptions): Description {
    const description = describeEntry(name, options, this.#options);
    if (this.#names.has(name)) throw new RangeError(`The name ${describeValue(name)} is given twice`);
    this.#names.add(name);
    // EPUB and ODF want this entry stored, and right after its name.
    return name === 'mimetype' ? { ...description, level: options.level ?? 0, time: undefined } : description;
  }

  /** The local header of an entry whose data comes next. */
  open(entry: Description, summary: Summary): Bytes {
    const { size, compressedSize } = summary;
    const wide = isWide(size) || isWide(compressedSize) ? [size, compressedSize] : [];
    const header = this.#writeLocal(entry, summary, 0, wide);
    this.#list(entry, summary, 0, header.length);
    return header;
  }

  /** The same, where the summary is not yet known. The function gives the descriptor that follows the data. */
  openUnknown(entry: Description, method: number, mayBeWide: boolean): [Bytes, (summary: Summary) => Bytes] {
    const header = this.#writeLocal(
      entry,
      { method, crc32: 0, size: 0, compressedSize: 0 },
      zip.HAS_DESCRIPTOR,
      mayBeWide ? [0, 0] : [],
    );
    const close = (summary: Summary): Bytes => {
      const { crc32, size, compressedSize } = summary;
      const fields = this.#records.begin(24).u32(zip.DESCRIPTOR).u32(crc32);
      if (mayBeWide || isWide(size) || isWide(compressedSize)) fields.u64(compressedSize).u64(size);
      else fields.u32(compressedSize).u32(size);
      const [descriptor] = fields.take();
      this.#list(entry, summary, zip.HAS_DESCRIPTOR, header.length + descriptor.length);
      return descriptor;
    };
    return [header, close];
  }

  /** The central directory and the end records. */
  finish(): Bytes[] {
    const directory = this.#directory.take();
    const [count, start] = [this.#count, this.#position];
    const length = directory.reduce((sum, page) => sum + page.length, 0);
    const fields = this.#records.begin(
      zip.ZIP64_END_SIZE + zip.ZIP64_LOCATOR_SIZE + zip.END_SIZE + this.#comment.length,
    );
    if (count >= zip.MAX_16 || isWide(length) || isWide(start)) {
      fields
        .u32(zip.ZIP64_END)
        .u64(zip.ZIP64_END_SIZE - 12)
        .u16(FOR_ZIP64)
        .u16(FOR_ZIP64)
        .u64(0);
      fields.u64(count).u64(count).u64(length).u64(start);
      fields
        .u32(zip.ZIP64_LOCATOR)
        .u32(0)
        .u64(start + length)
        .u32(1);
    }
    const counted = Math.min(count, zip.MAX_16);
    fields
      .u32(zip.END)
      .u32(0)
      .u16(counted)
      .u16(counted)
      .u32(Math.min(length, zip.MAX_32))
      .u32(Math.min(start, zip.MAX_32));
    return [...directory, ...fields.u16(this.#comment.length).bytes(this.#comment).take()];
  }

  #writeLocal(entry: Description, summary: Summary, flags: number, wide: number[]): Bytes {
    const fields = this.#records.begin(zip.LOCAL_HEADER_SIZE + entry.name.length + extraSize(entry, wide));
    writeCommon(fields.u32(zip.LOCAL_HEADER), entry, summary, flags, wide, wide.length > 0);
    return writeExtra(fields.bytes(entry.name), entry, wide).take()[0];
  }

  /** Adds an entry to the directory. `framing` is the size of its local header and descriptor. */
  #list(entry: Description, summary: Summary, flags: number, framing: number): void {
    const { name, comment, mode } = entry;
    const { size, compressedSize } = summary;
    const hasWideSizes = isWide(size) || isWide(compressedSize);
    const wide = [
      ...(hasWideSizes ? [size, compressedSize] : []),
      ...(isWide(this.#position) ? [this.#position] : []),
    ];
    const fields = this.#directory.begin(
      zip.CENTRAL_HEADER_SIZE + name.length + extraSize(entry, wide) + comment.length,
    );
    writeCommon(
      fields.u32(zip.CENTRAL_HEADER).u16((zip.UNIX << 8) | FOR_ZIP64),
      entry,
      summary,
      flags,
      wide,
      hasWideSizes,
    );
    fields
      .u16(comment.length)
      .u32(0)
      .u16((mode & zip.TYPE_MASK) === zip.FOLDER_TYPE ? zip.DOS_FOLDER : 0)
      .u16(mode);
    writeExtra(fields.u32(Math.min(this.#position, zip.MAX_32)).bytes(name), entry, wide).bytes(comment);
    this.#count++;
    this.#position += framing + compressedSize;
  }
}

function extraSize({ time }: Description, wide: number[]): number {
  return (wide.length > 0 ? 4 + 8 * wide.length : 0) + (time === undefined ? 0 : TIME_FIELD_SIZE);
}

/** The fields that both kinds of header have. */
function writeCommon(
  fields: Fields,
  entry: Description,
  summary: Summary,
  flags: number,
  wide: number[],
  hasWideSizes: boolean,
): void {
  const { method, crc32, size, compressedSize } = summary;
  const version = method === zip.STORED ? FOR_STORED : method === zip.DEFLATE ? FOR_DEFLATE : FOR_DEFLATE64;
  fields
    .u16(wide.length > 0 ? FOR_ZIP64 : version)
    .u16(flags | (entry.isUtf8 ? zip.IS_UTF8 : 0))
    .u16(method);
  fields.u32(dosTime(entry.time)).u32(crc32);
  fields.u32(hasWideSizes ? zip.MAX_32 : compressedSize).u32(hasWideSizes ? zip.MAX_32 : size);
  fields.u16(entry.name.length).u16(extraSize(entry, wide));
}

function writeExtra(fields: Fields, { time }: Description, wide: number[]): Fields {
  if (wide.length > 0) fields.u16(zip.ZIP64_FIELD).u16(8 * wide.length);
  for (const value of wide) fields.u64(value);
  return time === undefined
    ? fields
    : fields
        .u16(zip.TIME_FIELD)
        .u16(TIME_FIELD_SIZE - 4)
        .bytes([1])
        .u32(time);
}
