// Many streams and calls in one process. Workers are found from the built package, so these tests use that.
import { execFile } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Codec, Gzip, gunzipStream, gzip, gzipStream } from '../../dist/gzip.js';
import { compress } from '../../dist/index.js';
import {
  createCompress,
  createDecompress,
  createGunzip,
  createGzip,
  gunzipAsync,
  gzipAsync,
} from '../../dist/node.js';
import { workspace } from '../support/cli.ts';
import { prose } from '../support/random.ts';

const MIB = 2 ** 20;
const text = prose(MIB);
const large = Buffer.concat(Array(6).fill(text));
const packed = gzipSync(large, { level: 1 });
const throughWeb = (stream, data) => buffer(ReadableStream.from([data]).pipeThrough(stream));

/** Runs `work` by a clock on which every step takes a millisecond, and gives the most that pass between two turns. */
async function longestStretch(work) {
  let [now, last, longest, isOver] = [0, 0, 0, false];
  const { step } = Codec.prototype;
  vi.spyOn(Date, 'now').mockImplementation(() => now);
  vi.spyOn(Codec.prototype, 'step').mockImplementation(function () {
    now++;
    return step.call(this);
  });
  onTestFinished(() => vi.restoreAllMocks());
  const mark = () => {
    [longest, last] = [Math.max(longest, now - last), now];
    if (!isOver) setImmediate(mark);
  };
  mark();
  const result = await work();
  isOver = true;
  mark();
  return { result, longest, steps: now };
}

test.each([
  ['a Node encoder', () => buffer(createGzip({ level: 1 }).end(large)).then(gunzipSync)],
  ['a Node encoder, of text', () => buffer(createGzip({ level: 1 }).end(String(large))).then(gunzipSync)],
  ['a Node decoder', () => buffer(createGunzip().end(packed))],
  ['a web encoder', () => throughWeb(gzipStream({ level: 1 }), large).then(gunzipSync)],
  ['a web decoder', () => throughWeb(gunzipStream(), packed)],
  ['an async call', () => gunzipAsync(packed)],
])('%s takes turns over one large chunk', async (_name, work) => {
  const { result, longest, steps } = await longestStretch(work);
  expect(result).toEqual(large);
  expect(steps).toBeGreaterThan(20);
  expect(longest).toBeLessThanOrEqual(16);
});

test('fifty calls and streams have one budget between them, and a small one gets ahead', async () => {
  const order = [];
  const part = text.subarray(0, 600_000);
  const { result, longest } = await longestStretch(() => {
    const jobs = Array.from({ length: 50 }, (_, index) =>
      index % 2 ? gzipAsync(part, { level: 1 }) : buffer(createGzip({ level: 1 }).end(part)),
    );
    gzipAsync('small').then(() => order.push('small'));
    return Promise.all(jobs.map((job) => job.finally(() => order.push('large'))));
  });
  expect(result).toEqual(Array(50).fill(gzip(part, { level: 1 })));
  expect(longest).toBeLessThanOrEqual(16);
  // The first few may be done before the budget is.
  expect(order.indexOf('small')).toBeLessThanOrEqual(6);
});

test('a chunk that is transferred while a stream works on it is an error', async () => {
  const chunk = new Uint8Array(large);
  const stream = createGzip({ level: 0 }).end(chunk);
  structuredClone(chunk.buffer, { transfer: [chunk.buffer] });
  await expect(buffer(stream)).rejects.toThrow(TypeError);
});

test('a small buffer may be reused as soon as it is written', async () => {
  const stream = createGzip();
  const output = buffer(stream);
  const reused = Buffer.alloc(8192);
  for (let at = 0; at < large.length; at += reused.length)
    stream.write(reused.fill(large.subarray(at, at + reused.length)));
  stream.end();
  expect(gunzipSync(await output)).toEqual(large);
});

test('fake timers hold nothing up', async () => {
  onTestFinished(() => vi.useRealTimers());
  vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate'] });
  const stream = createGzip().resume();
  stream.write(large);
  await promisify(stream.flush).call(stream);
  expect(await gunzipAsync(packed)).toEqual(large);
});

test('slow streams give the bytes of the codec, across flushes', async () => {
  const [first, second] = [text.subarray(0, 300_000), text.subarray(200_000, 290_000)];
  const stream = createGzip({ level: 10 });
  const output = buffer(stream);
  for (const mode of ['sync', 'full']) {
    stream.write(mode === 'sync' ? first : second);
    stream.flush(mode);
  }
  stream.end(second);
  const expected = new Gzip({ level: 10 }).push(first).flush().push(second).flush('full').push(second).end();
  expect(await output).toEqual(Buffer.concat([...expected]));

  const file = await buffer(createCompress({ method: 'predict' }).end(second));
  expect(file).toEqual(compress(second, { method: 'predict' }));
  expect(await buffer(createDecompress().end(file))).toEqual(second);
});

/** Runs a program that has `node`, `zlib`, `text` and the most `workers` alive at once, and gives what it returns. */
async function runProgram(body, { flags = [], cores = 2, memory = 0, dist = 'dist' } = {}) {
  const source = `
    import os from 'node:os';
    import zlib from 'node:zlib';
    import { buffer } from 'node:stream/consumers';
    os.availableParallelism = () => ${cores};
    process.constrainedMemory = () => ${memory};
    (await import('node:module')).syncBuiltinESMExports();
    let [alive, workers] = [0, 0];
    process.on('worker', (worker) => (workers = Math.max(workers, ++alive), worker.on('exit', () => alive--)));
    process.on('warning', (warning) => /Experimental/.test(warning.name) || console.log(warning.message));
    const node = await import('${pathToFileURL(dist)}/node.js');
    const text = (length) => Buffer.alloc(length, 'the quick brown fox ');
    const result = await (async () => { ${body} })();
    // Nothing may keep the program alive now.
    setTimeout(() => process.exit(1), 3000).unref();
    console.log(JSON.stringify(result));`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...flags,
    '--input-type=module',
    '-e',
    source,
  ]);
  return JSON.parse(stdout);
}

test('many calls share one pool, which lets the program end', async () => {
  const report = await runProgram(`
    const data = text(9 << 20);
    const { signal } = new AbortController();
    const results = await Promise.all(Array.from({ length: 40 }, () => node.gzipAsync(data, { level: 1, signal })));
    return { workers, areRight: results.every((result) => Buffer.compare(result, results[0]) === 0) && zlib.gunzipSync(results[0]).equals(data) };`);
  expect(report).toEqual({ workers: 2, areRight: true });
});

test('aborting some calls, at work or waiting, leaves the others alone', async () => {
  const report = await runProgram(`
    const controller = new AbortController();
    const [slow, quick] = [text(1 << 20), text(9 << 20)];
    const aborted = Array.from({ length: 20 }, () => node.compressAsync(slow, { method: 'predict', signal: controller.signal }).catch(String));
    const others = [node.gzipAsync(quick), node.gzipAsync(quick.subarray(0, 900_000), { level: 10 })];
    process.once('worker', (worker) => worker.once('message', () => controller.abort('enough')));
    return [new Set(await Promise.all(aborted)).size, await aborted[19], (await Promise.all(others)).map((file) => zlib.gunzipSync(file).length)];`);
  expect(report).toEqual([1, 'enough', [9 << 20, 900_000]]);
});

test("a container's memory bounds the workers for predict", async () => {
  const body = `
    await Promise.all(Array.from({ length: 4 }, () => node.compressAsync(text(70_000), { method: 'predict' })));
    return workers;`;
  expect(await runProgram(body, { cores: 8, memory: 512 * MIB })).toBe(2);
});

const SLOW_AND_LARGE = `
  const files = [await buffer(node.createGzip({ level: 10 }).end(text(600_000))), await node.gzipAsync(text(9_000_000))];
  return [workers > 0, ...files.map((file) => zlib.gunzipSync(file).length)];`;

test('a slow stream goes to a worker, even on one core', async () => {
  expect(await runProgram(SLOW_AND_LARGE, { cores: 1 })).toEqual([true, 600_000, 9_000_000]);
});

test('where workers are not allowed, the work runs on the calling thread', async () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  expect(await runProgram(SLOW_AND_LARGE, { flags: [permission, '--allow-fs-read=*'] })).toEqual([
    false,
    600_000,
    9_000_000,
  ]);
});

test('a stream does without the file of the worker, which a bundle lacks', async () => {
  const { path } = workspace({ 'package.json': '{"type":"module"}' });
  cpSync('dist', path('dist'), { recursive: true });
  rmSync(path('dist/worker.cjs'));
  expect((await runProgram(SLOW_AND_LARGE, { dist: path('dist') })).slice(1)).toEqual([600_000, 9_000_000]);
});
