import { describe, expect, test } from 'vitest';
import { adler32, crc32, gunzip, gunzipDetailed, gzip } from '../../src/formats/gzip/index.ts';
import { noise } from '../support/random.ts';
import { FORMATS } from './formats.ts';

function expectWrongArgument(action, type, name) {
  expect(action).toThrow(type);
  expect(action).toThrow(name);
}

describe.each(FORMATS)('$name', (format) => {
  test.each([
    [{ level: 13 }, RangeError, 'level'],
    [{ level: -2 }, RangeError, 'level'],
    [{ level: 1.5 }, RangeError, 'level'],
    [{ level: '6' }, TypeError, 'level'],
    [{ strategy: 'filtered' }, RangeError, 'strategy'],
    [{ strategy: true }, TypeError, 'strategy'],
    [{ windowBits: 7 }, RangeError, 'windowBits'],
    [{ windowBits: 16 }, RangeError, 'windowBits'],
    [{ dictionary: 5 }, TypeError, 'dictionary'],
    [null, TypeError, 'options'],
    [9, TypeError, 'options'],
  ])('every encoder refuses %j at once', (options, type, name) => {
    expectWrongArgument(() => format.compress('', options), type, name);
    expectWrongArgument(() => new format.Encoder(options), type, name);
    expectWrongArgument(() => format.webEncoder(options), type, name);
    expectWrongArgument(() => format.nodeEncoder(options), type, name);
  });

  test.each([
    [{ maxOutputLength: -1 }, RangeError, 'maxOutputLength'],
    [{ trailing: 'keep' }, RangeError, 'trailing'],
    [{ dictionary: 5 }, TypeError, 'dictionary'],
    [null, TypeError, 'options'],
  ])('every decoder refuses %j at once', (options, type, name) => {
    expectWrongArgument(() => format.decompress(noise(9), options), type, name);
    expectWrongArgument(() => format.detailed(noise(9), options), type, name);
    expectWrongArgument(() => format.webDecoder(options), type, name);
    expectWrongArgument(() => format.nodeDecoder(options), type, name);
  });

  test('data must be binary, or text to compress', () => {
    for (const data of [undefined, 5, [1, 2]])
      expectWrongArgument(() => format.compress(data), TypeError, 'data');
    expectWrongArgument(() => format.decompress('text'), TypeError, 'data');
    expectWrongArgument(() => new format.Encoder().flush('partial'), RangeError, 'mode');
  });

  test('any view or buffer counts as its bytes', () => {
    const bytes = noise(64);
    expect(format.zlibDecompress(format.compress(new Uint16Array(bytes.buffer, 8, 4)))).toEqual(
      bytes.subarray(8, 16),
    );
    expect(format.decompress(format.compress(bytes.buffer).buffer)).toEqual(bytes);
  });
});

test.each([
  ['header', TypeError, 'a.txt'],
  ['header.name', TypeError, { name: 5 }],
  ['header.name', RangeError, { name: 'a\0b' }],
  ['header.comment', RangeError, { comment: 'é'.repeat(2 ** 19 + 1) }],
  ['header.extra', TypeError, { extra: 'text' }],
  ['header.extra', RangeError, { extra: new Uint8Array(65_536) }],
  ['header.mtime', RangeError, { mtime: 2 ** 32 }],
  ['header.mtime', RangeError, { mtime: new Date(Number.NaN) }],
  ['header.os', RangeError, { os: 256 }],
  ['header.text', TypeError, { text: 1 }],
  ['header.headerCrc', TypeError, { headerCrc: 'yes' }],
])('a wrong %s is refused (%#)', (name, type, header) =>
  expectWrongArgument(() => gzip('', { header }), type, name),
);

test.each(['singleMember', 'onHeader', 'onMember'])(
  'a wrong %s is refused before any data is read',
  (name) => {
    for (const read of [gunzip, gunzipDetailed])
      expectWrongArgument(() => read(noise(9), { [name]: 1 }), TypeError, name);
  },
);

test('gzip refuses a dictionary, which it could not name', () => {
  for (const call of [gzip, gunzip])
    expectWrongArgument(() => call(noise(9), { dictionary: 'a' }), TypeError, 'dictionary');
});

test.each([crc32, adler32])('a checksum refuses wrong arguments (%#)', (checksum) => {
  expectWrongArgument(() => checksum(5), TypeError, 'data');
  expectWrongArgument(() => checksum('', 2 ** 32), RangeError, 'previous');
});
