// Finds and reads the central directory. It alone says what an archive holds: local headers are only passed over.

import { readUint16, readUint32, readUint64 } from '../../../core/bytes.ts';
import { dataError, type HuffkitError } from '../../../core/errors.ts';
import type { Reasons } from '../../../core/reasons.ts';
import { describeGuess, guessFormat } from '../../../detect/guess.ts';
import { withGuess } from '../../../detect/wrong-format.ts';
import type { ReadSettings } from '../options.ts';
import { centralSizeAt, entryError, type PlacedEntry, readEntry } from '../records/entry.ts';
import * as zip from '../records/numbers.ts';

export interface Directory {
  entries: PlacedEntry[];
  /** The entries' records as they are written, and where in the file they begin. */
  records: Uint8Array;
  start: number;
  /** The archive's comment as it is written. */
  comment: Uint8Array;
  /** The position in the file from which the archive counts its offsets. */
  base: number;
  /** Where the comment ends, by its stated length. */
  end: number;
  /** The size of the file. */
  size: number;
  /** Which part of a split archive this is, or 0. */
  disk: number;
  /** Its offsets passed 4 GiB and wrapped around. */
  isWrapped: boolean;
}

/** Asks for `length` bytes at `position`, and is given them, so that one reader serves memory and slow sources. */
export type Reads<Result> = Generator<[position: number, length: number], Result, Uint8Array>;

/** How much other data may follow an archive. */
export const MAX_TRAILING_SIZE = 0x40_0000;
export const MAX_DIRECTORY_SIZE = 0x2000_0000;
/** The end record and its longest comment; and then how far back it is looked for, under other data. */
const TAIL_SIZES = [0x1_0100, MAX_TRAILING_SIZE];
const MAX_CANDIDATES = 16;

export const HOW_TO_JOIN = "join the parts, as by Info-ZIP's zip -s 0 parts.zip --out whole.zip";

/** A fault of the archive as a whole. */
export function archiveError<Code extends 'CORRUPT' | 'TRUNCATED'>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  problem: string,
): HuffkitError {
  const message = `${problem} salvageZip can recover the entries that are whole.`;
  return dataError(code, reason, offset, message, { problem });
}

export function tooManyEntries(offset: number, maxEntries: number): HuffkitError {
  const message = `The archive has more entries than the limit of ${maxEntries}, or too large a directory.`;
  return dataError('OUTPUT_LIMIT', 'entry_limit', offset, message);
}

/** The error for a file that begins with `start` and has no archive in it. */
export function notAnArchive(start: Uint8Array): HuffkitError {
  const problem = 'This is not a ZIP archive.';
  if (readUint32(start, 0) !== zip.DESCRIPTOR)
    return withGuess('FORMAT', 'format', 0, problem, guessFormat(start));
  const looksLike = `a part of a split archive; ${HOW_TO_JOIN}`;
  return dataError('FORMAT', 'split', 0, `${problem} ${describeGuess(looksLike)}`, { problem, looksLike });
}

/** The last few positions of a signature, the last first. */
function findLast(bytes: Uint8Array, signature: number, from = bytes.length - 4): number[] {
  const found: number[] = [];
  for (let at = from; at >= 0 && found.length < MAX_CANDIDATES; at--)
    if (bytes[at] === 0x50 && readUint32(bytes, at) === signature) found.push(at);
  return found;
}

/** What may be an end record. A comment or a stored archive may hold one too, so one that ends the file comes first. */
function findEnds(tail: Uint8Array): number[] {
  const ends: number[] = [];
  for (const at of findLast(tail, zip.END, tail.length - zip.END_SIZE)) {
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
      throw entryError('CORRUPT', 'entry_position', entry, 'overlaps another, or lies outside the archive');
    entry.limit = end;
    end = entry.position;
  }
}

/**
 * Restores the positions and sizes that macOS cuts to 32 bits. Its entries follow each other in the directory's order,
 * so each one reaches to the next local header, and the last to `end`.
 */
function* unwrap(
  entries: { -readonly [Key in keyof PlacedEntry]: PlacedEntry[Key] }[],
  end: number,
): Reads<void> {
  const spans = entries.map(
    ({ position }, index) => ((entries[index + 1]?.position ?? end) - position) >>> 0,
  );
  let position = entries[0].position;
  // The multiples of 4 GiB that some entries must have lost.
  let lost = spans.reduce((rest, span) => rest - span, end - position);
  for (const [index, entry] of entries.entries()) {
    let span = spans[index];
    while (
      lost > 0 &&
      (span < entry.compressedSize || readUint32(yield [position + span, 4], 0) !== zip.LOCAL_HEADER)
    ) {
      span += zip.WRAP;
      lost -= zip.WRAP;
    }
    while (entry.compressedSize + zip.WRAP < span) entry.compressedSize += zip.WRAP;
    // No method makes data much longer than its content.
    while (span > zip.WRAP && 1.01 * entry.size < entry.compressedSize) entry.size += zip.WRAP;
    entry.position = position;
    position += span;
  }
}

/** Runs reads whose bytes are at hand. */
export function runReads<Result>(
  reads: Reads<Result>,
  read: (position: number, length: number) => Uint8Array,
): Result {
  let step = reads.next();
  while (!step.done) step = reads.next(read(...step.value));
  return step.value;
}

/** Reads the directory of a file of `size` bytes. */
export function* readDirectory(size: number, settings: ReadSettings): Reads<Directory> {
  const { maxEntries } = settings;
  let tail: Uint8Array = new Uint8Array(0);
  function* read(position: number, length: number): Reads<Uint8Array> {
    const at = position - (size - tail.length);
    if (at >= 0) return tail.subarray(at, at + length);
    return position < 0 ? tail.subarray(0, 0) : yield [position, length];
  }
  function* holds(position: number, signature: number): Reads<boolean> {
    return readUint32(yield* read(position, 4), 0) === signature;
  }
  /** The 64 KiB before a position, which is as long as a name or a comment can be. */
  function* before(position: number): Reads<Uint8Array> {
    const length = Math.min(position, TAIL_SIZES[0]);
    return yield* read(position - length, length);
  }
  function* followsDirectory(position: number): Reads<boolean> {
    return findLast(yield* before(position), zip.CENTRAL_HEADER).length > 0;
  }
  /** Whether the archive between two positions is the content of an entry, in an outer archive that is damaged. */
  function* isStoredInAnother(base: number, end: number): Reads<boolean> {
    const [earlier, later] = [yield* before(base), yield* read(end, 32)];
    const isHeaderOfIt = (at: number): boolean =>
      at + zip.LOCAL_HEADER_SIZE + readUint16(earlier, at + 26) + readUint16(earlier, at + 28) ===
      earlier.length;
    return (
      findLast(earlier, zip.LOCAL_HEADER).some(isHeaderOfIt) ||
      [zip.LOCAL_HEADER, zip.CENTRAL_HEADER].some((signature) => findLast(later, signature).length > 0) ||
      (end < size && (yield* holds(0, zip.LOCAL_HEADER)))
    );
  }

  function* readFrom(endAt: number): Reads<Directory | undefined> {
    const record = yield* read(endAt, zip.END_SIZE + zip.MAX_16);
    const comment = record.subarray(zip.END_SIZE, zip.END_SIZE + readUint16(record, 20));
    const end = endAt + zip.END_SIZE + readUint16(record, 20);
    let [recordsEnd, disk, firstDisk] = [endAt, readUint16(record, 4), readUint16(record, 6)];
    let [count, length, offset] = [readUint16(record, 10), readUint32(record, 12), readUint32(record, 16)];
    const locator = yield* read(endAt - zip.ZIP64_LOCATOR_SIZE, zip.ZIP64_LOCATOR_SIZE);
    const usual = endAt - zip.ZIP64_LOCATOR_SIZE - zip.ZIP64_END_SIZE;
    for (const place of readUint32(locator, 0) === zip.ZIP64_LOCATOR ? [usual, readUint64(locator, 8)] : []) {
      const wide = place <= usual ? yield* read(place, zip.ZIP64_END_SIZE) : [];
      if (!(wide instanceof Uint8Array) || readUint32(wide, 0) !== zip.ZIP64_END) continue;
      [recordsEnd, disk, firstDisk] = [place, readUint32(wide, 16), readUint32(wide, 20)];
      [count, length, offset] = [32, 40, 48].map((at) => readUint64(wide, at));
      break;
    }
    if (disk !== firstDisk) return undefined;

    // Data that was put before the archive may have moved it from where it says that it is.
    const isInPlace =
      offset === recordsEnd - length || (offset < recordsEnd && (yield* holds(offset, zip.CENTRAL_HEADER)));
    const start = isInPlace ? offset : recordsEnd - length;
    if (start < offset) return undefined;
    const isWrapped = !isInPlace && (start - offset) % zip.WRAP === 0;
    const base = isWrapped ? 0 : start - offset;
    if (base > 0 && (yield* isStoredInAnother(base, end))) return undefined;
    if (count > maxEntries || recordsEnd - start > MAX_DIRECTORY_SIZE)
      throw tooManyEntries(start, maxEntries);

    const records = yield* read(start, recordsEnd - start);
    const entries: PlacedEntry[] = [];
    for (let at = 0; readUint32(records, at) === zip.CENTRAL_HEADER; at += centralSizeAt(records, at)) {
      if (at + centralSizeAt(records, at) > records.length)
        throw archiveError('CORRUPT', 'directory', start + at, "The archive's directory is cut short.");
      if (entries.push(readEntry(records, at, base, disk, settings)) > maxEntries)
        throw tooManyEntries(start, maxEntries);
    }
    // An end record whose numbers were zeroed looks like that of an empty archive, but a directory comes before it.
    if (entries.length === 0 && (count + length > 0 || (!isInPlace && (yield* followsDirectory(start)))))
      return undefined;
    // Some programs let the count wrap around.
    if (entries.length !== count && entries.length % 0x1_0000 !== count)
      throw archiveError(
        'CORRUPT',
        'directory',
        start,
        `The archive's directory has ${entries.length} entries, but counts ${count}.`,
      );
    if (isWrapped && entries.length > 0) yield* unwrap(entries, start);
    placeEntries(entries, start);
    return { entries, records, start, comment, base, end, size, disk, isWrapped };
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
  const first = readUint32(start, 0);
  const hasRecords =
    first === zip.LOCAL_HEADER || (first !== zip.DESCRIPTOR && (yield* followsDirectory(size)));
  if (!hasRecords) throw notAnArchive(start);
  throw archiveError(
    'TRUNCATED',
    'no_directory',
    size,
    'The archive has no directory at its end. It is cut short, or damaged.',
  );
}
