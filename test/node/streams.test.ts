import { once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { bgzip } from '../../src/formats/gzip/index.ts';
import { compress } from '../../src/index.ts';
import { createBgzip, createCompress, createDecompress, createRepair } from '../../src/node/index.ts';
import { chunked, prose } from '../support/random.ts';

const data = prose(700_000);
const packed = compress(data);

test('streams give the bytes of the one-shot calls', async () => {
  expect(await pipeline(chunked(data, [1, 70_000]), createCompress(), buffer)).toEqual(packed);
  expect(await pipeline(chunked(packed, [3, 70_000]), createDecompress(), buffer)).toEqual(data);
  expect(await pipeline([data], createBgzip(), buffer)).toEqual(bgzip(data));
  const guarded = compress(data, { parity: 0.05 });
  expect(await pipeline([guarded.slice().fill(0, 9, 99)], createRepair(), buffer)).toEqual(guarded);
  expect(await buffer(createCompress().end())).toEqual(compress(''));
  expect(await buffer(createCompress().end('6869', 'hex'))).toEqual(compress('hi'));
});

test('flush lets a message through while the stream stays open', async () => {
  const compressor = createCompress();
  const decompressor = compressor.pipe(createDecompress());
  for (const message of ['first', 'second']) {
    const arrival = once(decompressor, 'data');
    compressor.write(message);
    await new Promise((resolve) => compressor.flush(resolve));
    expect(String(await arrival)).toBe(message);
  }
});

test('output that nobody reads is not made', async () => {
  const stream = createDecompress().end(compress(new Uint8Array(50 << 20)));
  await setTimeout(20);
  expect(stream.readableLength).toBe(262_144);
  expect((await buffer(stream)).length).toBe(50 << 20);
});

test.each([
  ['a short', prose(100)],
  ['a long', data],
])('a slow reader gets all of %s stream before its fault', async (_name, content) => {
  const cut = compress(content).subarray(0, -3);
  const [iterated, piped] = [[], []];
  const iterate = async () => {
    const stream = createDecompress().end(cut);
    for await (const piece of stream) iterated.push(await setTimeout(2, piece));
  };
  await expect(iterate()).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect(Buffer.concat(iterated)).toEqual(content);

  const sink = new Writable({
    write: (piece, _encoding, done) => void setTimeout(2, piped.push(piece)).then(() => done()),
  });
  await expect(pipeline(Readable.from([cut]), createDecompress(), sink)).rejects.toMatchObject({
    code: 'TRUNCATED',
  });
  expect(Buffer.concat(piped)).toEqual(content);
});

const cutShort = compress('hello world').subarray(0, -1);

test('an error surfaces when nobody reads', async () => {
  await expect(finished(createDecompress().end(cutShort))).rejects.toMatchObject({ code: 'TRUNCATED' });
});

test('reads of a fixed size get the tail before an error', async () => {
  const stream = createDecompress();
  let text = '';
  stream.on('readable', () => {
    for (let chunk = stream.read(4); chunk; chunk = stream.read(4)) text += chunk;
  });
  await expect(finished(stream.end(cutShort))).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect(text).toBe('hello world');
});

test('destroying fails the write and the flush that wait', async () => {
  const stream = createCompress();
  const written = new Promise((resolve) => stream.write(data, resolve));
  const flushed = new Promise((resolve) => stream.end().flush(resolve));
  stream.destroy();
  expect(await Promise.all([written, flushed])).toEqual([expect.any(Error), expect.any(Error)]);
});
