// Real clients of pako do real work on huffkit/pako, put in its place by each recipe of docs/reference/pako.md.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { build as viteBuild } from 'vite';
import { afterAll, beforeEach, expect, test } from 'vitest';
import webpack from 'webpack';
import { bundleSize } from '../../scripts/bundle-size.ts';
import { checkOutputs, writeInputs } from './clients/files.ts';
import { startRegistry } from './clients/registry.ts';
import { installedApart, PROJECT, run, TARBALL, tool } from './project.ts';

const APP = join(dirname(PROJECT), 'pako-app');
const BOTH = ['deflate', 'inflate'];
const KERNELS = {
  jszip: BOTH,
  'pdf-lib': BOTH,
  'upng-js': BOTH,
  geotiff: ['inflate'],
  'isomorphic-git': BOTH,
};
const MANIFEST = {
  private: true,
  type: 'module',
  dependencies: { huffkit: TARBALL, ...Object.fromEntries(Object.keys(KERNELS).map((name) => [name, '*'])) },
};

/** The text of the manual's code block whose first line is a comment with `title`. */
function recipe(title) {
  const blocks = readFileSync('docs/reference/pako.md', 'utf8').split(/^```.*\n/m);
  return blocks.find((block) => block.startsWith(`// ${title}`)).replace(/.*\n/, '');
}

let registry = null;
let installed = null;
afterAll(() => registry?.close());

async function install(folder, manifest) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  const flags = `--registry=${registry.url} --noproxy=${new URL(registry.url).hostname} --cache=${APP}-cache`;
  const quiet = '--ignore-scripts --no-audit --no-fund --no-update-notifier';
  await run('npm', `install ${flags} ${quiet}`.split(' '), { cwd: folder });
}

/** An application with the real pako, as it is before any recipe. */
async function installApp() {
  registry = await startRegistry();
  cpSync(join(import.meta.dirname, 'clients/app'), APP, { recursive: true });
  writeInputs(`${APP}-inputs`);
  await install(APP, MANIFEST);
}

// Not `beforeAll`, where a test cannot be skipped.
beforeEach(() => {
  installedApart('clients', 'jszip');
  installed ??= installApp();
  return installed;
});

/** Runs the jobs of `module`, checks what they wrote, and gives the kernels that each called. */
async function work(module) {
  const cwd = mkdtempSync(`${APP}-work-`);
  cpSync(`${APP}-inputs`, cwd, { recursive: true });
  const report = await run(process.execPath, [join(APP, 'main.js'), join(APP, module)], { cwd });
  checkOutputs(cwd);
  return JSON.parse(report);
}

const bundle = (outfile, alias) =>
  build({ absWorkingDir: APP, entryPoints: ['work.js'], bundle: true, format: 'esm', outfile, alias });

const options = (title) => new Function(`return { ${recipe(title)} }`)();

test('without a recipe, no kernel is called', async () => {
  expect(Object.values(await work('work.js')).flat()).toEqual([]);
});

test('an alias in esbuild', async () => {
  await bundle('by-esbuild.js', options('esbuild').alias);
  expect(await work('by-esbuild.js')).toEqual(KERNELS);
});

test("an alias alone does not reach the pako inside jszip's browser build", async () => {
  await bundle('inlined.js', { pako: 'huffkit/pako' });
  expect(await work('inlined.js')).toEqual({ ...KERNELS, jszip: [] });
});

test('an alias in Vite', async () => {
  const lib = { entry: 'work.js', formats: ['es'], fileName: 'work' };
  await viteBuild({
    ...options('Vite'),
    root: APP,
    configFile: false,
    logLevel: 'error',
    build: { lib, outDir: 'by-vite', minify: false },
  });
  expect(await work('by-vite/work.js')).toEqual(KERNELS);
});

test('an alias in webpack', async () => {
  const stats = await promisify(webpack)({
    ...options('webpack'),
    mode: 'none',
    context: APP,
    entry: './work.js',
    experiments: { outputModule: true },
    output: {
      path: join(APP, 'by-webpack'),
      filename: 'work.js',
      library: { type: 'module' },
      asyncChunks: false,
    },
  });
  expect(stats.toJson('errors-only').errors).toEqual([]);
  expect(await work('by-webpack/work.js')).toEqual(KERNELS);
});

test('an npm override, added to a project that has the real pako', async () => {
  mkdirSync(join(APP, 'pako-shim'));
  for (const name of ['package.json', 'index.mjs', 'index.cjs'])
    writeFileSync(join(APP, 'pako-shim', name), recipe(`pako-shim/${name}`));
  const { dependencies, overrides } = JSON.parse(recipe('package.json'));
  await install(APP, { ...MANIFEST, dependencies: { ...MANIFEST.dependencies, ...dependencies }, overrides });
  expect(await work('work.js')).toEqual(KERNELS);
  expect(await run('npm', ['ls', 'pako'], { cwd: APP })).toContain('pako-shim');
  const { packages } = JSON.parse(readFileSync(join(APP, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages).filter((path) => path.endsWith('/pako') && !packages[path].link)).toEqual([]);
});

test('an exception to the override leaves one client the real pako 1', async () => {
  // This changes the project of the test above. pdf-lib, which also uses pako 1, stands in for the manual's client.
  const { overrides } = JSON.parse(recipe('package.json, with').replace('@gmod/bgzf-filehandle', 'pdf-lib'));
  const manifest = JSON.parse(readFileSync(join(APP, 'package.json'), 'utf8'));
  await install(APP, { ...manifest, overrides });
  expect(await work('work.js')).toEqual({ ...KERNELS, 'pdf-lib': [] });
});

test('code typed against @types/pako compiles against huffkit/pako', async () => {
  const source = readFileSync(join(APP, 'typed.ts'), 'utf8');
  cpSync(installedApart('clients', '@types/pako/index.d.ts'), join(PROJECT, 'their-types.d.cts'));
  const files = { 'theirs.cts': './their-types.cjs', 'ours.mts': 'huffkit/pako', 'ours.cts': 'huffkit/pako' };
  for (const [name, from] of Object.entries(files))
    writeFileSync(join(PROJECT, name), source.replaceAll("'pako'", `'${from}'`));
  const flags = '--noEmit --strict --skipDefaultLibCheck --module nodenext --target es2022 --typeRoots none';
  expect(await run(tool('tsc'), [...flags.split(' '), ...Object.keys(files)])).toBe('');
});

test.each([
  ['inflate', 13_500],
  ['deflate', 18_200],
  ['default', 28_000],
])('{ %s } from huffkit/pako is at most %i bytes, minified and gzipped', (names, limit) => {
  expect(bundleSize(names, 'huffkit/pako', PROJECT)).toBeLessThanOrEqual(limit);
});
