// The parser adapts to what the data is like. Whatever it chooses, the bytes depend on the input and the flushes alone.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as plain from '../../dist/gzip-no-wasm.js';
import { DeflateRaw, deflateRaw } from '../../src/formats/gzip/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const ROUNDS = 2 * Number(process.env.HUFFKIT_FUZZ ?? 1);
const PIECE = 1 << 18;

/** Short matches, long ones, none, short periods, and dear literals with matches of three. */
function mixture(length, random) {
  const kinds = [
    (size) => prose(size, random(999)),
    (size) =>
      Buffer.alloc(size, prose(20 + random(3000), random(999))).map((byte) =>
        random(40) ? byte : random(256),
      ),
    (size) => noise(size, random(999)),
    (size) => Buffer.alloc(size, noise(1 + random(20), random(999))),
    (size) => Buffer.alloc(size, noise(600, random(999))).map((byte) => (random(4) ? byte : random(256))),
    (size) => noise(size, random(999)).map((byte) => byte & 3),
  ];
  const parts = [];
  for (let total = 0; total < length; total += parts.at(-1).length)
    parts.push(kinds[random(kinds.length)](1 + random(random(3) ? 30_000 : 150_000)));
  return Buffer.concat(parts).subarray(0, length);
}

function encode(Class, options, messages, between = () => {}) {
  const encoder = new Class(options);
  const pieces = [];
  for (const message of messages) {
    for (const piece of encoder.push(message).flush()) {
      pieces.push(piece);
      between();
    }
  }
  return Buffer.concat([...pieces, ...encoder.end()]);
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
  'level %i gives the same bytes alone, among other streams and without vectors',
  (level) => {
    const random = seededRandom(level);
    for (let round = 0; round < ROUNDS; round++) {
      const options = { level, windowBits: round % 2 ? 9 + random(7) : 15 };
      const lengths = Array.from({ length: 6 }, () => random([300, 9000, 80_000][random(3)]));
      // After two whole pieces, the links slide with the buffer and are not made again.
      if (round % 4 === 0) lengths.splice(random(6), 0, 3 * PIECE + random(99));
      const data = mixture(
        lengths.reduce((sum, length) => sum + length),
        random,
      );
      let at = 0;
      const messages = lengths.map((length) => {
        at += length;
        return data.subarray(at - length, at);
      });

      const alone = encode(DeflateRaw, options, messages);
      expect(inflateRawSync(alone, { windowBits: options.windowBits })).toEqual(data);
      expect(
        encode(DeflateRaw, options, messages, () =>
          deflateRaw(data.subarray(-9000), { level: 1 + random(9) }),
        ),
      ).toEqual(alone);
      expect(encode(plain.DeflateRaw, options, messages)).toEqual(alone);
    }
  },
);

const LEVELS = [1, 6, 9];

test.each(LEVELS)('level %i finds a repeat at the far edge of the window, and none past it', (level) => {
  const sizeWith = (period) => deflateRaw(Buffer.alloc(3 * period, noise(period, 1)), { level }).length;
  expect(sizeWith(32_768)).toBeLessThan(1.05 * 32_768);
  expect(sizeWith(32_769)).toBeGreaterThan(3 * 32_769);
});

test.each(LEVELS)('level %i codes a run in full matches, across lanes and batches', (level) => {
  const { lengths } = inspect(deflateRaw(new Uint8Array(PIECE), { level }), { format: 'raw' }).matches;
  expect(lengths.filter((length) => length < 258).length).toBeLessThanOrEqual(2);
});

test.each(LEVELS)('level %i does not extend a match back into the zeros before the input', (level) => {
  for (let zeros = 1; zeros < 300; zeros += 7) {
    const data = Buffer.concat([noise(40, 1), new Uint8Array(zeros), noise(40, 1)]);
    expect(inflateRawSync(deflateRaw(data, { level }))).toEqual(data);
  }
});

test('literals are paired rightly, however many lie between two matches', () => {
  const match = noise(24, 1);
  const data = Buffer.concat(
    Array.from({ length: 70 }, (_, count) => [noise(count, count + 2), match]).flat(),
  );
  for (let end = data.length - 30; end <= data.length; end++)
    expect(inflateRawSync(deflateRaw(data.subarray(0, end)))).toEqual(data.subarray(0, end));
});

test('the prices are learnt: four letters at random take less than in zlib, which uses every match', () => {
  const data = noise(PIECE, 1).map((byte) => byte & 3);
  expect(deflateRaw(data).length).toBeLessThan(deflateRawSync(data).length);
});

test.each([6, 9])('level %i is not misled by padding, as in a sparse database', (level) => {
  const text = prose(PIECE, 1);
  const data = new Uint8Array(2 * PIECE);
  for (let page = 0; page < data.length; page += 4096)
    data.set(text.subarray(page / 8, page / 8 + 400), page);
  expect(deflateRaw(data, { level }).length).toBeLessThan(1.02 * deflateRawSync(data, { level }).length);
});
