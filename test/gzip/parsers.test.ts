// The parsers take turns by what the data is like. Whichever runs, the bytes depend on the input and the flushes alone.
import { inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as plain from '../../dist/gzip-no-wasm.js';
import { DeflateRaw, deflateRaw } from '../../src/formats/gzip/index.ts';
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

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])(
  'level %i gives the same bytes alone, among other streams and without vectors',
  (level) => {
    const random = seededRandom(level);
    for (let round = 0; round < ROUNDS; round++) {
      const options = { level, windowBits: round % 2 ? 9 + random(7) : 15 };
      const lengths = Array.from({ length: 6 }, () => random([300, 9000, 80_000][random(3)]));
      // After two whole pieces, the chains slide with the buffer and are not made again.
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
