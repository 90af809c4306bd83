// Finds and reads the central directory. It alone says what an archive holds: local headers are only passed over.
import { checkLimit, checkOptions, checkType } from '../../core/arguments.ts';
import { readUint16, readUint32, readUint64 } from '../../core/bytes.ts';
import { HuffkitError } from '../../core/errors.ts';
import { guessFormat, withGuess } from '../../core/signatures.ts';
import {
  centralSizeAt,
  type DecodeName,
  decodeDos,
  decodeEither,
  entryError,
  type PlacedEntry,
  readEntry,
} from './entry.ts';
import * as zip from './records.ts';

/** What every reader of ZIP archives takes. */
export interface DirectoryOptions {
  /** Of names and comments that are not marked as UTF-8, such as `'shift_jis'`. By default UTF-8 if they are valid as that, or else `'cp437'`. */
  encoding?: string;
  /** The most entries to allow. By default 1,048,576. */
  maxEntries?: number;
  /** The most content to allow, in bytes. By default 1 GiB for what is held in memory at once. */
  maxOutputLength?: number;
}

export interface Directory {
  entries: PlacedEntry[];
  comment: string;
}

/** Asks for `length` bytes at `position`, and is given them, so that one reader serves memory and slow sources. */
export type Reads<Result> = Generator<[position: number, length: number], Result, Uint8Array>;

/** The end record and its longest comment; and then how far back it is looked for, under other data. */
const TAIL_SIZES = [0x1_0100, 0x40_0000];
const MAX_CANDIDATES = 16;
const MAX_DIRECTORY_SIZE = 0x2000_0000;

export function readDirectoryOptions(options: DirectoryOptions): {
  decode: DecodeName;
  maxEntries: number;
  limit: number | undefined;
} {
  checkOptions(options);
  const { encoding, maxEntries = 0x10_0000, maxOutputLength: limit } = options;
  checkLimit('maxEntries', maxEntries);
  if (limit !== undefined) checkLimit('maxOutputLength', limit);
  if (checkType('encoding', encoding, 'string') === undefined)
    return { decode: decodeEither, maxEntries, limit };
  if (/^(cp|ibm)437$/i.test(encoding as string)) return { decode: decodeDos, maxEntries, limit };
  const decoder = new TextDecoder(encoding);
  return { decode: (bytes) => decoder.decode(bytes.slice()), maxEntries, limit };
}

const fault = (position: number, problem: string): HuffkitError =>
  new HuffkitError('CORRUPT', position, `The archive is damaged: ${problem}.`);

/** What may be an end record. A comment or a stored archive may hold one too, so one that ends the file comes first. */
function findEnds(tail: Uint8Array): number[] {
  const ends: number[] = [];
  for (let at = tail.length - zip.END_SIZE; at >= 0 && ends.length < MAX_CANDIDATES; at--) {
    if (tail[at] !== 0x50 || readUint32(tail, at) !== zip.END) continue;
    if (at + zip.END_SIZE + readUint16(tail, at + 20) === tail.length) ends.unshift(at);
    else ends.push(at);
  }
  return ends;
}

/** No two entries may share bytes: that is how a small archive claims to hold a huge content. */
function placeEntries(entries: PlacedEntry[], end: number): void {
  for (const entry of entries
    .filter(({ position }) => position !== -1)
    .sort((a, b) => a.position - b.position)
    .reverse()) {
    if (entry.position < 0 || entry.position + zip.LOCAL_HEADER_SIZE + entry.compressedSize > end)
      throw entryError('CORRUPT', entry, 'overlaps another, or lies outside the archive');
    entry.limit = end;
    end = entry.position;
  }
}

/** Reads the directory of a file of `size` bytes. */
export function* readDirectory(size: number, decode: DecodeName, maxEntries: number): Reads<Directory> {
  let tail: Uint8Array = new Uint8Array(0);
  function* read(position: number, length: number): Reads<Uint8Array> {
    const at = position - (size - tail.length);
    if (at >= 0) return tail.subarray(at, at + length);
    return position < 0 ? tail.subarray(0, 0) : yield [position, length];
  }
  function* holds(position: number, signature: number): Reads<boolean> {
    return readUint32(yield* read(position, 4), 0) === signature;
  }

  function* readFrom(endAt: number): Reads<Directory | undefined> {
    const record = yield* read(endAt, zip.END_SIZE + zip.MAX_16);
    const comment = record.subarray(zip.END_SIZE, zip.END_SIZE + readUint16(record, 20));
    let [end, disk, firstDisk] = [endAt, readUint16(record, 4), readUint16(record, 6)];
    let [count, length, offset] = [readUint16(record, 10), readUint32(record, 12), readUint32(record, 16)];
    const locator = yield* read(endAt - zip.ZIP64_LOCATOR_SIZE, zip.ZIP64_LOCATOR_SIZE);
    const usual = endAt - zip.ZIP64_LOCATOR_SIZE - zip.ZIP64_END_SIZE;
    for (const place of readUint32(locator, 0) === zip.ZIP64_LOCATOR ? [usual, readUint64(locator, 8)] : []) {
      const wide = place <= usual ? yield* read(place, zip.ZIP64_END_SIZE) : [];
      if (!(wide instanceof Uint8Array) || readUint32(wide, 0) !== zip.ZIP64_END) continue;
      [end, disk, firstDisk] = [place, readUint32(wide, 16), readUint32(wide, 20)];
      [count, length, offset] = [32, 40, 48].map((at) => readUint64(wide, at));
      break;
    }
    if (disk !== firstDisk) return undefined;

    // Data that was put before the archive may have moved it from where it says that it is.
    const isMoved = offset !== end - length && !(offset < end && (yield* holds(offset, zip.CENTRAL_HEADER)));
    const start = isMoved ? end - length : offset;
    if (start < offset) return undefined;
    // An archive that is cut short must not pass for one that is stored in it.
    if (isMoved && endAt + zip.END_SIZE + comment.length < size && (yield* holds(0, zip.LOCAL_HEADER)))
      return undefined;
    const tooMany = () =>
      new HuffkitError(
        'OUTPUT_LIMIT',
        end,
        `The archive has more entries than the limit of ${maxEntries}, or too large a directory.`,
      );
    if (count > maxEntries || end - start > MAX_DIRECTORY_SIZE) throw tooMany();

    const bytes = yield* read(start, end - start);
    const entries: PlacedEntry[] = [];
    for (let at = 0; readUint32(bytes, at) === zip.CENTRAL_HEADER; at += centralSizeAt(bytes, at)) {
      if (at + centralSizeAt(bytes, at) > bytes.length) throw fault(start + at, 'its directory is cut short');
      if (entries.push(readEntry(bytes, at, start - offset, disk, decode)) > maxEntries) throw tooMany();
    }
    if (entries.length === 0 && count + length > 0) return undefined;
    // Some programs let the count wrap around.
    if (entries.length !== count && entries.length % 0x1_0000 !== count)
      throw fault(start, `its directory has ${entries.length} entries, but counts ${count}`);
    placeEntries(entries, start);
    return { entries, comment: decode(comment) };
  }

  for (const tailSize of TAIL_SIZES) {
    if (tail.length === size) break;
    tail = yield [Math.max(0, size - tailSize), Math.min(size, tailSize)];
    for (const at of findEnds(tail)) {
      const directory = yield* readFrom(size - tail.length + at);
      if (directory) return directory;
    }
  }
  const start = yield* read(0, 16);
  if (readUint32(start, 0) === zip.LOCAL_HEADER)
    throw new HuffkitError(
      'TRUNCATED',
      size,
      'The archive has no directory at its end. It is cut short, or damaged.',
    );
  const looksLike =
    readUint32(start, 0) === zip.DESCRIPTOR
      ? 'a part of a split archive; join the parts'
      : guessFormat(start);
  throw withGuess('FORMAT', 0, 'This is not a ZIP archive.', looksLike);
}
