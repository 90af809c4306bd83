import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { METHOD_NAMES } from '../../src/formats/huf/methods/list.ts';
import { Compressor, compress, Decompressor, decompress } from '../../src/index.ts';
import { flipBit, refusal } from '../support/codec.ts';
import { noise, prose, skewed } from '../support/random.ts';
import { referenceMembers } from './reference-decoder.ts';

/** A file with a block for each part. */
function inBlocks(parts, method = 'huffman') {
  const compressor = new Compressor({ method });
  for (const part of parts) compressor.push(part).flush('full');
  return Buffer.concat([...compressor.end()]);
}

const codeOf = (...parts) => refusal(() => decompress(Buffer.concat(parts))).code;

describe.each(METHOD_NAMES)('a small %s file', (method) => {
  const sixStreams = method === 'huffman' ? [skewed(2100, 1, 5)] : [];
  const file = inBlocks([prose(200), noise(20), Buffer.alloc(50), ...sixStreams], method);

  test('is TRUNCATED wherever it is cut', () => {
    for (let length = 0; length < file.length; length++) {
      expect(refusal(() => decompress(file.subarray(0, length)))).toMatchObject({
        code: 'TRUNCATED',
        offset: length,
      });
    }
  });

  test('is refused with any one bit flipped', () => {
    for (let bit = 0; bit < file.length * 8; bit++) refusal(() => decompress(flipBit(file, bit)));
  });
});

describe('blocks out of place', () => {
  const parts = [1, 2, 3].map((seed) => prose(300, seed));
  const [{ header, blocks, end }] = referenceMembers(inBlocks(parts));
  const [a, b, c] = blocks.map((block) => block.bytes);

  test('in order they decode', () => {
    expect(decompress(Buffer.concat([header, a, b, c, end]))).toEqual(Buffer.concat(parts));
  });
  test('lost', () => expect(codeOf(header, a, c, end)).toBe('CORRUPT'));
  test('lost at the end', () => expect(codeOf(header, a, b, end)).toBe('CHECKSUM'));
  test('repeated', () => expect(codeOf(header, a, b, b, c, end)).toBe('CORRUPT'));
  test('swapped', () => expect(codeOf(header, b, a, c, end)).toBe('CORRUPT'));
  test('from the same place of another file', () => {
    const [other] = referenceMembers(inBlocks(parts.toReversed()));
    expect(codeOf(header, a, b, other.blocks[2].bytes, end)).toBe('CHECKSUM');
  });

  test('a stream gives the blocks before a fault, none of the bad one, and then keeps failing', () => {
    const decoder = new Decompressor().push(Buffer.concat([header, a, flipBit(b, b.length * 8 - 1), c, end]));
    expect(decoder.pull()).toEqual(parts[0]);
    const error = refusal(() => decoder.pull());
    expect(error).toMatchObject({ code: 'CHECKSUM', offset: header.length + a.length });
    expect(refusal(() => decoder.pull())).toBe(error);
  });
});

describe('block headers with a right check', () => {
  const fileHeader = compress('').subarray(0, 7);
  test.each([
    ['no content', [0xa0, 0, 0], /claims 0 bytes/],
    ['more than a block', [0xb0, 0, 0x81, 0x80, 0x10], /claims 262145 bytes/],
    ['a payload as long as the content', [0xc0, 0, 9, 9], /no shorter/],
    ['an endless number', [0xa0, ...Array(9).fill(0x80)], /too long/],
    ['an unknown kind', [0x10, 0, 1], /No block begins/],
  ])('%s', (_name, fields, message) => {
    const check = crc32(Buffer.from(fields));
    const error = refusal(() => decompress(Buffer.from([...fileHeader, ...fields, check, check >> 8])));
    expect(error).toMatchObject({ code: 'CORRUPT', offset: 7, message: expect.stringMatching(message) });
  });
});

test.each([
  [4, /version 99/],
  [5, /method 99/],
  [6, /flags 99/],
])('an unknown value in header byte %i asks for a newer release', (offset, message) => {
  const error = refusal(() => decompress(compress('abc').with(offset, 99)));
  expect(error).toMatchObject({ code: 'VERSION', offset, message: expect.stringMatching(message) });
});

test.each([
  ['PK\x03\x04....', /zip archive/],
  ['\x28\xb5\x2f\xfd\0\0', /zstd/],
  ['Dear reader,\n', /plain text/],
  ['\x01\x02\x03\x04\x05', /damaged/],
])('other data is named: %j', (text, message) => {
  const error = refusal(() => decompress(Buffer.from(text, 'latin1')));
  expect(error).toMatchObject({ code: 'FORMAT', offset: 0, message: expect.stringMatching(message) });
});

test('the first byte of zlib alone is cut short', () =>
  expect(codeOf(Uint8Array.of(0x78))).toBe('TRUNCATED'));

describe('after the end', () => {
  const file = compress('one');
  const after = (text, options?) =>
    String(Buffer.from(decompress(Buffer.concat([file, Buffer.from(text)]), options)));

  test('more members decode as one', () =>
    expect(after([...compress(''), ...compress(' two')])).toBe('one two'));
  test('zeros and white space are allowed', () => expect(after('\0\0 \r\n')).toBe('one'));
  test('a member cut short is not trailing data', () =>
    expect(codeOf(file, file.subarray(0, 2))).toBe('TRUNCATED'));
  test('anything else is refused, unless ignored', () => {
    expect(refusal(() => after('\n!'))).toMatchObject({ code: 'TRAILING_DATA', offset: file.length + 1 });
    expect(after('\n!', { trailing: 'ignore' })).toBe('one');
  });
});

describe('maxOutputLength', () => {
  const file = compress(new Uint8Array(1 << 20));

  test('counts all members, to the byte', () => {
    const twice = Buffer.concat([file, file]);
    expect(decompress(twice, { maxOutputLength: 2 << 20 }).length).toBe(2 << 20);
    expect(refusal(() => decompress(twice, { maxOutputLength: (2 << 20) - 1 })).code).toBe('OUTPUT_LIMIT');
  });

  test('is 1 GiB for a one-shot call; a stream has none, and counts past 4 GiB', () => {
    const bomb = Buffer.concat(Array(4097).fill(file));
    expect(refusal(() => decompress(bomb)).code).toBe('OUTPUT_LIMIT');
    const decoder = new Decompressor().push(bomb).end();
    let largest = 0;
    for (const chunk of decoder) largest = Math.max(largest, chunk.length);
    expect([largest, decoder.bytesWritten, decoder.finished]).toEqual([262_144, 4097 * 2 ** 20, true]);
  });

  test.each([-1, 1.5, Number.NaN, '5'])('refuses %j', (maxOutputLength) => {
    expect(() => decompress(file, { maxOutputLength })).toThrow(/maxOutputLength must be/);
  });
});
