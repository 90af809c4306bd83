import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { DeflateRaw, deflateRaw } from '../../src/formats/gzip/index.ts';
import { FUZZ } from '../support/codec.ts';
import { chunked, prose, seededRandom } from '../support/random.ts';
import { patchwork } from './shapes.ts';

// Each stream takes about 2^16 of the kernel's 2^26 place numbers, so they wrap every thousand streams.
test.each([1, 6, 9, 10])('level %i gives the same bytes when the place numbers wrap', (level) => {
  const content = prose(600);
  const first = deflateRaw(content, { level });
  expect(zlib.inflateRawSync(first)).toEqual(content);
  for (let turn = 0; turn < 2100; turn++) expect(deflateRaw(content, { level })).toEqual(first);
});

test('a stream gives the same bytes whether or not others use the kernel between its flushes', () => {
  const random = seededRandom(4);
  for (let trial = 0; trial < 26 * FUZZ; trial++) {
    const options = { level: trial % 13, windowBits: random(2) ? 15 : 8 + random(8) };
    const content = patchwork(random(options.level < 10 ? 400_000 : 70_000), trial);
    const sizes = [1 + random(9), 1 + random(3000), 1 + random(60_000)];
    const encode = (between) => {
      const [encoder, pieces] = [new DeflateRaw(options), []];
      for (const chunk of chunked(content, sizes)) {
        pieces.push(...encoder.push(chunk).flush());
        between(chunk);
      }
      return Buffer.concat([...pieces, ...encoder.end()]);
    };
    const alone = encode(() => {});
    expect(zlib.inflateRawSync(alone), `trial ${trial}`).toEqual(content);
    expect(
      encode((chunk) => deflateRaw(chunk, { level: random(10) })),
      `trial ${trial}`,
    ).toEqual(alone);
  }
}, 0);
