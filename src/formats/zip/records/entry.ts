// One entry of the central directory.

import { readUint16, readUint32, readUint64 } from '../../../core/bytes.ts';
import { dataError, type ErrorCode, type HuffkitError } from '../../../core/errors.ts';
import type { Reasons } from '../../../core/reasons.ts';
import { crc32ByInflater } from '../../gzip/inflater.ts';
import { type DecodeName, decodeEither } from './encodings.ts';
import * as zip from './numbers.ts';

/** What an archive's directory says of one file, folder or link. */
export interface ZipEntry {
  /** With `/` between folders, and at the end of a folder's own. Anyone may have written it: it may hold `..`. */
  readonly name: string;
  /** Of its content, in bytes. It is a claim until the entry is read. */
  readonly size: number;
  /** Of its data in the archive, without headers. */
  readonly compressedSize: number;
  /** Of its content. */
  readonly crc32: number;
  /** 0 is stored, 8 DEFLATE, 9 Deflate64 and 12 bzip2. */
  readonly method: number;
  /** The content of a link is its target. */
  readonly type: 'file' | 'folder' | 'link';
  /** Its permissions, if it was made on Unix. */
  readonly mode: number | undefined;
  /** When it was last modified. A time that has no zone is taken as local. */
  readonly mtime: Date;
  /** Empty if it has none. */
  readonly comment: string;
  /** Why it cannot be read, such as "is encrypted", if it cannot. */
  readonly obstacle: string | undefined;
  /** Where its local header begins in the file, or -1 if it is in another. */
  readonly position: number;
}

/** An entry, with what only the readers need. */
export interface PlacedEntry extends ZipEntry {
  /** Where the next part of the archive begins. */
  limit: number;
  flags: number;
  /** Where its record begins, among the bytes of the directory. */
  recordAt: number;
}

/** What is known of an entry once its data is coded. */
export type Summary = Pick<ZipEntry, 'method' | 'crc32' | 'size' | 'compressedSize'>;

const OTHER_METHODS: Record<number, string> = {
  1: 'Shrink',
  6: 'Implode',
  12: 'bzip2',
  14: 'LZMA',
  93: 'zstd',
  95: 'xz',
  98: 'PPMd',
};
const MACOS = 19;

export function entryError<Code extends ErrorCode>(
  code: Code,
  reason: Reasons[Code],
  { name, position }: Pick<ZipEntry, 'name' | 'position'>,
  problem: string,
): HuffkitError {
  return dataError(code, reason, position, `The entry ${JSON.stringify(name)} ${problem}.`);
}

/** Why an entry cannot be read, if it cannot. */
export function obstacleOf(
  position: number,
  flags: number,
  method: number,
  hasBzip2: boolean,
): string | undefined {
  if (position === -1) return 'is in another part of a split archive';
  if (flags & zip.IS_ENCRYPTED) return 'is encrypted';
  const isKnown = method === zip.STORED || method === zip.DEFLATE || method === zip.DEFLATE64;
  if (isKnown || (method === zip.BZIP2 && hasBzip2)) return undefined;
  return `is compressed by ${OTHER_METHODS[method] ?? `method ${method}`}`;
}

/** The data of the first extra field with this `id` that `isWanted`. */
export function findField(
  extra: Uint8Array | undefined,
  id: number,
  isWanted?: (data: Uint8Array) => boolean,
): Uint8Array | undefined {
  for (let at = 0; extra && at + 4 <= extra.length; ) {
    const end = at + 4 + readUint16(extra, at + 2);
    const data = readUint16(extra, at) === id ? extra.subarray(at + 4, end) : undefined;
    if (data && (!isWanted || isWanted(data))) return data;
    at = end;
  }
  return undefined;
}

/** A Unicode field counts only while the text that it was made for is unchanged. */
function readText(bytes: Uint8Array, extra: Uint8Array | undefined, id: number, decode: DecodeName): string {
  let crc: number | undefined;
  const field =
    extra &&
    findField(extra, id, (data) => {
      crc ??= crc32ByInflater(bytes);
      return data.length > 5 && data[0] === 1 && readUint32(data, 1) === crc;
    });
  return field ? decodeEither(field.subarray(5)) : decode(bytes);
}

/** The DOS fields have no time zone, and are taken as local time, unless an extra field knows better. */
function readTime(time: number, date: number, extra: Uint8Array | undefined): Date {
  const ntfs = findField(extra, zip.NTFS_FIELD);
  if (ntfs && ntfs.length >= 16 && readUint16(ntfs, 4) === 1 && readUint32(ntfs, 12) > 0)
    return new Date(Math.round(readUint64(ntfs, 8) / 1e4) - zip.MILLISECONDS_BEFORE_1970);
  const year = 1980 + (date >> 9);
  const stamp = findField(extra, zip.TIME_FIELD);
  const unix = stamp && stamp[0] & 1 ? stamp.subarray(1) : findField(extra, zip.OLD_UNIX_FIELD)?.subarray(4);
  if (unix && unix.length >= 4) {
    // It is signed, and wraps around in 2038. The DOS year says how often it has.
    const seconds = readUint32(unix, 0) | 0;
    const wraps = Math.max(0, Math.round((Date.UTC(year) / 1000 - seconds) / 2 ** 32));
    return new Date(1000 * (seconds + (year > 1980 ? wraps : 0) * 2 ** 32));
  }
  return new Date(year, ((date >> 5) & 15) - 1, date & 31, time >> 11, (time >> 5) & 63, 2 * (time & 31));
}

export function centralSizeAt(bytes: Uint8Array, at: number): number {
  return (
    zip.CENTRAL_HEADER_SIZE +
    readUint16(bytes, at + 28) +
    readUint16(bytes, at + 30) +
    readUint16(bytes, at + 32)
  );
}

/** Reads the whole record at `at`. The archive begins at `base` of the file, which is part `disk` of it. */
export function readEntry(
  bytes: Uint8Array,
  at: number,
  base: number,
  disk: number,
  { decode, bzip2 }: { decode: DecodeName; bzip2?: unknown },
): PlacedEntry {
  const [flags, method] = [readUint16(bytes, at + 8), readUint16(bytes, at + 10)];
  const nameEnd = at + zip.CENTRAL_HEADER_SIZE + readUint16(bytes, at + 28);
  const extraEnd = nameEnd + readUint16(bytes, at + 30);
  const end = extraEnd + readUint16(bytes, at + 32);
  const extra = extraEnd > nameEnd ? bytes.subarray(nameEnd, extraEnd) : undefined;
  if (flags & zip.IS_UTF8) decode = decodeEither;
  const written = bytes.subarray(at + zip.CENTRAL_HEADER_SIZE, nameEnd);
  const text = readText(written, extra, zip.UNICODE_PATH_FIELD, decode);
  const isUnix = bytes[at + 5] === zip.UNIX || bytes[at + 5] === MACOS;
  // On Unix a backslash is part of a name. Elsewhere it can only be meant to separate folders.
  const name = isUnix ? text : text.replaceAll('\\', '/');

  const wide = findField(extra, zip.ZIP64_FIELD);
  let used = 0;
  function number(offset: number): number {
    const value = readUint32(bytes, at + offset);
    if (value !== zip.MAX_32 || !wide || used + 8 > wide.length) return value;
    used += 8;
    return readUint64(wide, used - 8);
  }
  const [size, compressedSize, offset] = [number(24), number(20), number(42)];
  const position = disk > 0 && readUint16(bytes, at + 34) !== disk ? -1 : base + offset;
  const mode = isUnix ? readUint16(bytes, at + 40) : 0;
  const isMarkedAsFolder =
    (bytes[at + 38] & zip.DOS_FOLDER) !== 0 || (mode & zip.TYPE_MASK) === zip.FOLDER_TYPE;
  const isFolder = name.endsWith('/') || (size === 0 && isMarkedAsFolder);
  return {
    name: isFolder && !name.endsWith('/') ? `${name}/` : name,
    size,
    compressedSize,
    crc32: readUint32(bytes, at + 16),
    method,
    type: isFolder ? 'folder' : (mode & zip.TYPE_MASK) === zip.LINK_TYPE ? 'link' : 'file',
    mode: mode ? mode & 0o7777 : undefined,
    mtime: readTime(readUint16(bytes, at + 12), readUint16(bytes, at + 14), extra),
    comment:
      end > extraEnd ? readText(bytes.subarray(extraEnd, end), extra, zip.UNICODE_COMMENT_FIELD, decode) : '',
    obstacle: obstacleOf(position, flags, method, bzip2 !== undefined),
    position,
    limit: 0,
    flags,
    recordAt: at,
  };
}
