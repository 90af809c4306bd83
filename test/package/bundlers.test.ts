import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import { bundleSize } from '../../scripts/bundle-size.ts';
import { useBrowser } from '../support/browser.ts';
import { PROJECT, run, runNode, serve, tool } from './project.ts';

const browser = useBrowser();

let expected = {};
beforeAll(async () => {
  expected = await runNode('src/index.js');
});

test('a Vite build needs no configuration', async () => {
  await run(tool('vite'), ['build', '--outDir', 'by-vite']);
  const page = await browser.open(await serve('by-vite'));
  expect(JSON.parse(await page.evaluate(() => globalThis.report))).toEqual(expected);
});

test('an esbuild build needs no configuration', async () => {
  await run(tool('esbuild'), ['src/index.js', '--bundle', '--minify', '--outfile=by-esbuild.js']);
  expect(await runNode('by-esbuild.js')).toEqual(expected);
});

test.each([
  ['gzipStream, gunzipStream', []],
  ['CompressionStream', ['CompressionStream']],
  ['DecompressionStream', ['DecompressionStream']],
])('of the two standard classes, a bundle of { %s } holds %j', (names, held) => {
  const stdin = { contents: `export { ${names} } from 'huffkit/gzip';`, resolveDir: PROJECT };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  expect(text.match(/(?<=")(C|Dec)ompressionStream(?=")/g) ?? []).toEqual(held);
});

test('a webpack build needs no configuration', async () => {
  // Its hint about size is expected, as this application takes every entry point whole.
  const stats = await promisify(webpack)({
    mode: 'production',
    context: PROJECT,
    performance: false,
    output: { path: join(PROJECT, 'by-webpack') },
  });
  expect(stats.toJson('errors-warnings')).toMatchObject({ errors: [], warnings: [] });
  expect(await runNode('by-webpack/main.js')).toEqual(expected);
});

test.each([
  ['gunzip', 'huffkit/gzip', 9999],
  ['gzip, gunzip', 'huffkit/gzip', 21_000],
  ['unzip', 'huffkit/zip', 14_000],
  ['bunzip2', 'huffkit/bzip2', 10_200],
  ['huffman', 'huffkit/codes', 6000],
  ['detectFormat', 'huffkit', 1500],
])('{ %s } from %s is at most %i bytes, minified and gzipped', (names, entry, limit) => {
  expect(bundleSize(names, entry, PROJECT)).toBeLessThanOrEqual(limit);
});
