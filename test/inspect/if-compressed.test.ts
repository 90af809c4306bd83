import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compress } from '../../src/index.ts';
import { inspectIfCompressed } from '../../src/inspect/index.ts';
import { flipBit } from '../support/codec.ts';
import { noise, prose } from '../support/random.ts';

const TEXT = Buffer.from(prose(5000));
const latin1 = (text) => Buffer.from(text, 'latin1');
const ZLIB_OPTIONS = [{ level: 1 }, { level: 3 }, { level: 6 }, { level: 9 }, { windowBits: 10 }];

test.each([
  ['gzip', gzipSync],
  ['zlib', deflateSync],
  ['raw', deflateRawSync],
  ['huf', compress],
])('finds %s, even of no content', (format, encode) => {
  for (const content of [TEXT, Buffer.from('a'), Buffer.alloc(0)]) {
    const inspection = inspectIfCompressed(encode(content));
    expect([inspection.format, inspection.fault]).toEqual([format, undefined]);
    expect(content.equals(inspection.content)).toBe(true);
  }
});

test.each(ZLIB_OPTIONS)('finds damaged zlib that was written with %o', (options) => {
  const file = deflateSync(TEXT, options);
  for (const damaged of [file.subarray(0, 1000), flipBit(file, 8 * file.length - 1)])
    expect(inspectIfCompressed(damaged)).toMatchObject({ format: 'zlib', fault: expect.anything() });
});

test.each([1, 3, 6, 9])('finds zlib of level %i that is cut before any content', (level) => {
  expect(inspectIfCompressed(deflateSync(TEXT, { level }).subarray(0, 30)).fault.code).toBe('TRUNCATED');
});

test.each([
  ['nothing', Buffer.alloc(0)],
  ['prose', TEXT],
  ['noise', noise(5000)],
  ['a number that reads as an empty stream', Uint8Array.of(3, 0, 0, 0)],
  ['binary data that begins like zlib', Buffer.concat([Uint8Array.of(0x08, 0x1d), noise(5000)])],
  ['UTF-8 that begins with the header of level 9', Buffer.from('xڀ and so on')],
  ['damaged raw DEFLATE', deflateRawSync(TEXT).subarray(0, 1000)],
])('takes %s as plain', (_, data) => {
  expect(inspectIfCompressed(data)).toBeUndefined();
});

test.each(['x^', '80', 'HK', 'x '])('takes text that begins with %j as plain', (start) => {
  for (const rest of [TEXT, Buffer.from('2 é'), latin1('2 é'), latin1('\x1b[1mbold')])
    expect(inspectIfCompressed(Buffer.concat([latin1(start), rest]))).toBeUndefined();
});

test('asks for a dictionary, and with one takes all but text to be compressed', () => {
  const options = { dictionary: TEXT };
  expect(inspectIfCompressed(deflateSync(TEXT, options)).fault.code).toBe('DICTIONARY');
  expect(TEXT.equals(inspectIfCompressed(deflateRawSync(TEXT, options), options).content)).toBe(true);
  const cut = deflateRawSync(TEXT, options).subarray(0, -2);
  expect(inspectIfCompressed(cut, options)).toMatchObject({ format: 'raw', fault: { code: 'TRUNCATED' } });
  expect(inspectIfCompressed(TEXT, options)).toBeUndefined();
});

test('refuses too much content, and wrong arguments', () => {
  expect(() => inspectIfCompressed(gzipSync(TEXT), { maxOutputLength: 10 })).toThrow(
    expect.objectContaining({ code: 'OUTPUT_LIMIT' }),
  );
  expect(() => inspectIfCompressed('text')).toThrow(/^data must/);
  expect(() => inspectIfCompressed(TEXT, { maxOutputLength: -1 })).toThrow(/^maxOutputLength must/);
});
