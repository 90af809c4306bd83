import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { bunzip2Async, bzip2Async, createBunzip2, createBzip2 } from '../../dist/node.js';
import { bzip2 } from '../../src/formats/bzip2/index.ts';
import { chunked, prose, skewed } from '../support/random.ts';

test('calls and streams at once give the bytes of the one-shot call', async () => {
  const texts = [prose(100), prose(1_500_000), skewed(4_500_000)];
  const piped = (data, stream) => buffer(Readable.from(chunked(data, [70_000])).pipe(stream));
  await Promise.all(
    texts.map(async (text) => {
      const coded = bzip2(text, { level: 4 });
      const results = [
        bzip2Async(text, { level: 4 }),
        piped(text, createBzip2({ level: 4 })),
        bunzip2Async(coded),
        piped(coded, createBunzip2()),
      ];
      expect(await Promise.all(results)).toEqual([coded, coded, text, text]);
    }),
  );
}, 30_000);

test('the block size cannot change in a stream', () => {
  expect(() => createBzip2({ level: 1 }).params(9)).toThrow(/block size/);
});
