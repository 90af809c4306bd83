// Our CompressionStream and DecompressionStream under the real zip.js, checked against node:zlib.
import zlib from 'node:zlib';
import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js';
import { beforeEach, expect, test } from 'vitest';
import { CompressionStream, DecompressionStream, deflateRaw } from '../../src/formats/gzip/index.ts';

const FILES = {
  'empty.txt': Buffer.alloc(0),
  'short.txt': Buffer.from('to be or not to be'),
  'long.txt': Buffer.from(Array.from({ length: 100_000 }, (_, at) => at * at).join(' ')),
};

/** How many bytes came out of our streams. */
let produced = 0;

const counting = (Class) =>
  class extends Class {
    #readable = super.readable.pipeThrough(
      new TransformStream({
        transform(chunk, controller) {
          produced += chunk.length;
          controller.enqueue(chunk);
        },
      }),
    );

    get readable() {
      return this.#readable;
    }
  };

function use(Compressing, Decompressing) {
  configure({
    useWebWorkers: false,
    CompressionStream: Compressing,
    DecompressionStream: Decompressing,
    CompressionStreamFallback: Compressing,
    DecompressionStreamFallback: Decompressing,
  });
}

beforeEach(() => {
  produced = 0;
  use(CompressionStream, DecompressionStream);
});

async function write(options) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), options);
  for (const [name, data] of Object.entries(FILES))
    await writer.add(name, new Uint8ArrayReader(Uint8Array.from(data)));
  return writer.close();
}

async function read(archive, options) {
  const files = {};
  for (const entry of await new ZipReader(new Uint8ArrayReader(archive)).getEntries()) {
    files[entry.filename] = await entry.getData(new Uint8ArrayWriter(), options);
  }
  return files;
}

test.each([undefined, 1, 9])('at level %s, an entry holds our bytes, which zlib reads', async (level) => {
  const archive = await write({ level });
  const entry = (await new ZipReader(new Uint8ArrayReader(archive)).getEntries()).at(-1);
  const stored = await entry.getData(new Uint8ArrayWriter(), { passThrough: true });
  expect(stored).toEqual(deflateRaw(FILES['long.txt'], { level }));
  expect(zlib.inflateRawSync(stored)).toEqual(FILES['long.txt']);
  expect(entry.crc32).toBe(zlib.gzipSync(FILES['long.txt']).subarray(-8).readUint32LE());
});

// To have the CRC-32 checked, zip.js dresses an entry as gzip. Otherwise it asks for raw DEFLATE.
test.each([true, false])("reads what Node's own class wrote, with checkCrc32 %s", async (checkCrc32) => {
  use(globalThis.CompressionStream, counting(DecompressionStream));
  expect(await read(await write(), { checkCrc32 })).toEqual(FILES);
  expect(produced).toBe(Buffer.concat(Object.values(FILES)).length);
});

test('an encrypted archive goes there and back', async () => {
  expect(await read(await write({ password: 'secret' }), { password: 'secret' })).toEqual(FILES);
});

test('a damaged entry is an error', async () => {
  const archive = await write();
  archive[archive.length >> 1] ^= 1;
  await expect(read(archive, { checkCrc32: true })).rejects.toThrow(/^Invalid/);
});
