import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ENTRIES, INSTALLED, MANIFEST, run, TARBALL, tool } from './project.ts';

const read = (path) => readFileSync(join(INSTALLED, path), 'utf8');

test('publint has nothing to say', async () => {
  expect(await run(tool('publint'), ['run', TARBALL, '--strict'])).toContain('All good');
});

test('Are the Types Wrong finds no fault, under any way to resolve', async () => {
  const report = await run(tool('attw'), [TARBALL, '--no-definitely-typed']);
  expect(report).toContain('No problems found');
  for (const entry of ENTRIES) expect(report).toContain(`"${entry}"`);
});

test('there are no runtime dependencies, and nothing runs on installing', () => {
  expect(Object.keys(MANIFEST).filter((key) => /dependencies$/i.test(key))).toEqual(['devDependencies']);
  expect(Object.keys(MANIFEST.scripts).filter((name) => /install$/.test(name))).toEqual([]);
});

test('the notices name exactly the packages that are bundled, each with its copyright', () => {
  // The bundler marks where each module's code begins.
  const bundled = readdirSync(join(INSTALLED, 'dist'), { recursive: true })
    .filter((path) => /\.c?js$/.test(path) && !path.startsWith('web'))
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

test.each([
  'package-lock.json',
  'test/package/clients/package-lock.json',
  'test/package/runtimes/package-lock.json',
  'test/package/toolchains/package-lock.json',
])('%s names no registry', (path) => {
  expect(readFileSync(path, 'utf8')).not.toContain('"resolved"');
});
