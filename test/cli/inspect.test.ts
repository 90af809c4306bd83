import { readFileSync } from 'node:fs';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compress } from '../../src/index.ts';
import { codewords, DISTANCES, FIXED_LITLEN, LENGTHS } from '../gzip/rfc1951.ts';
import { workspace } from '../support/cli.ts';

const TEXT = readFileSync('docs/formats/huf.md');
const MAP = JSON.stringify({
  version: 3,
  sources: ['a\x1b[2J.js', 'node_modules/p/b.js'],
  mappings: 'AAAA,GCAA',
});

const inspect = (data, ...flags) => workspace({ file: data }).run(['inspect', 'file', ...flags]);
const json = async (data, ...flags) => JSON.parse((await inspect(data, '--json', ...flags)).stdout);
const bitsOf = ({ bitsPerByte, overheadBits }) => bitsPerByte.reduce((sum, bits) => sum + bits, overheadBits);

test.each([
  ['gzip', gzipSync],
  ['zlib', deflateSync],
  ['raw', deflateRawSync],
  ['huf', compress],
])('accounts for every bit of %s', async (format, encode) => {
  const file = encode(TEXT);
  const report = await json(file);
  expect(report).toMatchObject({ format, size: file.length, contentLength: TEXT.length });
  expect(report.bitsPerByte).toHaveLength(TEXT.length);
  expect(bitsOf(report)).toBe(8 * file.length);
  const { stdout, status } = await inspect(file, '--codes');
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`total +${(8 * file.length).toLocaleString('en-US')} +100.0%`));
  expect(stdout).toMatch(/^ +101 +e +\d +[01]+$/m);
});

test.each(['', '80 begins as zlib does', TEXT])(
  'gzips what is not compressed, and says so (%#)',
  async (text) => {
    expect(await inspect(text, '--level', '9')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('gzipped first, at level 9'),
    });
    const stored = await json(text, '--level', '0');
    expect(stored.gzippedAtLevel).toBe(0);
    expect(stored.bitsPerByte).toEqual(Array(text.length).fill(8));
  },
);

test('--codes shows the codes of RFC 1951', async () => {
  const { stdout } = await inspect(gzipSync('abcabcabc'), '--codes');
  const rows = stdout.split('\n').map((line) => line.trim().split(/ {2,}/));
  const words = codewords(FIXED_LITLEN);
  const range = ({ base, extraBits }, most) =>
    extraBits ? `${base}–${Math.min(most, base + 2 ** extraBits - 1)}` : base;
  for (const [index, length] of LENGTHS.entries()) {
    const word = words[257 + index];
    expect(rows).toContainEqual([`${257 + index}`, `length ${range(length, 257)}`, `${word.length}`, word]);
  }
  for (const [index, distance] of DISTANCES.entries())
    expect(rows).toContainEqual([
      `${index}`,
      `distance ${range(distance, 32768)}`,
      '5',
      index.toString(2).padStart(5, '0'),
    ]);
});

test('--symbols lists matches that are true, and that cover the content with the literals', async () => {
  let at = 0;
  for (const { offset, length, distance = 0 } of (await json(gzipSync(TEXT), '--symbols')).symbols) {
    expect(offset).toBe(at);
    expect(TEXT.compare(TEXT, at - distance, at - distance + length, at, at + length)).toBe(0);
    at += length;
  }
  expect(at).toBe(TEXT.length);
  expect((await inspect(gzipSync('_abracadabra'), '--symbols')).stdout).toMatch(
    /8 +match +4 +7 +13 +abra\n$/,
  );
});

test('shows a damaged file up to the fault, and fails', async () => {
  const cut = gzipSync(TEXT).subarray(0, 1000);
  const { status, stdout, stderr } = await inspect(cut);
  expect(status).toBe(1);
  expect(stdout).toContain('dynamic');
  expect(stderr).toContain('Fault at bit 8000 (TRUNCATED)');
  const report = await json(cut);
  expect([report.fault.bitOffset, bitsOf(report)]).toEqual([8000, 8000]);
  expect((await inspect(deflateRawSync(TEXT).subarray(0, 1000), '--format', 'raw')).status).toBe(1);
});

test('takes a dictionary, and asks for one', async () => {
  const options = { dictionary: TEXT };
  const { run } = workspace({
    words: TEXT,
    z: deflateSync(TEXT, options),
    raw: deflateRawSync(TEXT, options),
  });
  for (const name of ['z', 'raw']) {
    const { stdout } = await run(['inspect', name, '--dictionary', 'words', '--json']);
    expect(JSON.parse(stdout).contentLength).toBe(TEXT.length);
  }
  expect(await run(['inspect', 'z'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--dictionary'),
  });
});

test('--source-map serves a bundle and its .gz, and keeps names from the terminal', async () => {
  const { run } = workspace({ js: '😀;two;', gz: gzipSync('😀;two;'), short: 'x', map: MAP });
  for (const name of ['js', 'gz']) {
    const { attribution } = JSON.parse(
      (await run(['inspect', name, '--source-map', 'map', '--json'])).stdout,
    );
    expect(attribution.packages).toEqual([{ name: 'p', bytes: 4, bits: 32 }]);
  }
  const { stdout } = await run(['inspect', 'js', '--source-map', 'map']);
  expect(stdout).toContain('not the saving from removing a module');
  expect(stdout).toContain('a\\x1b[2J.js');
  const wrong = await run(['inspect', 'short', '--source-map', 'map']);
  expect(wrong).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('does not fit') });
});

test('long tables are cut short without --all', async () => {
  const file = Buffer.concat(Array(25).fill(gzipSync('x')));
  expect((await inspect(file)).stdout).toContain('and 5 more');
  expect((await inspect(file, '--all')).stdout).toMatch(/^ +25 +fixed/m);
});

test('--html replaces a file only with -f, and never an input', async () => {
  const { run, read } = workspace({ js: '😀;two;', map: MAP, old: 'old' });
  const write = async (...flags) =>
    (await run(['inspect', 'js', '--source-map', 'map', '--html', ...flags])).status;
  expect([await write('old'), await write('js', '-f'), await write('map', '-f')]).toEqual([1, 1, 1]);
  expect(['old', 'js', 'map'].map((name) => String(read(name)))).toEqual(['old', '😀;two;', MAP]);
  expect(await write('old', '-f')).toBe(0);
  expect(String(read('old'))).toMatch(/^<!doctype html>/);
});

test('refuses more content than --max-output, and a wrong level', async () => {
  const { status, stderr } = await inspect(gzipSync(TEXT), '--max-output', '1K');
  expect([status, stderr]).toEqual([1, expect.stringContaining('--max-output')]);
  expect((await inspect(TEXT, '--level', '13')).status).toBe(2);
});
