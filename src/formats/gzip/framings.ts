// What gzip and zlib write around raw DEFLATE.

import { checkInteger, checkType, describeValue } from '../../core/arguments.ts';
import { type Binary, binaryToBytes, concatenate, littleEndian } from '../../core/bytes.ts';
import type { Framing, RunningChecksum } from '../../core/codec/encoder.ts';
import { updateAdler32, updateCrc32 } from '../../core/kernels/checksum.ts';
import { encodeUtf8 } from '../../core/text.ts';
import type { DeflateSettings } from './deflate-settings.ts';
import * as gzip from './gzip-header.ts';
import { HAS_DICTIONARY } from './read-zlib.ts';
import { refuseDictionary } from './window.ts';

/** The fields of a gzip header that a writer may set. */
export type GzipHeaderFields = Partial<Omit<gzip.GzipHeader, 'extra' | 'mtime' | 'extraFlags'>> & {
  /** The extra field, of at most 65,535 bytes. */
  extra?: Binary;
  /** A date, or seconds since 1970. By default there is none. */
  mtime?: number | Date;
};

/** What to say in a gzip header. */
export interface GzipFramingOptions {
  /** By default it has no name and no time, so that the same input gives the same bytes. */
  header?: GzipHeaderFields;
  /** fflate's way to give `header.name`. */
  filename?: string;
  /** fflate's way to give `header.mtime`. Here a number counts milliseconds. */
  mtime?: Date | string | number;
}

/** The same on every system, so that the same input gives the same bytes. */
const UNKNOWN_SYSTEM = 255;
const MAX_EXTRA_SIZE = 0xffff;

function between(
  header: ArrayLike<number>,
  trailer: (length: number) => number[],
  checksum?: RunningChecksum,
): Framing {
  let total = 0;
  return {
    checksum,
    write(output, [blocks], length, boundary) {
      total += length;
      if (output.position === 0) output.write(header);
      output.write(blocks);
      if (boundary === 'end') output.write(trailer(total));
    },
  };
}

export function rawFraming(): Framing {
  return between([], () => []);
}

export function zlibFraming({ level, windowBits }: DeflateSettings, dictionary?: Uint8Array): Framing {
  const bigEndian = (value: number): number[] => littleEndian(value, 4).reverse();
  const method = ((windowBits - 8) << 4) | gzip.DEFLATE_METHOD;
  const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
  const flags = (effort << 6) | (dictionary ? HAS_DICTIONARY : 0);
  const check = 31 - (((method << 8) | flags) % 31);
  const adler: RunningChecksum = { name: 'adler32', value: 1, update: updateAdler32 };
  const header = [method, flags | check, ...(dictionary ? bigEndian(updateAdler32(1, dictionary)) : [])];
  return between(header, () => bigEndian(adler.value), adler);
}

function textField(name: string, text: string | undefined): Uint8Array | undefined {
  if (checkType(name, text, 'string') === undefined) return undefined;
  const bytes = encodeUtf8(`${text}\0`);
  if (bytes.indexOf(0) < bytes.length - 1) throw new RangeError(`${name} must not hold a zero character`);
  if (bytes.length > gzip.MAX_TEXT_SIZE + 1)
    throw new RangeError(`${name} must be at most ${gzip.MAX_TEXT_SIZE} bytes long`);
  return bytes;
}

function extraField(extra: Binary | undefined): Uint8Array | undefined {
  if (extra === undefined) return undefined;
  const bytes = binaryToBytes(extra, 'header.extra');
  checkInteger('the length of header.extra', bytes.length, 0, MAX_EXTRA_SIZE);
  return concatenate([new Uint8Array(littleEndian(bytes.length, 2)), bytes]);
}

function writeGzipHeader(level: number, fields: GzipHeaderFields): Uint8Array {
  const { mtime = 0, os = UNKNOWN_SYSTEM } = fields;
  // Not by `instanceof`, as in Jest the dates of `fs` come from another realm.
  const seconds = (mtime as Date).getTime ? Math.floor((mtime as Date).getTime() / 1000) : mtime;
  const extra = extraField(fields.extra);
  const name = textField('header.name', fields.name);
  const comment = textField('header.comment', fields.comment);
  const flags =
    (checkType('header.text', fields.text, 'boolean') ? gzip.IS_TEXT : 0) |
    (checkType('header.headerCrc', fields.headerCrc, 'boolean') ? gzip.HAS_HEADER_CRC : 0) |
    (extra ? gzip.HAS_EXTRA : 0) |
    (name ? gzip.HAS_NAME : 0) |
    (comment ? gzip.HAS_COMMENT : 0);
  const fixed = Uint8Array.of(
    ...gzip.GZIP_MAGIC,
    gzip.DEFLATE_METHOD,
    flags,
    ...littleEndian(checkInteger('header.mtime', seconds, 0, 2 ** 32 - 1), 4),
    level >= 9 ? 2 : level <= 1 ? 4 : 0,
    checkInteger('header.os', os, 0, 255),
  );
  const header = concatenate([fixed, extra, name, comment].filter((part) => part !== undefined));
  return flags & gzip.HAS_HEADER_CRC
    ? concatenate([header, new Uint8Array(littleEndian(updateCrc32(0, header), 2))])
    : header;
}

/** The fields, which may also be given as pako and fflate have them. */
function readHeaderFields({ header = {}, filename, mtime }: GzipFramingOptions): GzipHeaderFields {
  if (typeof header !== 'object' || header === null)
    throw new TypeError(`header must be an object, not ${describeValue(header)}`);
  const { time, hcrc, extra } = header as { time?: number; hcrc?: boolean; extra?: Binary };
  return {
    comment: header.comment,
    os: header.os,
    text: header.text,
    name: header.name ?? checkType('filename', filename, 'string'),
    // fflate's is whatever `Date` takes, so a number counts milliseconds.
    mtime: header.mtime ?? time ?? (mtime ? new Date(mtime) : 0),
    headerCrc: header.headerCrc ?? Boolean(hcrc),
    extra: Array.isArray(extra) ? Uint8Array.from(extra) : extra,
  };
}

export function gzipFraming({ level }: DeflateSettings, options: GzipFramingOptions): Framing {
  refuseDictionary(options);
  const crc: RunningChecksum = { name: 'crc32', value: 0, update: updateCrc32 };
  const header = writeGzipHeader(level, readHeaderFields(options));
  return between(header, (length) => gzip.writeGzipTrailer(crc.value, length), crc);
}
