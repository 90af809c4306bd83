// Writes the records around the entries' data. It keeps only the central directory, until the end.
import { describeValue } from '../../../core/arguments.ts';
import { type Bytes, concatenate, readUint32, readUint64 } from '../../../core/bytes.ts';
import { centralSizeAt, findField, type Summary } from '../records/entry.ts';
import { Fields } from '../records/fields.ts';
import { type Header, partsOfRecord, withoutFields } from '../records/header.ts';
import * as zip from '../records/numbers.ts';

/** The version of the format that a reader needs, by method. */
const VERSIONS: Record<number, number> = {
  [zip.STORED]: 10,
  [zip.DEFLATE]: 20,
  [zip.DEFLATE64]: 21,
  [zip.BZIP2]: 46,
};
const FOR_ZIP64 = 45;
/** Its id, its length and three numbers. */
const MAX_ZIP64_FIELD_SIZE = 28;

const isWide = (value: number): boolean => value >= zip.MAX_32;
const wideSizes = ({ size, compressedSize }: Summary): number[] =>
  isWide(size) || isWide(compressedSize) ? [size, compressedSize] : [];

export class Archive {
  readonly #comment: Uint8Array;
  readonly #names = new Set<string>();
  readonly #records = new Fields();
  readonly #directory = new Fields();
  #count = 0;
  #position = 0;

  constructor(comment: Uint8Array) {
    this.#comment = comment;
  }

  /** Throws if the name was claimed before. */
  claim(name: string): void {
    if (this.#names.has(name)) throw new RangeError(`The name ${describeValue(name)} is given twice`);
    this.#names.add(name);
  }

  /** The local header of an entry whose data comes next. */
  open(entry: Header, summary: Summary): Bytes {
    const header = this.#writeLocal(entry, summary, 0, wideSizes(summary));
    this.#list(entry, summary, 0, header.length);
    return header;
  }

  /** The same for DEFLATE data whose summary is not yet known. The function gives the descriptor that follows it. */
  openUnknown(entry: Header, mayBeWide: boolean): [Bytes, (summary: Summary) => Bytes] {
    const unknown = { method: zip.DEFLATE, crc32: 0, size: 0, compressedSize: 0 };
    const header = this.#writeLocal(entry, unknown, zip.HAS_DESCRIPTOR, mayBeWide ? [0, 0] : []);
    const close = (summary: Summary): Bytes => {
      const { crc32, size, compressedSize } = summary;
      const fields = this.#records.begin(24).u32(zip.DESCRIPTOR).u32(crc32);
      if (mayBeWide || wideSizes(summary).length > 0) fields.u64(compressedSize).u64(size);
      else fields.u32(compressedSize).u32(size);
      const [descriptor] = fields.take();
      this.#list(entry, summary, zip.HAS_DESCRIPTOR, header.length + descriptor.length);
      return descriptor;
    };
    return [header, close];
  }

  /** Counts bytes that the caller writes and that belong to no entry. */
  skip(length: number): void {
    this.#position += length;
  }

  /** Lists an entry of another archive, whose `length` bytes the caller writes. Only its record's offset changes. */
  keep(record: Uint8Array, length: number): void {
    const isNarrow = !isWide(this.#position) && readUint32(record, 42) !== zip.MAX_32;
    const moved = isNarrow ? record : withOffset(record, this.#position);
    const fields = this.#directory.begin(moved.length);
    // The usual record needs no copy of its own, which a hundred thousand entries would feel.
    if (isNarrow) fields.bytes(record.subarray(0, 42)).u32(this.#position).bytes(record.subarray(46));
    else fields.bytes(moved);
    this.#count++;
    this.#position += length;
  }

  /** The central directory and the end records. `ranks` sort the directory: one for each entry, as they were written. */
  finish(ranks: number[] = []): Bytes[] {
    const pages = this.#directory.take();
    const directory = ranks.some((rank, index) => rank < ranks[index - 1])
      ? [sortRecords(pages, ranks)]
      : pages;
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

  #writeLocal(entry: Header, summary: Summary, flags: number, wide: number[]): Bytes {
    const { name, localExtra: extra = entry.extra } = entry;
    const fields = this.#records.begin(
      zip.LOCAL_HEADER_SIZE + name.length + MAX_ZIP64_FIELD_SIZE + extra.length,
    );
    writeCommon(fields.u32(zip.LOCAL_HEADER), entry, summary, flags, wide, extra);
    return writeZip64(fields.bytes(name), wide).bytes(extra).take()[0];
  }

  /** Adds an entry to the directory. `framing` is the size of its local header and descriptor. */
  #list(entry: Header, summary: Summary, flags: number, framing: number): void {
    const { name, extra, comment } = entry;
    const wide = wideSizes(summary);
    if (isWide(this.#position)) wide.push(this.#position);
    const fields = this.#directory.begin(
      zip.CENTRAL_HEADER_SIZE + name.length + MAX_ZIP64_FIELD_SIZE + extra.length + comment.length,
    );
    writeCommon(
      fields.u32(zip.CENTRAL_HEADER).u16((entry.system << 8) | FOR_ZIP64),
      entry,
      summary,
      flags,
      wide,
      extra,
    );
    fields.u16(comment.length).u32(0).u32(entry.attributes).u32(Math.min(this.#position, zip.MAX_32));
    writeZip64(fields.bytes(name), wide).bytes(extra).bytes(comment);
    this.#count++;
    this.#position += framing + summary.compressedSize;
  }
}

function extraSize(wide: number[], extra: Uint8Array): number {
  const size = (wide.length > 0 ? 4 + 8 * wide.length : 0) + extra.length;
  if (size > zip.MAX_16) throw new RangeError('The extra fields of an entry leave no room for Zip64');
  return size;
}

/** The fields that both kinds of header have. `wide` are the numbers for the Zip64 field, the two sizes first. */
function writeCommon(
  fields: Fields,
  entry: Header,
  summary: Summary,
  flags: number,
  wide: number[],
  extra: Uint8Array,
): void {
  const { method, crc32, size, compressedSize } = summary;
  const hasWideSizes = wide.length > 1;
  fields
    .u16(Math.max(VERSIONS[method], wide.length > 0 ? FOR_ZIP64 : 0))
    .u16(flags | entry.flags)
    .u16(method);
  fields.u32(entry.dosTime).u32(crc32);
  fields.u32(hasWideSizes ? zip.MAX_32 : compressedSize).u32(hasWideSizes ? zip.MAX_32 : size);
  fields.u16(entry.name.length).u16(extraSize(wide, extra));
}

function writeZip64(fields: Fields, wide: number[]): Fields {
  if (wide.length > 0) fields.u16(zip.ZIP64_FIELD).u16(8 * wide.length);
  for (const value of wide) fields.u64(value);
  return fields;
}

/** A copy of a directory record with another offset. It gains a Zip64 field only if the offset needs one. */
export function withOffset(original: Uint8Array, offset: number): Uint8Array {
  const record = original.slice();
  const view = new DataView(record.buffer);
  const { name, extra, comment } = partsOfRecord(record);
  const field = findField(extra, zip.ZIP64_FIELD);
  // The field holds only the numbers that are marked as wide, and the sizes come before the offset.
  const at = 8 * [24, 20].filter((size) => readUint32(record, size) === zip.MAX_32).length;
  if (readUint32(record, 42) === zip.MAX_32 && field && field.length >= at + 8) {
    view.setBigUint64(field.byteOffset + at, BigInt(offset), true);
    return record;
  }
  view.setUint32(42, Math.min(offset, zip.MAX_32), true);
  if (!isWide(offset)) return record;
  // Without a field, a size that is marked as wide has that very value.
  const wide = [0, 8].slice(0, at / 8).map((size) => (field ? readUint64(field, size) : zip.MAX_32));
  wide.push(offset);
  const others = withoutFields(extra, [zip.ZIP64_FIELD]);
  view.setUint16(30, extraSize(wide, others), true);
  record[6] = Math.max(record[6], FOR_ZIP64);
  const [added] = writeZip64(new Fields().begin(MAX_ZIP64_FIELD_SIZE), wide).take();
  return concatenate([record.subarray(0, zip.CENTRAL_HEADER_SIZE), name, added, others, comment]);
}

function sortRecords(pages: Bytes[], ranks: number[]): Bytes {
  const all = concatenate(pages);
  let end = 0;
  const records = ranks.map((rank) => {
    const at = end;
    end += centralSizeAt(all, at);
    return { rank, bytes: all.subarray(at, end) };
  });
  return concatenate(records.sort((a, b) => a.rank - b.rank).map(({ bytes }) => bytes));
}
