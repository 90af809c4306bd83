import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { useFirefox } from '../support/firefox.ts';
import { missing } from '../support/missing.ts';
import { PROJECT, run, runNode, serve } from './project.ts';

let expected = {};
beforeAll(async () => {
  expected = await runNode('src/index.js');
});

function runtime(name) {
  const path = join(import.meta.dirname, 'runtimes/node_modules/.bin', name);
  return existsSync(path) ? path : missing(`${name}: run 'npm ci --prefix test/package/runtimes'`);
}

test('plain JavaScript gives the bytes of WebAssembly, and streams those of one call', () => {
  expect(expected.noWasm).toEqual(expected.gzip);
  expect(expected.gzip.stream).toBe(expected.gzip['level 6']);
  expect(expected.gzip.standard).toBe(expected.gzip['level 6']);
  expect(expected.huf.stream).toBe(expected.huf.huffman);
});

const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

test.each([
  ['the newest Node', 'node', []],
  ['Bun', 'bun', ['--no-install']],
  ['Deno, with no permissions,', 'deno', ['run']],
])('%s gives the same bytes', async (_title, name, args) => {
  const output = await run(runtime(name), [...args, 'src/index.js'], { env: OFFLINE });
  expect(JSON.parse(output)).toEqual(expected);
});

test.each([
  ['the newest Node', 'node', []],
  ['Bun', 'bun', ['--no-install']],
  ['Deno', 'deno', ['run', '--allow-read', '--allow-env', '--allow-sys']],
])('huffkit/node shares work among threads in %s', async (_title, name, args) => {
  const output = await run(runtime(name), [...args, 'threads.js'], { env: OFFLINE });
  expect(JSON.parse(output)).toMatchObject({ sameBytes: true, decodes: true });
});

test('workerd gives the same bytes', async () => {
  const workerd = runtime('workerd');
  const outdir = join(PROJECT, 'for-workerd');
  // As Wrangler does: the `workerd` condition, and each .wasm file as a module of its own.
  await build({
    entryPoints: [join(PROJECT, 'workerd.js')],
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
    outdir,
  });
  const kernels = readdirSync(outdir)
    .filter((name) => name.endsWith('.wasm'))
    .map((name) => `(name = "${name}", wasm = embed "${name}")`);
  writeFileSync(
    join(outdir, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      compatibilityDate = "2025-01-01",
      modules = [(name = "workerd.js", esModule = embed "workerd.js"), ${kernels.join(', ')}],
    ))]);`,
  );
  expect(JSON.parse(await run(workerd, ['test', 'config.capnp'], { cwd: outdir }))).toEqual(expected);
});

describe.each([
  ['Chromium', useBrowser()],
  ['Firefox', useFirefox()],
])('%s', (_name, browser) => {
  const open = async (file) => browser.open(`${await serve()}browser/${file}`);

  test('gives the same bytes, in a page and in a worker', async () => {
    const page = await open('page.html');
    expect(await page.evaluate(() => globalThis.inPage())).toEqual(expected);
    expect(await page.evaluate(() => globalThis.inWorker())).toEqual(expected);
  });

  test('under a strict content security policy no-wasm works, and the main entry names it', async () => {
    const page = await open('strict.html');
    expect(await page.evaluate(() => globalThis.withoutWasm)).toEqual(expected.gzip);
    expect(await page.evaluate(() => globalThis.refusal)).toContain("import 'huffkit/gzip/no-wasm'");
  });

  test('sees no difference between our CompressionStream and DecompressionStream and its own', async () => {
    const page = await open('page.html');
    const { builtIn, wasm, noWasm } = await page.evaluate(() => globalThis.observeStreams());
    expect(wasm).toEqual(builtIn);
    expect(noWasm).toEqual(builtIn);
  });

  test.each(['gzipStream', 'CompressionStream'])(
    'runs timers while %s works on one large chunk',
    async (name) => {
      const page = await open('page.html');
      expect(await page.evaluate((name) => globalThis.ticksDuring(name), name)).toBeGreaterThan(1);
    },
  );

  test('reads a name in UTF-8 from a shared and from a resizable buffer', async () => {
    const page = await open('page.html');
    expect(await page.evaluate(() => globalThis.namesFromOddBuffers())).toEqual(['café.txt', 'café.txt']);
  });
});
