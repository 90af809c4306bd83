// gzip headers as pako has them. Its names and comments are bytes, where huffkit's are text.
import { crc32, type GzipHeader } from '../../formats/gzip/index.ts';
import { fromCodes, join, toBytes } from './bytes.ts';
import type { Header } from './types.ts';

export const FIXED_HEADER_SIZE = 10;
const MAX_EXTRA_SIZE = 0xffff;

function zeroEnded(text: string): Uint8Array {
  const bytes = toBytes(`${text}\0`);
  return bytes.subarray(0, bytes.indexOf(0) + 1);
}

/** `bare` is a header without fields, as huffkit wrote it. */
export function writeHeader(
  bare: Uint8Array,
  { text, time, os, extra, name, comment, hcrc }: Header,
): Uint8Array {
  const fixed = bare.slice(0, FIXED_HEADER_SIZE);
  const parts: ArrayLike<number>[] = [fixed];
  fixed[3] = [text, hcrc, extra?.length, name, comment].reduce<number>(
    (flags, field, bit) => (field ? flags | (1 << bit) : flags),
    0,
  );
  new DataView(fixed.buffer).setUint32(4, Number(time), true);
  fixed[9] = Number(os);
  if (extra?.length) {
    if (extra.length > MAX_EXTRA_SIZE) throw new RangeError('header.extra must be at most 65535 bytes long');
    parts.push([extra.length, extra.length >> 8], toBytes(extra, 'header.extra'));
  }
  if (name) parts.push(zeroEnded(name));
  if (comment) parts.push(zeroEnded(comment));
  if (hcrc) {
    const crc = crc32(join(parts));
    parts.push([crc, crc >> 8]);
  }
  return join(parts);
}

/** `Inflate`'s `header` until one is read. */
export function blankHeader(): object {
  return {
    text: 0,
    time: 0,
    xflags: 0,
    os: 0,
    extra: null,
    extra_len: 0,
    name: '',
    comment: '',
    hcrc: 0,
    done: false,
  };
}

/** `Inflate`'s `header`, from huffkit's and the bytes that it was read from. */
export function readHeader(header: GzipHeader, bytes: Uint8Array): object {
  let at = FIXED_HEADER_SIZE + (header.extra ? 2 + header.extra.length : 0);
  const nextText = (): string => {
    const start = at;
    at = bytes.indexOf(0, start) + 1;
    return fromCodes(bytes.subarray(start, at - 1));
  };
  return {
    text: Number(header.text),
    time: header.mtime,
    xflags: header.extraFlags,
    os: header.os,
    extra: header.extra ?? null,
    extra_len: header.extra?.length ?? 0,
    name: header.name === undefined ? null : nextText(),
    comment: header.comment === undefined ? null : nextText(),
    hcrc: Number(header.headerCrc),
    done: true,
  };
}
