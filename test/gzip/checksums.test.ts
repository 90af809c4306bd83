import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { adler32, crc32 } from '../../src/formats/gzip/index.ts';
import { noise, seededRandom } from '../support/random.ts';

/** Node exposes Adler-32 only as the trailer of a zlib stream. */
function zlibAdler32(data) {
  const stream = zlib.deflateSync(data, { level: 0 });
  return stream.readUInt32BE(stream.length - 4);
}

const CHECKSUMS = [
  { name: 'crc32', ours: crc32, theirs: (data) => zlib.crc32(data) },
  { name: 'adler32', ours: adler32, theirs: zlibAdler32 },
];
// Bytes of 0xff make the sums grow fastest.
const SOURCES = [noise(3_000_000), new Uint8Array(3_000_000).fill(0xff)];

test.each(CHECKSUMS)("$name is zlib's, at short lengths and around powers of two", ({ ours, theirs }) => {
  const edges = [5552, 2 ** 14, 2 ** 15, 2 ** 16, 2 ** 17].flatMap((edge) =>
    [-17, -1, 0, 1, 16].map((by) => edge + by),
  );
  for (const source of SOURCES) {
    for (const length of [...Array(100).keys(), ...edges, source.length])
      expect(ours(source.subarray(0, length)), `length ${length}`).toBe(theirs(source.subarray(0, length)));
  }
});

test.each(CHECKSUMS)('$name continues from a previous value, signed or not', ({ ours, theirs }) => {
  const random = seededRandom(1);
  for (const data of SOURCES.map((source) => source.subarray(0, 100_000))) {
    for (let round = 0; round < 20; round++) {
      const cut = random(data.length);
      const previous = ours(data.subarray(0, cut));
      expect(ours(data.subarray(cut), round % 2 ? previous : previous | 0)).toBe(theirs(data));
    }
  }
});

test.each(CHECKSUMS)('$name takes a string as UTF-8', ({ ours, theirs }) =>
  expect(ours('naïve ☃')).toBe(theirs(Buffer.from('naïve ☃'))),
);
