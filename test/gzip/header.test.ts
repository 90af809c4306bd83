import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { deflate, Gunzip, gunzip, gunzipDetailed, gzip, inflate } from '../../src/formats/gzip/index.ts';
import { flipBit, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise } from '../support/random.ts';
import { LEVELS } from './formats.ts';

const BODY = zlib.gzipSync('content').subarray(10);
const latin1 = (text) => Buffer.from(text, 'latin1');
const member = (flags, fields = '') =>
  Buffer.concat([latin1(`\x1f\x8b\x08${flags}\0\0\0\0\0\x03${fields}`), BODY]);
const headerOf = (stream) => gunzipDetailed(stream).members[0].header;

const FIELDS = {
  text: true,
  mtime: 0xf1020304,
  os: 11,
  extra: latin1('AB\x01\0\0'),
  name: 'é.txt',
  comment: 'hi',
  headerCrc: true,
};
/** Those fields as RFC 1952 lays them out. */
const LAID_OUT = Buffer.from('1f8b081f040302f1000b05004142010000c3a92e747874006869000000', 'hex');
LAID_OUT.writeUInt16LE(zlib.crc32(LAID_OUT.subarray(0, -2)) & 0xffff, LAID_OUT.length - 2);

describe('reading', () => {
  const stream = Buffer.concat([LAID_OUT, BODY]);

  test('gives every field, whole and byte by byte', () => {
    const headers = [headerOf(stream)];
    const decoder = new Gunzip({ onHeader: (header) => headers.push(header) });
    expect(runChunks(decoder, chunked(stream, [1]))).toEqual(zlib.gunzipSync(stream));
    expect(headers).toEqual(Array(2).fill({ ...FIELDS, extraFlags: 0 }));
  });

  test('tells an empty field from a missing one', () => {
    expect(headerOf(member('\0'))).toEqual({ mtime: 0, os: 3, extraFlags: 0, text: false, headerCrc: false });
    expect(headerOf(member('\x1c', '\0\0\0\0'))).toMatchObject({
      name: '',
      comment: '',
      extra: new Uint8Array(0),
    });
  });

  test('takes a name that is not UTF-8 as Latin-1', () =>
    expect(headerOf(member('\x08', 'caf\xe9\x80\0')).name).toBe('café\x80'));

  test('a header cut anywhere is TRUNCATED', () => {
    for (let length = 0; length <= LAID_OUT.length; length++)
      expect(refusal(() => gunzip(stream.subarray(0, length))).code).toBe('TRUNCATED');
  });

  test.each([
    ['another method', flipBit(stream, 16), 'CORRUPT', 2],
    ['reserved flag 5', member('\x20'), 'CORRUPT', 3],
    ['reserved flag 6', member('\x40'), 'CORRUPT', 3],
    ['reserved flag 7', member('\x80'), 'CORRUPT', 3],
    ['a wrong header checksum', flipBit(stream, 40), 'CHECKSUM', LAID_OUT.length - 2],
  ])('refuses %s, as zlib does', (_name, bytes, code, offset) => {
    expect(() => zlib.gunzipSync(bytes)).toThrow();
    expect(refusal(() => gunzip(bytes))).toMatchObject({ code, offset });
  });

  test('a name may be 1 MiB long and no longer', () => {
    const named = (length) => member('\x08', `${'n'.repeat(length)}\0`);
    expect(headerOf(named(2 ** 20)).name).toHaveLength(2 ** 20);
    expect(refusal(() => gunzip(named(2 ** 20 + 1))).message).toMatch(/longer than 1 MiB/);
  });

  test.each([
    ['another method', [0x79, 0x18]],
    ['a window past 32 KiB', [0x88, 0x1c]],
    ['a wrong check', [0x78, 0x9d]],
  ])('refuses a zlib header with %s', (_name, start) => {
    const bytes = Buffer.concat([Buffer.from(start), zlib.deflateSync('content').subarray(2)]);
    expect(() => zlib.inflateSync(bytes)).toThrow();
    expect(refusal(() => inflate(bytes)).code).toBe('FORMAT');
  });
});

describe('writing', () => {
  test('by default there is no time, name or system', () =>
    expect(gzip('content').subarray(0, 10)).toEqual(latin1('\x1f\x8b\x08\0\0\0\0\0\0\xff')));

  test('every field lies where the RFC says', () => {
    const stream = gzip('content', { header: FIELDS });
    expect(stream.subarray(0, LAID_OUT.length)).toEqual(LAID_OUT);
    expect(String(zlib.gunzipSync(stream))).toBe('content');
  });

  test('a Date is rounded down to seconds', () =>
    expect(headerOf(gzip('', { header: { mtime: new Date(1_000_999) } })).mtime).toBe(1000));

  test('the longest fields survive', () => {
    const header = { extra: noise(65_535), name: 'n'.repeat(2 ** 20), comment: '\ufeff☃', headerCrc: true };
    const stream = gzip('content', { header });
    expect(headerOf(stream)).toMatchObject(header);
    expect(String(zlib.gunzipSync(stream))).toBe('content');
  });

  test.each(LEVELS)('level %i is announced as zlib announces it', (level) => {
    const options = { level: Math.min(level, 9) };
    expect(gzip('', { level })[8]).toBe(zlib.gzipSync('', options)[8]);
    expect(deflate('', { level }).subarray(0, 2)).toEqual(zlib.deflateSync('', options).subarray(0, 2));
  });
});
