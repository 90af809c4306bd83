// The CommonJS build is only for loaders that need it. Everywhere else, import and require() share one copy.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import { ENTRIES, installedApart, MANIFEST, PROJECT, run } from './project.ts';

const runtime = (name) => installedApart('runtimes', `.bin/${name}`);

test.each([
  ['this Node', () => process.execPath, []],
  ['the newest Node', () => runtime('node'), []],
  ['Bun', () => runtime('bun'), ['--no-install']],
  ['Deno', () => runtime('deno'), ['run', '--allow-read', '--allow-env']],
])('in %s, require() gives the very modules that import does', async (_title, program, args) => {
  const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const output = await run(program(), [...args, 'required.cjs', ...ENTRIES], { env });
  expect(JSON.parse(output)).toEqual({ sameAsImported: ENTRIES, text: 'required' });
});

const FOLDER = join(PROJECT, 'imports-and-requires');
const MAIN = join(FOLDER, 'main.js');

beforeAll(() => {
  const portable = ENTRIES.filter((entry) => entry !== 'huffkit/node');
  mkdirSync(FOLDER);
  writeFileSync(
    join(FOLDER, 'all.cjs'),
    `module.exports = [${portable.map((name) => `require('${name}')`)}];`,
  );
  writeFileSync(
    MAIN,
    "import { gunzip } from 'huffkit/gzip'; import all from './all.cjs'; console.log(gunzip, all);",
  );
});

async function filesOfEsbuild(options) {
  const settings = { entryPoints: [MAIN], outdir: FOLDER, bundle: true, write: false, metafile: true };
  return Object.keys((await esbuild({ ...settings, ...options })).metafile.inputs);
}

async function filesOfVite() {
  const build = { write: false, minify: false, rolldownOptions: { input: MAIN } };
  const { output } = await vite({ root: FOLDER, configFile: false, logLevel: 'error', build });
  return output.flatMap((chunk) => chunk.moduleIds);
}

async function filesOfWebpack() {
  const output = { path: join(FOLDER, 'by-webpack') };
  const stats = await promisify(webpack)({ mode: 'none', entry: MAIN, output });
  expect(stats.toJson('errors-only').errors).toEqual([]);
  return [...stats.compilation.modules].map((module) => module.resource);
}

test.each([
  ['esbuild', () => filesOfEsbuild({})],
  ['esbuild for Node', () => filesOfEsbuild({ platform: 'node' })],
  ['Vite', filesOfVite],
  ['webpack', filesOfWebpack],
])('%s takes only the ES modules for an application that imports and requires', async (_title, bundle) => {
  const files = (await bundle()).join('\n');
  expect(files).toContain('huffkit/dist/codes.js');
  expect(files).not.toContain('dist/cjs');
});

test.each(ENTRIES)('%s has every condition, in the order that decides', (entry) => {
  const { types, workerd, ...targets } = MANIFEST.exports[entry.replace('huffkit', '.')];
  const inCommonjs = (path) => path.replace('dist/', 'dist/cjs/');
  expect(Object.entries(targets)).toEqual([
    ['module', targets.default],
    ['module-sync', targets.default],
    ['bun', targets.default],
    ['require', inCommonjs(targets.default)],
    ['default', targets.default],
  ]);
  expect(Object.entries(types)).toEqual([
    ['require', inCommonjs(types.default)],
    ['default', types.default],
  ]);
});
