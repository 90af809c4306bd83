// test/package/runtimes.test.ts also compares these classes with those of Chromium and Firefox.
import { setImmediate as turn } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { CompressionStream, DecompressionStream, gzip, HuffkitError } from '../../src/formats/gzip/index.ts';

const TEXT = Buffer.from('to be or not to be, '.repeat(20));
const LARGE = new Uint8Array(3 << 20).map((_, at) => Math.imul(at, at) >>> 24);
const FORMATS = [
  ['gzip', zlib.gzipSync, zlib.gunzipSync],
  ['deflate', zlib.deflateSync, zlib.inflateSync],
  ['deflate-raw', zlib.deflateRawSync, zlib.inflateRawSync],
];

const ends = (stream) => [stream.writable.getWriter(), stream.readable.getReader()];

/** Writes the chunks and closes. Gives what came out, and the error that followed it. */
async function feed(stream, chunks, onOutput = () => {}) {
  const writer = stream.writable.getWriter();
  const written = Promise.allSettled([...chunks.map((chunk) => writer.write(chunk)), writer.close()]);
  const parts = [];
  let error: unknown;
  try {
    for await (const part of stream.readable) {
      parts.push(part);
      onOutput();
    }
  } catch (thrown) {
    error = thrown;
  }
  expect((await written).find(({ reason }) => reason)?.reason).toBe(error);
  return { output: Buffer.concat(parts), error };
}

function expectFault({ error }, code) {
  expect(error).toBeInstanceOf(TypeError);
  expect(error.cause).toBeInstanceOf(HuffkitError);
  expect(error.cause.code).toBe(code);
  expect(error.message).toBe(error.cause.message);
}

describe.each([
  ['CompressionStream', CompressionStream, DecompressionStream],
  ['DecompressionStream', DecompressionStream, CompressionStream],
])('%s', (name, Class, Other) => {
  test('has the shape of a Web IDL interface', () => {
    const stream = new Class('gzip');
    expect([Class.name, Class.length, String(stream)]).toEqual([name, 1, `[object ${name}]`]);
    expect(Object.keys(Class.prototype)).toEqual(['readable', 'writable']);
    expect(Reflect.ownKeys(stream)).toEqual([]);
    for (const half of ['readable', 'writable']) {
      expect(() => Reflect.get(Class.prototype, half, new Other('gzip'))).toThrow(TypeError);
    }
  });

  test('converts the format to a string, once', () => {
    const convert = vi.fn(() => 'gzip');
    new Class({ toString: convert }, null);
    expect(convert).toHaveBeenCalledOnce();
    expect(() => new Class({ toString: () => decodeURI('%') })).toThrow(URIError);
  });

  test.each([undefined, 'GZIP', 'zlib', 'brotli', 'deflate64-raw', 'constructor'])(
    'refuses the format %s',
    (format) => {
      expect(() => new Class(format)).toThrow(TypeError);
      expect(() => new Class(format)).toThrow(/^format must be "gzip"/);
    },
  );

  test.each([
    ['deflate', { raw: true }],
    ['deflate', { gzip: true }],
    ['deflate', { windowBits: -15 }],
    ['deflate', { windowBits: 31 }],
    ['gzip', { raw: true }],
    ['gzip', { windowBits: 47 }],
    ['deflate-raw', { windowBits: 31 }],
    ['deflate-raw', { deflate64: true }],
  ])('refuses to turn %s into another format by %o', (format, options) => {
    expect(() => new Class(format, options)).toThrow(TypeError);
    expect(() => new Class(format, options)).toThrow(Object.keys(options)[0]);
  });

  test('refuses options that are no object, and a dictionary for gzip', () => {
    expect(() => new Class('gzip', 9)).toThrow('options must be an object');
    expect(() => new Class('gzip', { dictionary: TEXT })).toThrow(/dictionary/);
  });

  test.each([
    ['a string', 'text'],
    ['null', null],
    ['an array', [1]],
    ['a flush request', { flush: 'sync' }],
    ['a shared buffer', new SharedArrayBuffer(1)],
    ['a view of a shared buffer', new Uint8Array(new SharedArrayBuffer(1))],
    ['a resizable buffer', new ArrayBuffer(1, { maxByteLength: 2 })],
  ])('errors both halves for %s', async (_title, chunk) => {
    const { error } = await feed(new Class('gzip'), [chunk]);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/^chunk must be/);
  });

  test('takes no chunk until the reader asks', async () => {
    const [writer, reader] = ends(new Class('gzip'));
    const done = vi.fn();
    const write = writer.write(gzip(TEXT)).then(done);
    await turn();
    expect(done).not.toHaveBeenCalled();
    expect(writer.desiredSize).toBe(0);
    reader.read();
    await write;
    await writer.close();
  });

  test('a cancel and an abort reach the other half with their reason, past a waiting write', async () => {
    for (const stop of [([writer]) => writer.abort('why'), ([, reader]) => reader.cancel('why')]) {
      const [writer, reader] = ends(new Class('gzip'));
      const write = writer.write(gzip(TEXT)).catch((reason) => reason);
      await turn();
      await stop([writer, reader]).catch(() => {});
      expect(await write).toBe('why');
      await expect(writer.closed).rejects.toBe('why');
    }
    const [writer, reader] = ends(new Class('gzip'));
    await writer.abort('why');
    await expect(reader.read()).rejects.toBe('why');
  });
});

describe.each(FORMATS)('%s', (format, pack, unpack) => {
  const packed = pack(TEXT);
  const decode = (chunks, options) => feed(new DecompressionStream(format, options), chunks);

  test('takes views, buffers of other realms, and empty and detached chunks', async () => {
    const detached = new DataView(new ArrayBuffer(4));
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const { buffer } = Uint8Array.from(TEXT);
    const foreign = runInNewContext('Uint8Array.from(rest).buffer', { rest: TEXT.subarray(16) });
    const chunks = [
      new DataView(buffer, 0, 8),
      detached,
      new Float64Array(buffer, 8, 1),
      Buffer.alloc(0),
      foreign,
    ];
    expect(unpack((await feed(new CompressionStream(format), chunks)).output)).toEqual(TEXT);
  });

  test('decodes a byte at a time', async () => {
    expect(await decode([...packed].map((byte) => Uint8Array.of(byte)))).toEqual({ output: TEXT });
  });

  test.each([
    ['changed', (chunk) => chunk.length && chunk.fill(7)],
    ['detached', (chunk) => chunk.length && structuredClone(chunk, { transfer: [chunk.buffer] })],
  ])('a chunk may be %s once its output has begun', async (_title, spoil) => {
    const plain = LARGE.slice();
    const { output } = await feed(new CompressionStream(format, { level: 0 }), [plain], () => spoil(plain));
    expect(unpack(output)).toEqual(LARGE);
    const stored = Uint8Array.from(output);
    expect(await feed(new DecompressionStream(format), [stored], () => spoil(stored))).toEqual({
      output: LARGE,
    });
  });

  test.each([
    ['a zero', Buffer.of(0)],
    ['a newline', Buffer.from('\n')],
    ['a second stream', packed],
  ])('%s after the end is an error that follows the content', async (_title, extra) => {
    for (const chunks of [[Buffer.concat([packed, extra])], [packed, extra]]) {
      for (const options of [undefined, { trailing: 'error' }, { truncated: 'ignore' }]) {
        const result = await decode(chunks, options);
        expect(result.output).toEqual(TEXT);
        expectFault(result, 'TRAILING_DATA');
        expect(result.error.cause.offset).toBe(packed.length);
      }
      expect(await decode(chunks, { trailing: 'ignore' })).toEqual({ output: TEXT });
    }
  });

  test('every cut is an error, unless truncated is ignored', async () => {
    for (let length = 0; length < packed.length; length++) {
      const result = await decode([packed.subarray(0, length)]);
      expectFault(result, 'TRUNCATED');
      if (length === 0) continue;
      expect(await decode([packed.subarray(0, length)], { truncated: 'ignore' })).toEqual({
        output: result.output,
      });
    }
  });

  test('a few wrong bytes are an error with no wait for more', async () => {
    const [writer, reader] = ends(new DecompressionStream(format));
    writer.write(Uint8Array.of(255, 255)).catch(() => {});
    await expect(reader.read()).rejects.toThrow(TypeError);
  });

  test('maxOutputLength is a TypeError too', async () => {
    expectFault(await decode([packed], { maxOutputLength: 10 }), 'OUTPUT_LIMIT');
  });
});

test('the options of gzip give the bytes of gzip', async () => {
  const options = { level: 9, strategy: 'rle', header: { name: 'a.txt' } };
  const { output } = await feed(new CompressionStream('gzip', options), [TEXT]);
  expect(output).toEqual(gzip(TEXT, options));
  const onHeader = vi.fn();
  await feed(new DecompressionStream('gzip', { onHeader }), [output]);
  expect(onHeader).toHaveBeenCalledWith(expect.objectContaining({ name: 'a.txt' }));
  expect(() => new CompressionStream('gzip', { level: 13 })).toThrow(/^level must be/);
});

test.each([
  ['deflate-raw', { raw: true }, zlib.inflateRawSync],
  ['deflate-raw', { windowBits: -15 }, zlib.inflateRawSync],
  ['gzip', { gzip: true, windowBits: 31 }, zlib.gunzipSync],
  ['deflate', { raw: false, deflate64: false, chunkSize: 1, level: undefined }, zlib.inflateSync],
])('%s takes %o, which agrees with it', async (format, options, unpack) => {
  const { output } = await feed(new CompressionStream(format, options), [TEXT]);
  expect(unpack(output)).toEqual(TEXT);
  expect(await feed(new DecompressionStream(format, options), [output])).toEqual({ output: TEXT });
});

test('a second gzip member needs singleMember: false, as the error says', async () => {
  const members = [gzip('one'), gzip('two')];
  const decode = (chunks, options) => feed(new DecompressionStream('gzip', options), chunks);
  expect((await decode(members)).error.message).toContain('set singleMember to false');
  expect(await decode(members, { singleMember: false })).toEqual({ output: Buffer.from('onetwo') });
  expectFault(await decode([...members, Buffer.of(0, 0)], { singleMember: false }), 'TRAILING_DATA');
});

test.each([
  ['a dictionary', zlib.deflateSync(TEXT, { dictionary: TEXT }), TEXT],
  ['the empty dictionary', Buffer.from([0x78, 0xbb, 0, 0, 0, 1, ...zlib.deflateSync(TEXT).subarray(2)]), ''],
])('zlib data that asks for %s is an error unless it is given', async (_title, packed, dictionary) => {
  expectFault(await feed(new DecompressionStream('deflate'), [packed]), 'DICTIONARY');
  expect(await feed(new DecompressionStream('deflate', { dictionary }), [packed])).toEqual({ output: TEXT });
});

test('a wrong checksum comes after all the content, however slow the reader', async () => {
  const packed = gzip(LARGE, { level: 0 });
  packed[packed.length - 8] ^= 1;
  const [writer, reader] = ends(new DecompressionStream('gzip'));
  const first = reader.read();
  await expect(writer.write(packed)).rejects.toThrow(TypeError);
  let { length } = (await first).value;
  while (length < LARGE.length) length += (await reader.read()).value.length;
  expectFault({ error: await reader.read().catch((error) => error) }, 'CHECKSUM');
});

test('one read lets a whole chunk through, and the next chunk waits until its output is read', async () => {
  const [writer, reader] = ends(new CompressionStream('gzip', { level: 0 }));
  reader.read();
  await writer.write(new Uint8Array(8 << 20));
  const done = vi.fn();
  const second = writer.write(TEXT).then(done);
  await reader.read();
  await turn();
  expect(done).not.toHaveBeenCalled();
  writer.close();
  while (!(await reader.read()).done);
  await second;
});

test('a chunk that expands hugely is decoded only a little ahead of the reader', async () => {
  const members = Array(64).fill(gzip(new Uint8Array(1 << 20)));
  const onMember = vi.fn();
  const [writer, reader] = ends(new DecompressionStream('gzip', { singleMember: false, onMember }));
  const write = writer.write(Buffer.concat(members));
  await reader.read();
  for (let turns = 0; turns < 100; turns++) await turn();
  expect(onMember.mock.calls.length).toBeLessThan(6);
  reader.cancel('enough');
  await expect(write).rejects.toBe('enough');
});
