// Each host's limit is named by the error. V8's flags and contexts impose the real thing where they can.
import { execFileSync } from 'node:child_process';
import { createContext, runInContext } from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import instantiate from '../../src/generated/inflate.ts';
import { compress } from '../../src/index.ts';

afterEach(() => vi.unstubAllGlobals());

function runWith(flag, code) {
  const program = `import * as huffkit from 'huffkit';
    const attempt = (work) => { try { console.log(work()); } catch (error) { console.log(String(error)); } };
    ${code}`;
  const args = [flag, '--input-type=module', '--eval', program];
  return execFileSync(process.execPath, args, { stdio: 'pipe', encoding: 'utf8' });
}

test('no WebAssembly', () => {
  vi.stubGlobal('WebAssembly', undefined);
  expect(instantiate).toThrow(/^WebAssembly is missing .*'huffkit\/gzip\/no-wasm'/);
});

test("compiling is forbidden, as in Next's Edge runtime", () => {
  const context = createContext({}, { codeGeneration: { wasm: false } });
  vi.stubGlobal('WebAssembly', runInContext('WebAssembly', context));
  expect(instantiate).toThrow(/^WebAssembly is forbidden by the host, or needs 'wasm-unsafe-eval' /);
});

test('the main thread of Chrome before 115', () => {
  const cause = new RangeError(
    'WebAssembly.Compile is disallowed on the main thread, if the buffer size is larger than 4KB.',
  );
  function Module() {
    throw cause;
  }
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Module: { value: Module } }));
  const message = expect.stringMatching(/^WebAssembly needs a worker or Chrome 115 /);
  expect(instantiate).toThrow(expect.objectContaining({ message, cause }));
});

test.runIf(process.arch === 'x64')('no SIMD', () => {
  expect(runWith('--no-enable-sse4-1', `attempt(() => huffkit.compress('abc'.repeat(999)))`)).toContain(
    'WebAssembly lacks SIMD',
  );
});

test.runIf(process.platform === 'linux')('too little address space', () => {
  const line = `ulimit -v 4000000; "$0" -e "require('huffkit/gzip').gzip('a')" 2>&1; :`;
  expect(String(execFileSync('sh', ['-c', line, process.execPath]))).toContain(
    'Error: WebAssembly lacks memory',
  );
});

test('in 128 MB, predict says what a block over 2 MiB needs, and the flushes that it advises work', () => {
  const output = runWith(
    `--wasm-max-mem-pages=${Math.floor(128e6 / 2 ** 16)}`,
    `const data = new Uint8Array(2 ** 21 + 1).fill(1, 9);
    attempt(() => huffkit.compress(data, { method: 'predict' }));
    const compressor = new huffkit.Compressor({ method: 'predict' });
    const chunks = [];
    for (let at = 0; at < data.length; at += 2 ** 20) chunks.push(...compressor.push(data.subarray(at, at + 2 ** 20)).flush());
    attempt(() => Buffer.compare(huffkit.decompress(Buffer.concat([...chunks, ...compressor.end()])), data));`,
  );
  expect(output).toMatch(/^RangeError: .*predict needs 129 MB .*Flush a Compressor every MiB.*\n0\n$/);
});

test('a predict block that cannot be decoded for want of memory is not called damaged', () => {
  const packed = compress('ab'.repeat(30_000), { method: 'predict' });
  const code = `attempt(() => huffkit.decompress(Uint8Array.of(${packed})))`;
  expect(runWith('--wasm-max-mem-pages=100', code)).toMatch(
    /^RangeError: .*needs 8 MB .*on a host with more/,
  );
});
