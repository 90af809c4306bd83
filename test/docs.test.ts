// Every `js` block of the manual runs against the built package, and prints what its `// =>` comments say.
// Every link within the manual leads somewhere.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scripts } from '../package.json';
import { workspace } from './support/cli.ts';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const examples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```js\n(.*?)^```$/gms)].map(({ 1: source, index }) => [
    `${page}:${text.slice(0, index).split('\n').length}`,
    source,
  ]);
});

const ENTRY_POINTS = ['', '/gzip', '/zip', '/bzip2', '/codes', '/inspect', '/node'].map(
  (path) => `huffkit${path}`,
);

// An example in a doc comment imports nothing, and is given all exports.
const prelude = ENTRY_POINTS.map((name) => `Object.assign(globalThis, await import('${name}'));`).join('\n');
for (const name of readdirSync('src', { recursive: true }).filter((each) => each.endsWith('.ts'))) {
  for (const [, lines] of readFileSync(`src/${name}`, 'utf8').matchAll(/@example\n((?: +\* .*\n)+)/g))
    examples.push([`src/${name}`, `${prelude}\n${lines.replace(/^ +\* /gm, '')}`]);
}

const words = (text) => text.trim().split(/\s+/).join(' ');

test.concurrent.each(examples)('the example at %s', async (_place, source) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', source], {
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  const stated = [...source.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]);
  expect(words(stdout)).toBe(words(stated.join(' ')));
});

const withoutBlocks = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');

/** The anchors of a page's headings, as GitHub makes them. */
const anchorsOf = (page) =>
  [...withoutBlocks(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(pages)('the relative links of %s resolve', (page) => {
  const prose = withoutBlocks(page).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g)].map((match) => match[1]);
  expect(links.filter((link) => !resolves(page, link))).toEqual([]);
});

test('the index lists every export, and nothing else', async () => {
  const sections = readFileSync('docs/README.md', 'utf8').split('\n### ').slice(1);
  const listed = sections.map((section) =>
    section
      .replace(/\[.*?\]/g, '')
      .match(/`[^`]+`/g)
      .map((name) => name.slice(1, -1)),
  );
  expect(listed.map(([entry]) => entry)).toEqual(ENTRY_POINTS);
  const main = Object.keys(await import('../dist/index.js'));
  for (const [entry, ...names] of listed) {
    const file = entry.split('/')[1];
    const own = file
      ? Object.keys(await import(`../dist/${file}.js`)).filter((name) => !main.includes(name))
      : main;
    expect(names.toSorted()).toEqual(own.toSorted());
  }
});

test('the page of commands lists those that the help does', async () => {
  const { stdout } = await workspace().run(['--help']);
  const inHelp = stdout
    .split('Commands:')[1]
    .split('  help ')[0]
    .match(/(?<=^ {2})\w+/gm);
  const [table] = withoutBlocks('docs/commands/overview.md').match(/^\| Command .*?\n\n/ms);
  const firstColumn = table.match(/^\|[^|]*/gm).join('');
  expect(firstColumn.match(/(?<=`)\w+(?=`)/g)).toEqual(inHelp);
});

test('the paths and scripts that CONTRIBUTING.md names exist', () => {
  const text = readFileSync('CONTRIBUTING.md', 'utf8');
  const paths = text.match(/(?<=[` ])(\.ci|bench|docs|kernels|scripts|src|test|web)\/[\w./-]*/g);
  expect(paths.filter((path) => !path.includes('NAME') && !existsSync(path))).toEqual([]);
  expect(text.match(/(?<=npm run )[\w:]+/g).filter((name) => !(name in scripts))).toEqual([]);
});

test('CONTRIBUTING.md lists the variables that the tests read', () => {
  const read = readdirSync('test')
    // The installed runtimes are in there.
    .filter((name) => name !== 'package' && !name.endsWith('.ts'))
    .flatMap((name) => readdirSync(`test/${name}`, { recursive: true }).map((path) => `test/${name}/${path}`))
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => readFileSync(path, 'utf8').match(/(?<=process\.env\.)HUFFKIT_\w+/g) ?? []);
  expect(new Set(withoutBlocks('CONTRIBUTING.md').match(/(?<=^\| `)HUFFKIT_\w+/gm))).toEqual(new Set(read));
});
