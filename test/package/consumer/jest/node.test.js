const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Readable } = require('node:stream');
const threads = require('node:worker_threads');
const zlib = require('node:zlib');
const { HuffkitError } = require('huffkit');
const { gzip } = require('huffkit/gzip');
const node = require('huffkit/node');
const { bytesOf, expectBytes, log } = require('./samples.js');

jest.setTimeout(30_000);

const SMALL = Buffer.from(log(200));
const LARGE = Buffer.alloc(12 << 20, log(20_000));

test('workers give the bytes of one thread', async () => {
  const posted = jest.spyOn(threads.Worker.prototype, 'postMessage');
  expectBytes(await node.gzipAsync(LARGE, { level: 1, threads: 2 }), gzip(LARGE, { level: 1 }));
  expect(posted.mock.calls.length).toBeGreaterThan(2);
  posted.mockRestore();
});

test('a slow method goes to a worker and back', async () => {
  const data = LARGE.subarray(0, 100_000);
  expectBytes(await node.decompressAsync(await node.compressAsync(data, { method: 'predict' })), data);
});

test('a call can be aborted', async () => {
  const controller = new AbortController();
  const call = node.gzipAsync(LARGE, { threads: 2, signal: controller.signal });
  controller.abort();
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});

test('fake timers do not hold a call up', async () => {
  jest.useFakeTimers();
  try {
    expectBytes(await node.gunzipAsync(await node.gzipAsync(LARGE, { level: 1, threads: 2 })), LARGE);
  } finally {
    jest.useRealTimers();
  }
});

test('bad data is the HuffkitError of the other entry points', async () => {
  await expect(node.gunzipAsync(SMALL)).rejects.toThrow(HuffkitError);
});

test.each([
  ['a small Uint8Array', bytesOf(SMALL)],
  ['a large Buffer', LARGE],
])('streams take %s', async (_kind, data) => {
  const stream = Readable.from([data])
    .pipe(node.createGzip({ level: 1 }))
    .pipe(node.createGunzip());
  expect(Buffer.concat(await stream.toArray()).equals(data)).toBe(true);
});

test('a file is compressed, and a missing one is a FileError', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'huffkit-jest-'));
  const [input, output, absent] = ['log', 'log.gz', 'absent'].map((name) => join(folder, name));
  try {
    writeFileSync(input, SMALL);
    await node.gzipFile(input, output);
    expect(zlib.gunzipSync(readFileSync(output))).toEqual(SMALL);
    await expect(node.gzipFile(absent, `${absent}.gz`)).rejects.toThrow(node.FileError);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
