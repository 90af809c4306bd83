// Workers are found from the built package, so these tests import that.

import { execFile } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { gunzipSync, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bgzip, deflate, deflateRaw, gunzip, gunzipDetailed, gzip } from '../../dist/gzip.js';
import { Compressor, compress, decompress } from '../../dist/index.js';
import * as node from '../../dist/node.js';
import { ZipReader, zip } from '../../dist/zip.js';
import { workspace } from '../support/cli.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const calls = { ...node };
const MIB = 2 ** 20;
const text = prose(MIB + 77);
/** Enough for every kind of work to go to workers, with coded, raw and run blocks. */
const large = Buffer.concat([text, noise(MIB), new Uint8Array(2 * MIB), ...Array(6).fill(text)]);

// The pool has a worker for each core, and asks how many there are when it is first needed.
os.availableParallelism = () => 3;
syncBuiltinESMExports();

/** Counts the workers that are given tasks during the running test, the tasks, and the workers that end. */
function watchWorkers() {
  const spy = vi.spyOn(Worker.prototype, 'postMessage');
  onTestFinished(() => spy.mockRestore());
  const given = () => spy.mock.contexts.filter((_, call) => spy.mock.calls[call][0].room);
  return {
    used: () => new Set(given()).size,
    tasks: () => given().length,
    alive: () => [...new Set(given())].filter(({ threadId }) => threadId !== -1).length,
    clear: () => spy.mockClear(),
  };
}

async function outcome(call) {
  try {
    return await call();
  } catch ({ name, code, offset, message }) {
    return { name, code, offset, message };
  }
}

describe('the bytes are those of the synchronous call', () => {
  test.each([
    ['huffman', undefined],
    ['huffman', 0.05],
    ['adaptive', undefined],
    ['arithmetic', undefined],
  ])('.huf by %s, with parity %s', async (method, parity) => {
    const data = method === 'huffman' ? large : large.subarray(0, 5 * MIB + 1);
    const workers = watchWorkers();
    const packed = compress(data, { method, parity });
    expect(await node.compressAsync(data, { method, parity, threads: 3 })).toEqual(packed);
    expect(workers.used()).toBeGreaterThan(1);
    workers.clear();
    expect(await node.decompressAsync(packed, { threads: 3 })).toEqual(data);
    expect(workers.used()).toBeGreaterThan(0);
  });

  test('predict, which takes a worker even on one thread', async () => {
    const data = Buffer.concat([new Uint8Array(8 * MIB), text.subarray(0, 70_000)]);
    const workers = watchWorkers();
    const packed = await node.compressAsync(data, { method: 'predict', threads: 1 });
    expect(packed).toEqual(compress(data, { method: 'predict' }));
    expect(await node.decompressAsync(packed, { threads: 1 })).toEqual(data);
    expect(workers.tasks()).toBe(4);
  });

  test.each([
    [{ level: 6, header: { name: 'large' } }, large.length],
    [{ level: 1 }, 9 * MIB],
    [{ level: 1 }, 9 * MIB + 1],
    [{ level: 0 }, 9 * MIB - 1],
    [{ level: 4, windowBits: 9, strategy: 'fixed' }, 8 * MIB],
    [{ level: 10 }, MIB / 2 + 5],
  ])('gzip with %o, of %i bytes', async (options, length) => {
    const data = large.subarray(0, length);
    const workers = watchWorkers();
    const packed = await node.gzipAsync(data, { ...options, threads: 3 });
    expect(workers.used()).toBeGreaterThan(1);
    expect(packed).toEqual(gzip(data, options));
    expect(gunzipSync(packed)).toEqual(data);
  });

  test.each([
    ['deflate', deflate, 'inflate', inflateSync],
    ['deflateRaw', deflateRaw, 'inflateRaw', inflateRawSync],
  ])('%s, whose first task is primed with the dictionary', async (name, sync, inverse, byZlib) => {
    const options = { level: 1, dictionary: text.subarray(0, 50_000) };
    const workers = watchWorkers();
    const packed = await calls[`${name}Async`](large, { ...options, threads: 2 });
    expect(workers.used()).toBe(2);
    expect(packed).toEqual(sync(large, options));
    expect(byZlib(packed, options)).toEqual(large);
    expect(await calls[`${inverse}Async`](packed, options)).toEqual(large);
    const { path, read } = workspace({ text });
    await calls[`${name}File`](path('text'), path('packed'));
    await calls[`${inverse}File`](path('packed'), path('copy'));
    expect([byZlib(read('packed')), read('copy')]).toEqual([text, text]);
  });

  test('BGZF and its index', async () => {
    const indexes = [];
    const options = { level: 1, onIndex: (index) => indexes.push(index) };
    expect(await node.bgzipAsync(large, { ...options, threads: 2 })).toEqual(bgzip(large, options));
    expect(indexes).toHaveLength(2);
    expect(indexes[0]).toEqual(indexes[1]);
  });

  test('work that is as fast as a copy takes no worker for two threads, which would slow it', async () => {
    const workers = watchWorkers();
    expect(Buffer.compare(await node.decompressAsync(compress(large), { threads: 2 }), large)).toBe(0);
    expect(workers.used()).toBe(0);
  });

  test('many small calls at once do not each hold a large buffer', async () => {
    const packed = compress(text.subarray(0, 1200), { method: 'arithmetic' });
    const before = process.memoryUsage().arrayBuffers;
    let most = 0;
    const onProgress = () => (most = Math.max(most, process.memoryUsage().arrayBuffers - before));
    await Promise.all(Array.from({ length: 200 }, () => node.decompressAsync(packed, { onProgress })));
    expect(most).toBeLessThan(100 * MIB);
  });

  test.each(['', 'a short text'])('%j, with no worker', async (data) => {
    const workers = watchWorkers();
    expect(await node.compressAsync(data, { threads: 4 })).toEqual(compress(data));
    expect(await node.gzipAsync(data, { threads: 4 })).toEqual(gzip(data));
    expect(await node.bgzipAsync(data, { threads: 4 })).toEqual(bgzip(data));
    for (const pack of [compress, gzip, bgzip])
      expect(await node.decompressAsync(pack(data), { threads: 4 })).toEqual(Buffer.from(data));
    expect(workers.used()).toBe(0);
  });
});

describe('decoding ends as the synchronous call does', () => {
  const twice = Buffer.concat([noise(17 * MIB), text]);
  const formats = {
    '.huf': [compress(large), decompress, node.decompressAsync],
    '.huf with parity': [compress(large, { parity: 0.05 }), decompress, node.decompressAsync],
    BGZF: [bgzip(twice, { level: 0 }), gunzip, node.gunzipAsync],
  };

  test.each(Object.keys(formats))('for large %s that is damaged, limited or followed', async (format) => {
    const [packed, sync, threaded] = formats[format];
    const flipped = packed.map((byte, at) => (at === packed.length - 50_000 ? byte ^ 1 : byte));
    const workers = watchWorkers();
    for (const [data, options] of [
      [packed, {}],
      [flipped, {}],
      [packed.subarray(0, -50_000), {}],
      [packed, { maxOutputLength: sync(packed).length - 1 }],
      [Buffer.concat([packed, Buffer.from('other')]), {}],
      [Buffer.concat([packed, Buffer.from('other')]), { trailing: 'ignore' }],
      [Buffer.concat([packed, gzipSync('plain'), new Uint8Array(9)]), {}],
      [Buffer.concat([packed, compress('more')]), {}],
    ]) {
      const expected = await outcome(() => sync(data, options));
      expect(await outcome(() => threaded(data, { ...options, threads: 3 }))).toEqual(expected);
    }
    expect(workers.tasks()).toBeGreaterThanOrEqual(8);
  });

  test('for every cut and a flip in every byte of small files', async () => {
    const chained = new Compressor({ method: 'adaptive' });
    const random = seededRandom(6);
    const message = 'abracadabra, abracadabra';
    for (const packed of [
      Buffer.concat([compress(message), compress(message, { method: 'arithmetic' })]),
      Buffer.concat([...chained.push(message).flush().push(message).flush().end()]),
      Buffer.concat([bgzip(message), bgzip(message)]),
    ]) {
      for (let at = 0; at < packed.length; at++) {
        const flipped = packed.map((byte, index) => (index === at ? byte ^ (1 << random(8)) : byte));
        for (const data of [flipped, packed.subarray(0, at)]) {
          expect(await outcome(() => node.decompressAsync(data, { threads: 2 }))).toEqual(
            await outcome(() => decompress(data)),
          );
        }
      }
    }
  });

  test('with the same members reported', async () => {
    const [packed] = formats.BGZF;
    const members = [];
    await node.gunzipAsync(packed, { threads: 2, onMember: (member) => members.push(member) });
    expect(members).toEqual(gunzipDetailed(packed).members);
  });
});

describe('files', () => {
  test('go there and back, with progress', async () => {
    const longer = Buffer.concat([large, large, large]);
    const { path, read } = workspace({ large: longer });
    const reports = [];
    const onProgress = (progress) => reports.push(progress);
    const last = await node.gzipFile(path('large'), path('packed'), { level: 1, threads: 2, onProgress });
    expect(last).toEqual({
      bytesRead: longer.length,
      bytesWritten: read('packed').length,
      size: longer.length,
    });
    expect(reports.at(-1)).toEqual(last);
    // Two tasks of 3 MiB a thread, and the one being gathered.
    expect(reports.find(({ bytesWritten }) => bytesWritten > 0).bytesRead).toBeLessThanOrEqual(16 * MIB);
    await node.gunzipFile(path('packed'), path('copy'));
    expect(read('copy')).toEqual(longer);
  });

  // Such files are read straight into the workers' buffers, three tasks and a rest.
  test.each([-1, 0, 1, 2])('give the bytes of gzip when they end %i bytes from a task', async (extra) => {
    const content = large.subarray(0, 9 * MIB + extra);
    const { path, read } = workspace({ edge: content });
    const options = { level: 1, threads: 2 };
    const { bytesRead } = await node.gzipFile(path('edge'), path('edge.gz'), options);
    expect(bytesRead).toBe(content.length);
    expect(read('edge.gz').equals(gzip(content, { level: 1 }))).toBe(true);
  });

  test('are replaced only on request', async () => {
    const { path, read } = workspace({ from: 'new', to: 'old' });
    await expect(node.compressFile(path('from'), path('to'))).rejects.toMatchObject({ code: 'EEXIST' });
    await node.compressFile(path('from'), path('to'), { overwrite: true });
    expect(read('to')).toEqual(compress('new'));
  });

  test('are not left behind by an abort, which stops a worker within its block', async () => {
    const { path, list } = workspace({ large });
    const workers = watchWorkers();
    const controller = new AbortController();
    const options = { method: 'predict', threads: 2, signal: controller.signal };
    const call = node.compressFile(path('large'), path('packed'), options);
    await expect.poll(() => workers.used(), { timeout: 20_000 }).toBe(2);
    controller.abort(new Error('enough'));
    await expect(call).rejects.toThrow('enough');
    expect(list()).toEqual(['large']);
    await expect.poll(() => workers.alive(), { timeout: 20_000 }).toBe(0);
  });
});

test('a slow call gets a worker while quick calls keep them all fed', async () => {
  let [isDone, rounds] = [false, 0];
  const keepBusy = async () => {
    for (; !isDone && rounds < 40; rounds++) await node.gzipAsync(large);
  };
  const load = [keepBusy(), keepBusy(), keepBusy()];
  await expect.poll(() => rounds, { timeout: 20_000 }).toBeGreaterThan(0);
  await node.gzipAsync(text.subarray(0, 60_000), { level: 10 });
  isDone = true;
  await Promise.all(load);
  expect(rounds).toBeLessThan(20);
});

test('a worker that dies fails one call only', async () => {
  const spy = vi.spyOn(Worker.prototype, 'postMessage');
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementationOnce(function () {
    this.terminate();
  });
  const results = await Promise.allSettled(Array.from({ length: 8 }, () => node.bzip2Async(text)));
  expect(results.filter(({ status }) => status === 'rejected')).toHaveLength(1);
});

test("a caller's ZIP source is never given a buffer that other work has used", async () => {
  const archive = Buffer.from(zip({ a: 'hello' }));
  const spare = [];
  async function read(buffer, offset, length, position) {
    spare.push(buffer.buffer.byteLength - length);
    return { bytesRead: archive.copy(buffer, offset, position, position + length) };
  }
  await node.extractZip(new ZipReader({ read }, { size: archive.length }), workspace().path('out'));
  expect(new Set(spare)).toEqual(new Set([0]));
});

/** Runs `gzipFile` on two threads, in a copy of the package that has another worker. */
async function gzipWithWorker(worker) {
  const files = workspace({ large, 'package.json': '{"type":"module"}' });
  const { path } = files;
  cpSync('dist', path('dist'), { recursive: true });
  if (worker) writeFileSync(path('dist/worker.cjs'), worker);
  else rmSync(path('dist/worker.cjs'));
  const script = `import { gzipFile } from '${pathToFileURL(path('dist/node.js'))}';
    await gzipFile('large', 'packed', { threads: 2 }).catch((error) => console.log(error.message));`;
  const args = ['--input-type=module', '-e', script];
  return { ...files, ...(await promisify(execFile)(process.execPath, args, { cwd: path('.') })) };
}

test.each([
  ['is missing', undefined],
  ['throws', 'throw new Error("broken")'],
  ['exits', 'process.exit(3)'],
])('if the worker %s before it is ready, the calling thread does the work', async (_fault, worker) => {
  const { stdout, stderr, read } = await gzipWithWorker(worker);
  expect(stdout + stderr).toBe('');
  expect(gunzipSync(read('packed')).equals(large)).toBe(true);
});

test('a worker that dies in a task fails the job cleanly, and the process ends', async () => {
  const { stdout, stderr, list } = await gzipWithWorker(
    `require('node:worker_threads').parentPort.on('message', () => process.exit(1)).postMessage('ready');`,
  );
  expect(stdout).toMatch(/^A worker thread failed: .+\n$/);
  expect(stderr).toBe('');
  expect(list()).toEqual(['dist', 'large', 'package.json']);
});

test('wrong arguments reject, and name themselves', async () => {
  for (const options of [{ threads: 0 }, { threads: '2' }, { signal: {} }, { onProgress: 1 }, { level: 13 }])
    await expect(node.gzipAsync('a', options)).rejects.toThrow(`${Object.keys(options)[0]} must`);
  for (const [, call] of Object.entries(node).filter(([name]) => name.endsWith('Async')))
    await expect(call(new Uint8Array(1), null)).rejects.toThrow('options must');
  await expect(node.compressFile('a', 1)).rejects.toThrow('to must');
  await expect(node.compressAsync('', { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('file calls take file URLs, and no others', async () => {
  const { path, read } = workspace({ 'in/a b': 'hello' });
  const url = (name) => pathToFileURL(path(name));
  await node.gzipFile(url('in/a b'), url('a.gz'));
  expect(String(gunzipSync(read('a.gz')))).toBe('hello');
  await node.zipFolder(url('in'), url('a.zip'));
  await node.extractZip(url('a.zip'), url('out'));
  expect(String(read('out/a b'))).toBe('hello');
  await expect(node.gzipFile(new URL('data:,a'), path('b.gz'))).rejects.toThrow(/^from must be a path/);
});
