import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bzip2 } from '../src/formats/bzip2/index.ts';
import { FORMATS } from '../src/formats/list.ts';
import { compress, decompress, detectFormat, repair } from '../src/index.ts';
import { refusal } from './support/codec.ts';
import { noise, prose } from './support/random.ts';

const text = prose(2000);
const samples = { huf: compress(text), gzip: gzipSync(text), zlib: deflateSync(text), bzip2: bzip2(text) };

test.each(FORMATS.map(({ name }) => name))(
  '%s is told by its first bytes, and by no other format',
  (name) => {
    const sample = samples[name];
    expect([detectFormat(sample), detectFormat(new Uint8Array(sample.subarray(0, 16)).buffer)]).toEqual([
      name,
      name,
    ]);
    expect(FORMATS.filter((format) => format.recognizes(sample))).toHaveLength(1);
    expect(decompress(sample)).toEqual(text);
  },
);

test('zlib is told at every level and window size', () => {
  for (let level = 0; level <= 9; level++)
    for (let windowBits = 9; windowBits <= 15; windowBits++)
      expect(detectFormat(deflateSync('a', { level, windowBits }))).toBe('zlib');
});

test('what has no whole signature has no format', () => {
  const cut = Object.values(samples).map((sample) => sample.subarray(0, 1));
  for (const data of [new Uint8Array(0), text, deflateRawSync(text), Buffer.from('PK\x03\x04'), ...cut])
    expect(detectFormat(data)).toBeUndefined();
  expect(() => detectFormat('text')).toThrow(TypeError);
});

test('an error has as data what its message advises', () => {
  const wrecked = compress(noise(100_000), { parity: 0.01 }).fill(0, 1000, 50_000);
  for (const [call, remedy] of [
    [() => decompress(samples.gzip, { maxOutputLength: 1 }), 'maxOutputLength'],
    [() => decompress(Buffer.concat([samples.zlib, text])), 'trailing'],
    [() => repair(wrecked), 'salvage'],
  ]) {
    const error = refusal(call);
    expect(error.remedy).toBe(remedy);
    expect(error.message.startsWith(error.problem)).toBe(true);
    expect(error.message.slice(error.problem.length)).toMatch(new RegExp(remedy, 'i'));
  }
  expect(refusal(() => decompress(Buffer.from('PK\x03\x04'))).looksLike).toBe('a zip archive');
});
