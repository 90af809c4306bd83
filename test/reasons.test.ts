import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { PrefixCode } from '../src/codes/index.ts';
import { bunzip2, bzip2 } from '../src/formats/bzip2/index.ts';
import { DecompressionStream, gunzip, gzip, inflate, inflateRaw } from '../src/formats/gzip/index.ts';
import { unzip, zip } from '../src/formats/zip/index.ts';
import { compress, decompress, HuffkitError, salvage } from '../src/index.ts';
import { refusal } from './support/codec.ts';
import { prose } from './support/random.ts';

const read = (path) => readFileSync(path, 'utf8');

/** Each reason that the types allow, as `[code, reason]`. */
const DECLARED = [...read('src/core/reasons.ts').matchAll(/^ {2}([A-Z_]+):([^;]+);/gm)].flatMap(
  ([, code, union]) => union.match(/\w+/g).map((reason) => [code, reason]),
);
const SOURCES = readdirSync('src', { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts') && !name.startsWith('generated/') && name !== 'core/reasons.ts')
  .map((name) => ({ name, text: read(`src/${name}`) }));

test('the manual lists each reason once, under its code', () => {
  const rows = read('docs/reference/huffkit.md').matchAll(/^\| `([A-Z_]+)` +\| `(\w+)` +\| \S/gm);
  expect([...rows].map(([, code, reason]) => [code, reason])).toEqual(DECLARED);
  expect(new Set(DECLARED.map(([, reason]) => reason)).size).toBe(DECLARED.length);
});

test('the source uses every reason but the one that only the constructor gives', () => {
  const unused = DECLARED.filter(([, reason]) => !SOURCES.some(({ text }) => text.includes(`'${reason}'`)));
  expect(unused.filter(([, reason]) => reason !== 'corrupt')).toEqual([]);
});

test('the source makes errors by dataError, which demands a reason', () => {
  // A worker's fault is rebuilt with its own fields, and a full `out` has the constructor's reason.
  const mayConstruct = /^(core\/(errors|codec\/output)\.ts|node\/threads\/)/;
  const others = SOURCES.filter(
    ({ name, text }) => text.includes('new HuffkitError(') && !mayConstruct.test(name),
  );
  expect(others.map(({ name }) => name)).toEqual([]);
});

test.each([...new Set(DECLARED.map(([code]) => code))])(
  'the constructor gives %s a listed reason',
  (code) => {
    const { reason } = new HuffkitError(code, 0, 'Why.');
    expect(reason).toBe(code.toLowerCase());
    expect(DECLARED).toContainEqual([code, reason]);
  },
);

const text = prose(2000);
const [GZIP, ZLIB, HUF, BZIP2] = [gzipSync(text), deflateSync(text), compress(text), bzip2(text)];
const ZIP = Buffer.from(zip({ a: text }));
const DIRECTORY = ZIP.lastIndexOf('PK\x01\x02');
const ENTRY_DATA = 30 + ZIP.readUint16LE(26) + ZIP.readUint16LE(28);
const NEEDS_DICTIONARY = deflateSync(text, { dictionary: Buffer.from('words') });
const hex = (digits) => Buffer.from(digits, 'hex');

/** A copy with these bits of one byte inverted. A negative position counts from the end. */
function flip(bytes, position, bits = 1) {
  const copy = Uint8Array.from(bytes);
  copy[position < 0 ? copy.length + position : position] ^= bits;
  return copy;
}

test.each([
  ['FORMAT', 'format', () => gunzip(ZIP)],
  ['FORMAT', 'format', () => salvage(ZIP)],
  ['FORMAT', 'split', () => unzip(Buffer.from('PK\x07\x08 and the first part'))],
  ['FORMAT', 'encrypted', () => unzip(flip(ZIP, DIRECTORY + 8))],
  ['FORMAT', 'entry_method', () => unzip(flip(ZIP, DIRECTORY + 10, 8 ^ 14))],
  ['FORMAT', 'needs_bzip2', () => unzip(flip(ZIP, DIRECTORY + 10, 8 ^ 12))],
  ['VERSION', 'version', () => decompress(flip(HUF, 4, 0x40))],
  ['VERSION', 'huf_method', () => decompress(flip(HUF, 5, 0x40))],
  ['VERSION', 'huf_flags', () => decompress(flip(HUF, 6, 0xff))],
  ['TRUNCATED', 'truncated', () => gunzip(GZIP.subarray(0, -1))],
  ['TRUNCATED', 'no_directory', () => unzip(ZIP.subarray(0, DIRECTORY))],
  ['CORRUPT', 'block_type', () => inflateRaw(hex('07'))],
  ['CORRUPT', 'complement', () => inflateRaw(hex('0101000000'))],
  ['CORRUPT', 'symbols', () => inflateRaw(hex('fd000000'))],
  ['CORRUPT', 'literal', () => inflateRaw(hex('1b030000'))],
  ['CORRUPT', 'distance', () => inflateRaw(hex('033e0000'))],
  ['CORRUPT', 'too_far', () => inflateRaw(hex('030200'))],
  ['CORRUPT', 'gzip_flags', () => gunzip(flip(GZIP, 3, 0x80))],
  ['CORRUPT', 'block_header', () => bunzip2(flip(BZIP2, 4))],
  ['CORRUPT', 'directory', () => unzip(flip(flip(ZIP, -12, 2), -14, 2))],
  ['CORRUPT', 'entry_position', () => unzip(flip(ZIP, 2))],
  ['CORRUPT', 'entry_data', () => unzip(flip(ZIP, ENTRY_DATA, 2))],
  ['CORRUPT', 'unknown_symbol', () => PrefixCode.fromLengths([1, 1]).encode([2])],
  ['CHECKSUM', 'checksum', () => gunzip(flip(GZIP, -8))],
  ['CHECKSUM', 'checksum', () => inflate(flip(ZLIB, -1))],
  ['CHECKSUM', 'checksum', () => bunzip2(flip(BZIP2, -2))],
  ['CHECKSUM', 'checksum', () => unzip(flip(ZIP, DIRECTORY + 16))],
  ['CHECKSUM', 'length', () => gunzip(flip(GZIP, -4))],
  ['CHECKSUM', 'header_checksum', () => gunzip(flip(GZIP, 3, 2))],
  ['CHECKSUM', 'block_checksum', () => bunzip2(flip(BZIP2, 10))],
  [
    'CHECKSUM',
    'block_checksum',
    () => decompress(flip(compress(Uint8Array.from({ length: 256 }, (_, byte) => byte)), 100)),
  ],
  ['DICTIONARY', 'dictionary', () => inflate(NEEDS_DICTIONARY)],
  ['DICTIONARY', 'wrong_dictionary', () => inflate(NEEDS_DICTIONARY, { dictionary: 'other' })],
  ['TRAILING_DATA', 'trailing_data', () => gunzip(Buffer.concat([GZIP, text]))],
  ['OUTPUT_LIMIT', 'output_limit', () => gunzip(GZIP, { maxOutputLength: 1 })],
  ['OUTPUT_LIMIT', 'output_limit', () => gunzip(GZIP, { out: new Uint8Array(1) })],
  ['OUTPUT_LIMIT', 'entry_limit', () => unzip(zip({ a: 'a', b: 'b' }), { maxEntries: 1 })],
])('bad input %# is %s, for the reason %s', (code, reason, action) => {
  expect(refusal(action)).toMatchObject({ code, reason });
});

test('a second member has its own reason in a DecompressionStream', async () => {
  const stream = new Blob([Buffer.concat([gzip('a'), gzip('b')])])
    .stream()
    .pipeThrough(new DecompressionStream('gzip'));
  await expect(new Response(stream).text()).rejects.toMatchObject({ cause: { reason: 'next_member' } });
});

test('an error keeps its reason when it gains a guess', () => {
  expect(refusal(() => inflateRaw(GZIP))).toMatchObject({ reason: 'block_type', looksLike: 'gzip' });
});

test.each([
  ['\x89HUF', 'a .huf file'],
  ['\x1f\x8b', 'gzip'],
  ['x\x9c', 'zlib'],
  ['PK\x03\x04', 'a zip archive'],
  ['\x28\xb5\x2f\xfd', 'zstd'],
  ['\xfd7zXZ', 'xz'],
  ['7z\xbc\xaf', 'a 7z archive'],
  ['\x04\x22\x4d\x18', 'LZ4'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['%PDF', 'a PDF document'],
  ['H4sI', 'gzip written as base64 text'],
  ['iUhVR', '.huf written as base64 text'],
  ['eJzLSM3JyQcABiwC', 'zlib written as base64 text'],
  ['\x1f\xef\xbf\xbd', 'compressed bytes that were converted to text'],
  ['hello', 'plain text; perhaps it is not compressed'],
])('%j looks like %s', (start, looksLike) => {
  expect(refusal(() => bunzip2(Buffer.from(start, 'latin1'))).looksLike).toBe(looksLike);
});
