// Every `js` block of the manual runs against the built package, and prints what its `// =>` comments say.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

const examples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```js\n(.*?)^```$/gms)].map(({ 1: source, index }) => [
    `${page}:${text.slice(0, index).split('\n').length}`,
    source,
  ]);
});

const words = (text) => text.trim().split(/\s+/).join(' ');

test.concurrent.each(examples)('the example at %s', async (_place, source) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', source], {
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  const stated = [...source.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]);
  expect(words(stdout)).toBe(words(stated.join(' ')));
});
