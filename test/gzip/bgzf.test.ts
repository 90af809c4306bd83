import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BGZF_BLOCK_SIZE, BGZF_END, bgzfBlockSize } from '../../src/formats/gzip/bgzf.ts';
import { IndexWriter, indexedStart } from '../../src/formats/gzip/bgzf-index.ts';
import { Bgzip, bgzip, bgzipStream, gzip } from '../../src/formats/gzip/index.ts';
import { chunked, noise, prose } from '../support/random.ts';

/** The blocks of a file, by the fixed places of the specification's table. */
function split(bytes) {
  const file = Buffer.from(bytes);
  const blocks = [];
  for (let at = 0; at < file.length; at += blocks.at(-1).length)
    blocks.push(file.subarray(at, at + file.readUInt16LE(at + 16) + 1));
  return blocks;
}

test('empty content is just the end-of-file marker of the specification', () => {
  expect(Buffer.from(bgzip('')).toString('hex')).toBe(
    '1f8b08040000000000ff0600424302001b0003000000000000000000',
  );
});

test.each([1, BGZF_BLOCK_SIZE, BGZF_BLOCK_SIZE + 1, 200_000])(
  'zlib reads each block of %i bytes',
  (length) => {
    const data = prose(length);
    const contents = split(bgzip(data)).map((block) => gunzipSync(block));
    expect(contents).toHaveLength(Math.ceil(length / BGZF_BLOCK_SIZE) + 1);
    expect(Buffer.concat(contents).equals(data)).toBe(true);
  },
);

test.each(['default', 'huffmanOnly', 'rle', 'fixed'])(
  'noise fits a block at each level, by %s',
  (strategy) => {
    // The fixed code spends nine bits on each of these.
    for (const data of [noise(BGZF_BLOCK_SIZE), noise(BGZF_BLOCK_SIZE).map((byte) => 144 + (byte % 112))]) {
      for (let level = 0; level <= 12; level++) {
        const file = bgzip(data, { level, strategy });
        expect(file.length - BGZF_END.length).toBeLessThanOrEqual(65536);
        expect(gunzipSync(split(file)[0]).equals(data)).toBe(true);
      }
    }
  },
);

test('chunking changes neither the file nor its index', async () => {
  const data = prose(200_000);
  const indexes = [];
  const options = { onIndex: (index) => indexes.push(index) };
  const stream = ReadableStream.from(chunked(data, [1, 70_000, 333])).pipeThrough(bgzipStream(options));
  expect(Buffer.from(await new Response(stream).arrayBuffer()).equals(bgzip(data, options))).toBe(true);
  expect(indexes[0]).toHaveLength(8 + 3 * 16);
  expect(indexes[1]).toEqual(indexes[0]);
});

test('a flush ends a block, but makes no empty one', () => {
  const file = Buffer.concat([...new Bgzip().push('ab').flush().flush().push('c').flush().end()]);
  expect(split(file).map((block) => String(gunzipSync(block)))).toEqual(['ab', 'c', '']);
});

test('the size is found among other subfields, and nowhere else', () => {
  const withExtra = (...extra) => gzip('', { header: { extra: Uint8Array.from(extra) } });
  expect(bgzfBlockSize(withExtra(65, 65, 1, 0, 9, 66, 67, 2, 0, 99, 0))).toBe(100);
  expect(bgzfBlockSize(withExtra(65, 65, 6, 0, 66, 67, 2, 0, 99, 0))).toBeUndefined();
  expect(bgzfBlockSize(withExtra(66, 67, 2, 0, 5, 0))).toBeUndefined();
  expect(bgzfBlockSize(gzipSync(prose(100)))).toBeUndefined();
  for (let length = 0; length < 18; length++)
    expect(bgzfBlockSize(BGZF_END.subarray(0, length))).toBeUndefined();
});

test('an index holds numbers past 4 GiB', () => {
  const writer = new IndexWriter();
  for (let block = 0; block <= 70_000; block++) writer.add(65_000, 65_280);
  const index = Buffer.from(writer.toBytes());
  expect(index.readBigUInt64LE(index.length - 8)).toBe(70_000n * 65_280n);
  expect(indexedStart(index, 70_000)).toEqual({ position: 70_000 * 65_000, offset: 70_000 * 65_280 });
});
