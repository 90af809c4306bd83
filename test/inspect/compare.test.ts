import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { bzip2 } from '../../src/formats/bzip2/index.ts';
import { Decompressor } from '../../src/formats/decompress.ts';
import { gzip } from '../../src/formats/gzip/index.ts';
import { compress } from '../../src/index.ts';
import { CANDIDATES, compare, measure } from '../../src/inspect/index.ts';
import { noise, prose } from '../support/random.ts';

const text = prose(20_000);
const candidates = ['huffman', 'gzip-6'];

afterEach(() => vi.restoreAllMocks());

test.each(CANDIDATES)('%s gives the file that the ordinary call does', (candidate) => {
  const level = Number(candidate.split('-')[1]);
  const { compressed, size, bitsPerByte } = measure(text, candidate);
  if (candidate === 'bzip2') expect(compressed).toEqual(bzip2(text));
  else expect(compressed).toEqual(level ? gzip(text, { level }) : compress(text, { method: candidate }));
  expect([size, bitsPerByte]).toEqual([compressed.length, (8 * compressed.length) / text.length]);
});

test('progress rises from 0 to 1, and throwing from it stops the work', () => {
  const data = prose(1_200_000);
  const seen = [];
  const { compressed } = measure(data, 'gzip-1', { onProgress: (fraction) => seen.push(fraction) });
  expect(gunzipSync(compressed).equals(data)).toBe(true);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
  expect(new Set(seen).size).toBeGreaterThan(4);
  const onProgress = (fraction) => {
    if (fraction > 0) throw new Error('enough');
  };
  expect(() => measure(data, 'gzip-1', { onProgress })).toThrow('enough');
});

test.each([
  ['wrong', (chunk) => chunk.map((byte) => byte ^ 1)],
  ['short', (chunk) => chunk.subarray(0, -1)],
])('output that comes back %s is refused', (_name, spoil) => {
  const { pull } = Decompressor.prototype;
  vi.spyOn(Decompressor.prototype, 'pull').mockImplementation(function () {
    const chunk = pull.call(this);
    return chunk && spoil(chunk);
  });
  expect(() => measure(text, 'huffman')).toThrow('did not give the data back');
});

test('where the clock stands still, the rounds are few and no time is made up', () => {
  vi.spyOn(performance, 'now').mockReturnValue(1000);
  const rounds = vi.spyOn(Decompressor.prototype, 'end');
  const untimed = { compressSeconds: Number.NaN, decompressSeconds: Number.NaN };
  expect(measure(text, 'gzip-12')).toMatchObject({ size: gzip(text, { level: 12 }).length, ...untimed });
  expect(rounds.mock.calls.length).toBeLessThan(20);
  expect(measure('', 'huffman')).toMatchObject(untimed);
  const { results, link } = compare(text, { candidates, link: 1e6 });
  expect(results[0]).toMatchObject({ ...untimed, totalSeconds: Number.NaN, breakEven: Number.NaN });
  expect(link).toMatchObject({ winner: 'gzip-6', breakEven: Number.NaN });
  expect(compare(noise(500), { candidates, link: 1 }).link).toMatchObject({
    winner: 'uncompressed',
    breakEven: 0,
  });
});

test('a clock that ticks once and stops is not waited for', () => {
  vi.spyOn(performance, 'now').mockReturnValue(1).mockReturnValueOnce(0).mockReturnValueOnce(0);
  expect(measure('abc', 'gzip-1').size).toBe(gzip('abc', { level: 1 }).length);
});

test('a coarse clock gives the mean time of a run', () => {
  let runs = 0;
  const { end } = Decompressor.prototype;
  vi.spyOn(Decompressor.prototype, 'end').mockImplementation(function () {
    runs++;
    return end.call(this);
  });
  vi.spyOn(performance, 'now').mockImplementation(() => Math.floor(runs / 10));
  expect(measure('abc', 'gzip-1').decompressSeconds).toBeCloseTo(1e-4, 6);
});

test('the smallest wins on a slow link, and nothing on a fast one or on noise', () => {
  expect(compare(text, { candidates, link: 1 }).link.winner).toBe('gzip-6');
  expect(compare(text, { candidates, link: 1e15 }).link.winner).toBe('uncompressed');
  expect(compare(noise(5000), { candidates, link: 1 }).link).toMatchObject({
    winner: 'uncompressed',
    breakEven: 0,
  });
});

test('a sample is scaled up, and at the break-even speed both ways take as long', () => {
  const length = 1000 * text.length;
  const { results, link, measuredLength } = compare(text, { candidates, link: 1e6, fullLength: length });
  expect([measuredLength, link.uncompressedSeconds, results[1].size]).toEqual([
    20_000,
    160,
    1000 * gzip(text).length,
  ]);
  for (const { size, compressSeconds, decompressSeconds, totalSeconds, breakEven } of results) {
    const work = compressSeconds + decompressSeconds;
    expect(totalSeconds).toBeCloseTo(work + size / 125_000, 9);
    expect(work + (8 * size) / breakEven).toBeCloseTo((8 * length) / breakEven, 9);
  }
});

test.each([
  [{ link: 0 }, RangeError],
  [{ link: '1Mbit' }, TypeError],
  [{ candidates: [] }, RangeError],
  [{ candidates: ['zstd'] }, RangeError],
  [{ fullLength: 1 }, RangeError],
])('refuses %j', (options, kind) => {
  expect(() => compare(text, options)).toThrow(kind);
  expect(() => compare(text, options)).toThrow(Object.keys(options)[0]);
});
