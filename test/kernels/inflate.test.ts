import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { lazyKernel } from '../../src/core/kernels/kernel.ts';
import instantiate from '../../src/generated/inflate.ts';
import { END } from '../gzip/rfc1951.ts';
import { patchwork } from '../gzip/shapes.ts';
import { flatCode, range, StreamBuilder } from '../gzip/stream-builder.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const { exports: kernel, bytes } = lazyKernel(instantiate)();
const [INPUT, INPUT_SIZE, WINDOW, LIMIT, REACH, GUARD] = [
  kernel.INPUT,
  kernel.INPUT_SIZE,
  kernel.WINDOW,
  kernel.OUTPUT_LIMIT,
  kernel.OUTPUT_REACH,
  kernel.GUARD_SIZE,
];
const [OUT_OF_INPUT, DONE] = [1, 3];

const PATTERN = noise(GUARD);
const guards = [WINDOW - GUARD, LIMIT + REACH].map((start) => bytes.subarray(start, start + GUARD));

/** Runs the kernel over `stream`, with `stale` bytes after each piece of input, and checks the guards. */
function run(stream, { stale = 0, pieceSize = INPUT_SIZE, suspends = false } = {}) {
  for (const guard of guards) guard.set(PATTERN);
  kernel.begin(0);
  const parts = [];
  for (let at = 0; ; ) {
    const piece = stream.subarray(at, at + pieceSize);
    const isAll = at + piece.length === stream.length;
    bytes.fill(stale, INPUT, INPUT + INPUT_SIZE).set(piece, INPUT);
    const start = kernel.feed(piece.length);
    const result = kernel.inflate();
    expect(kernel.bitsRead()).toBeLessThanOrEqual(piece.length * 8);
    at += kernel.bitsRead() >> 3;
    parts.push(bytes.slice(start, kernel.outputEnd()));
    if (suspends) kernel.resume(kernel.suspend());
    expect(guards).toEqual([PATTERN, PATTERN]);
    if (result >= DONE || (result === OUT_OF_INPUT && isAll))
      return { result, at, data: Buffer.concat(parts) };
  }
}

test.each([1, 7, 15, 16, 33])(
  'the longest match at distance %i stays in the window at its very end',
  (distance) => {
    const codes = { litlen: flatCode([97, END, 285, ...range(28, 257)]), distance: flatCode(range(30)) };
    for (const room of range(4)) {
      const stream = new StreamBuilder().stored(noise(40)).dynamic(codes);
      const left = () => LIMIT - WINDOW - room - stream.content.length;
      while (left() > 260) stream.match(258, distance);
      // Both parities, so that the last literal is sometimes paired with the match.
      stream
        .literals('a'.repeat(left() - 4))
        .match(3, 1)
        .literals('a')
        .match(258, distance)
        .match(258, distance);
      const content = Uint8Array.from(stream.content);
      stream.endBlock();
      const careful = stream.bytes;
      const fast = stream.stored(noise(5000)).finish();
      expect(run(careful).data).toEqual(content);
      expect(run(fast)).toMatchObject({ result: DONE, data: Uint8Array.from(stream.content) });
    }
  },
);

test('literals and stored bytes stay in the window, also when it is packed after each call', () => {
  const content = prose(500_000).map((byte) => byte & 3);
  for (const options of [{ level: 0 }, { strategy: zlib.constants.Z_HUFFMAN_ONLY }]) {
    for (const suspends of [false, true])
      expect(run(zlib.deflateRawSync(content, options), { suspends })).toMatchObject({
        result: DONE,
        data: content,
      });
  }
});

test(
  'damaged input stays in the window, and what lies past the input changes nothing',
  () => {
    const random = seededRandom(1);
    const streams = [1, 2, 3].map((seed) =>
      zlib.deflateRawSync(patchwork(250_000, seed), { memLevel: 3 * seed }),
    );
    for (let round = 0; round < 100 * FUZZ; round++) {
      const original = streams[round % streams.length];
      const stream = flipBit(original, random(original.length * 8)).subarray(
        0,
        1 + random(2 * original.length),
      );
      const options = { stale: 1 + random(255), pieceSize: 1000 + random(20_000), suspends: random(2) === 0 };
      expect(run(stream, options)).toEqual(run(stream));
    }
  },
  60_000 * FUZZ,
);
