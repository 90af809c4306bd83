import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { INSTALLED, run, runNode, TARBALL, tool } from './project.ts';

const read = (path) => readFileSync(join(INSTALLED, path), 'utf8');
const manifest = JSON.parse(read('package.json'));

test('publint has nothing to say', async () => {
  expect(await run(tool('publint'), ['run', TARBALL, '--strict'])).toContain('All good');
});

test('Are the Types Wrong finds no fault in an ES module package', async () => {
  const report = await run(tool('attw'), [TARBALL, '--profile', 'esm-only', '--no-definitely-typed']);
  expect(report).toContain('huffkit/gzip/no-wasm');
});

test('require() gives the very modules that import does', async () => {
  const entries = Object.keys(manifest.exports)
    .filter((path) => !path.endsWith('.json'))
    .map((path) => `huffkit${path.slice(1)}`);
  expect(await runNode('required.cjs', ...entries)).toEqual({ sameAsImported: entries, text: 'required' });
});

const STRICT = '--noEmit --strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --target es2022';

test.each([
  ['a page, without Node types', 'typed.ts --module preserve --lib es2022,dom'],
  ['a worker, without the DOM', 'typed.ts --module preserve --lib es2022,webworker'],
  ['Node, without the DOM', 'typed.ts typed-node.ts --module nodenext --lib es2022 --types node'],
])('the published types compile for %s', async (_consumer, flags) => {
  const types = flags.includes('--types') ? resolve('node_modules/@types') : 'none';
  expect(await run(tool('tsc'), [...`${STRICT} ${flags}`.split(' '), '--typeRoots', types])).toBe('');
});

test('there are no runtime dependencies, and nothing runs on installing', () => {
  expect(Object.keys(manifest).filter((key) => /dependencies$/i.test(key))).toEqual(['devDependencies']);
  expect(Object.keys(manifest.scripts).filter((name) => /install$/.test(name))).toEqual([]);
});

test('the notices name exactly the packages that are bundled, each with its copyright', () => {
  // The bundler marks where each module's code begins.
  const bundled = readdirSync(join(INSTALLED, 'dist'), { recursive: true })
    .filter((path) => path.endsWith('.js') && !path.startsWith('web'))
    .flatMap((path) => [...read(`dist/${path}`).matchAll(/#region .*node_modules\/((@[^/]+\/)?[^/]+)/g)])
    .map((match) => match[1]);
  const notices = read('dist/THIRD-PARTY-NOTICES.md')
    .split(/^## (?=\S+ \d)/m)
    .slice(1);
  expect(bundled).toContain('commander');
  expect(new Set(notices.map((notice) => notice.split(' ')[0]))).toEqual(new Set(bundled));
  for (const notice of notices) expect(notice).toMatch(/copyright|©/i);
});

test.each(['preact', 'd3-hierarchy', 'd3-scale', 'd3-array'])('the explorer has a notice for %s', (name) => {
  expect(read('dist/web/licenses.md')).toContain(`## ${name} `);
});

test.each(['package-lock.json', 'test/package/runtimes/package-lock.json'])(
  '%s names no registry',
  (path) => {
    expect(readFileSync(path, 'utf8')).not.toContain('"resolved"');
  },
);
