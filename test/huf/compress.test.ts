import zlib from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Compressor, compress, Decompressor, decompress } from '../../src/index.ts';
import { runChunks } from '../support/codec.ts';
import { corpusNames, describeWithData, readData } from '../support/data.ts';
import { chunked, generate, noise, prose, seededRandom, skewed } from '../support/random.ts';
import { referenceDecode, referenceMembers } from './reference-decoder.ts';

const BLOCK = 262_144;

function expectBothDecode(data) {
  const packed = compress(data);
  expect(referenceDecode(packed)).toEqual(data);
  expect(decompress(packed)).toEqual(data);
  return packed;
}

/** Stretches of different statistics, so that blocks are cut into segments of every type. */
const mixtures = fc
  .array(fc.tuple(fc.constantFrom(1, 2, 3, 20, 256, 'noise', 'prose'), fc.nat(50_000), fc.nat()), {
    maxLength: 8,
  })
  .map((parts) =>
    Buffer.concat(
      parts.map(
        ([kind, length, seed]) => ({ noise, prose })[kind]?.(length, seed) ?? skewed(length, seed, kind),
      ),
    ),
  );

describe('both decoders restore', () => {
  test('any short input', () => {
    const inputs = fc.nat(255).chain((max) => fc.uint8Array({ max, maxLength: 400, size: 'max' }));
    fc.assert(
      fc.property(inputs, (data) => void expectBothDecode(data)),
      { numRuns: 500 },
    );
  });

  test('mixtures of statistics', () => {
    fc.assert(
      fc.property(mixtures, (data) => void expectBothDecode(data)),
      { numRuns: 25 },
    );
  });

  test.each([
    2047,
    2048,
    2049,
    16_383,
    16_384,
    16_385,
    BLOCK - 1,
    BLOCK,
    BLOCK + 1,
    2 * BLOCK,
    2 * BLOCK + 1,
  ])('%i bytes', (length) => {
    const [{ blocks }] = referenceMembers(expectBothDecode(skewed(length, length, 40)));
    expect(blocks.length).toBe(Math.ceil(length / BLOCK));
  });

  test('nothing', () => expect(expectBothDecode(new Uint8Array(0)).length).toBe(15));

  test.each([1, 2, BLOCK, BLOCK + 1])('a run of %i, from run blocks', (length) => {
    const [{ blocks }] = referenceMembers(expectBothDecode(new Uint8Array(length).fill(7)));
    expect(blocks.map((block) => block.kind).join('')).toMatch(/^b+$/);
  });

  test('all 256 values', () => {
    const data = generate(5000, (index) => (index < 256 ? index : 0));
    expect(expectBothDecode(data).length).toBeLessThan(1100);
  });

  test('Fibonacci counts, whose unlimited code is 24 deep', () => {
    const counts = [1, 1];
    while (counts.length < 25) counts.push(counts.at(-1) + counts.at(-2));
    const sorted = Buffer.concat(counts.map((count, byte) => Buffer.alloc(count, byte)));
    expectBothDecode(sorted);
    expectBothDecode(generate(sorted.length, (index) => sorted[(index * 7919) % sorted.length]));
  });

  test('bursts of long codewords among short ones', () => {
    const random = seededRandom(5);
    expectBothDecode(generate(BLOCK, (index) => (index % 1000 < 20 ? random(256) : random(2))));
  });
});

test('any chunking gives the same bytes, both ways', () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 300_000 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(mixtures, sizes, (data, chunkSizes) => {
      const packed = compress(data);
      expect(runChunks(new Compressor(), chunked(data, chunkSizes))).toEqual(packed);
      expect(runChunks(new Decompressor(), chunked(packed, chunkSizes))).toEqual(data);
    }),
    { numRuns: 40 },
  );
});

test('output larger than the scratch buffer is whole, and later calls leave it alone', () => {
  const data = noise(9 << 20);
  const [large, small] = [compress(data), compress('small')];
  compress(prose(100_000));
  expect(decompress(large)).toEqual(data);
  expect(decompress(small)).toEqual(Buffer.from('small'));
  for (const result of [large, small]) expect(result.buffer.byteLength).toBe(result.length);
});

test.each([0, 1, 127, 128, 16_384, 100_000, BLOCK + 1, 3_000_000])(
  '%i random bytes grow by at most 0.05%% plus 32',
  (length) => expect(compress(noise(length)).length).toBeLessThanOrEqual(length * 1.0005 + 32),
);

test('a chromosome takes 1.6 bits a base, and a quarter of a percent more at most', () => {
  const bases = Buffer.from(`${'A'.repeat(22)}C${'G'.repeat(5)}${'T'.repeat(12)}`);
  const data = generate(2_000_000, (index) => bases[(index * 7) % 40]);
  expect(compress(data).length).toBeGreaterThan(400_000);
  expect(compress(data).length).toBeLessThanOrEqual(401_000);
});

test('a wrong method or options is refused by name', () => {
  expect(() => compress('', { method: 'lzma' })).toThrow(/method must be one of "huffman".*"lzma"/);
  expect(() => compress('', { method: 'constructor' })).toThrow(RangeError);
  expect(() => compress('', { level: 9 })).toThrow(/level is an option of 'huffkit\/gzip'/);
  expect(() => compress('', null)).toThrow(/options must be an object/);
});

describeWithData('the corpus', () => {
  test("comes back, within 0.5% of the size of zlib's Huffman-only mode", () => {
    let [ours, theirs] = [0, 0];
    for (const name of corpusNames()) {
      const data = readData('corpus', name);
      const packed = data.length < 600_000 ? expectBothDecode(data) : compress(data);
      expect(decompress(packed)).toEqual(data);
      ours += packed.length;
      theirs += zlib.deflateRawSync(data, { strategy: zlib.constants.Z_HUFFMAN_ONLY }).length;
    }
    expect(ours / theirs).toBeLessThanOrEqual(1.005);
  });
});
