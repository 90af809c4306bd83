import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { compress, compressStream, decompressStream } from '../../src/index.ts';
import { chunked, prose } from '../support/random.ts';

const data = prose(700_000);
const packed = compress(data);

test('streams give the bytes of the one-shot calls', async () => {
  expect(await buffer(ReadableStream.from(chunked(data, [1, 70_000])).pipeThrough(compressStream()))).toEqual(
    packed,
  );
  expect(await buffer(new Blob([packed]).stream().pipeThrough(decompressStream()))).toEqual(data);
  expect(await buffer(new Blob([]).stream().pipeThrough(compressStream()))).toEqual(compress(''));
});

test('a flush request lets a message through while the stream stays open', async () => {
  const { readable, writable } = compressStream();
  const [writer, reader] = [writable.getWriter(), readable.pipeThrough(decompressStream()).getReader()];
  for (const message of ['first', 'second']) {
    writer.write(message);
    writer.write({ flush: 'sync' });
    expect((await reader.read()).value).toEqual(Buffer.from(message));
  }
});

test('a write waits for the reader, and fails when it cancels', async () => {
  const { readable, writable } = decompressStream();
  const write = writable.getWriter().write(packed);
  const reader = readable.getReader();
  expect(await Promise.race([write, setTimeout(20, 'waiting')])).toBe('waiting');
  await reader.cancel('enough');
  await expect(write).rejects.toBe('enough');
});

test('an abort ends a waiting write, and reaches the reader', async () => {
  const { readable, writable } = decompressStream();
  const writer = writable.getWriter();
  const write = writer.write(packed).catch((reason) => reason);
  await setTimeout(1);
  await writer.abort('stop');
  expect(await write).toBe('stop');
  await expect(readable.getReader().read()).rejects.toBe('stop');
});

test('a slow reader gets all that came before a fault, and then both sides get the error', async () => {
  const { readable, writable } = decompressStream();
  const piping = new Blob([packed.subarray(0, -3)])
    .stream()
    .pipeTo(writable)
    .catch((error) => error);
  const pieces = [];
  const reading = async () => {
    for await (const piece of readable) pieces.push(await setTimeout(2, piece));
  };
  await expect(reading()).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect(await piping).toMatchObject({ code: 'TRUNCATED' });
  expect(Buffer.concat(pieces)).toEqual(data);
});

test('a chunk that is not data fails the stream', async () => {
  await expect(buffer(ReadableStream.from([5]).pipeThrough(compressStream()))).rejects.toThrow(
    /chunk must be/,
  );
});

test('small writes settle before anything is read', async () => {
  const { readable, writable } = compressStream();
  const writer = writable.getWriter();
  await writer.write('abc');
  await writer.close();
  expect(await buffer(readable)).toEqual(compress('abc'));
});

test('the writer hears of a fault when nobody reads, and a late reader still gets the output', async () => {
  const { readable, writable } = decompressStream();
  await expect(new Blob([compress('abc').subarray(0, -1)]).stream().pipeTo(writable)).rejects.toMatchObject({
    code: 'TRUNCATED',
  });
  const reader = readable.getReader();
  expect((await reader.read()).value).toEqual(Buffer.from('abc'));
  await expect(reader.read()).rejects.toMatchObject({ code: 'TRUNCATED' });
});
