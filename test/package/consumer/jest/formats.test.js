const zlib = require('node:zlib');
const { compress, decompress, decompressRange, HuffkitError, repair } = require('huffkit');
const { bytesOf, expectBytes, log } = require('./samples.js');

const TEXT = log(200);

describe.each(['huffkit/gzip', 'huffkit/gzip/no-wasm'])('%s', (entry) => {
  const { gunzip, gunzipDetailed, gzip } = require(entry);

  test.each([
    ['a string', TEXT],
    ['a Uint8Array', bytesOf(TEXT)],
    ['an ArrayBuffer', bytesOf(TEXT).buffer],
    ['a Buffer', Buffer.from(TEXT)],
    ["a Buffer's ArrayBuffer", Buffer.alloc(Buffer.byteLength(TEXT), TEXT).buffer],
  ])('takes %s', (_kind, data) => {
    expect(zlib.gunzipSync(gzip(data)).toString()).toBe(TEXT);
  });

  test.each([200, 20_000])("gives %i lines as the test's own kind of bytes", (lines) => {
    expectBytes(gunzip(zlib.gzipSync(log(lines))), log(lines));
  });

  test('keeps a name and a time in the header', () => {
    const header = { name: 'café 符号.txt', mtime: new Date(5000) };
    expect(gunzipDetailed(gzip('', { header })).members[0].header).toMatchObject({ ...header, mtime: 5 });
  });

  test("throws the test's own kinds of error", () => {
    expect(() => gunzip(bytesOf(TEXT))).toThrow(HuffkitError);
    expect(() => gunzip(7)).toThrow(TypeError);
  });
});

test.each(['huffman', 'adaptive', 'arithmetic', 'predict'])('the method %s restores its input', (method) => {
  expectBytes(decompress(compress(Buffer.from(TEXT), { method })), TEXT);
});

test('parity repairs a byte', () => {
  const packed = compress(bytesOf(log(5000)), { parity: 0.1 });
  packed[5000] ^= 1;
  expectBytes(decompress(repair(packed)), log(5000));
});

test('a range is read from a Buffer', async () => {
  const packed = Buffer.from(compress(bytesOf(TEXT)));
  expect(await decompressRange(packed, 10, 20)).toEqual(bytesOf(TEXT).slice(10, 30));
});

test('web streams work once the environment has them', async () => {
  const { ReadableStream, WritableStream } = require('node:stream/web');
  Object.assign(globalThis, { ReadableStream, WritableStream });
  const { gunzipStream, gzipStream } = require('huffkit/gzip');
  const chunks = [];
  for await (const chunk of ReadableStream.from([TEXT]).pipeThrough(gzipStream()).pipeThrough(gunzipStream()))
    chunks.push(chunk);
  expect(chunks).toEqual([bytesOf(TEXT)]);
});
