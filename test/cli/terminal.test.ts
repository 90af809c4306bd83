import { expect, test, vi } from 'vitest';
import { compress } from '../../dist/index.js';
import { zip } from '../../dist/zip.js';
import { workspace } from '../support/cli.ts';

const ERASE_LINE = '\x1b[2K';
const files = {
  a: 'hello',
  'text.huf': compress('hello'),
  'binary.huf': compress('hel\0lo'),
  'binary.zip': zip({ a: 'hel\0lo' }),
};
const shows = (output, text) => vi.waitUntil(() => output().includes(text), { timeout: 30_000 });

test.each([
  ['huffkit compress -c a', 1, 'not written to a terminal'],
  ['huffkit compress -o /dev/tty a', 1, 'not written to a terminal'],
  ['huffkit decompress', 1, 'not read from a terminal'],
  ['huffkit test', 1, 'not read from a terminal'],
  ['huffkit decompress -c binary.huf', 1, 'not written to a terminal'],
  ['huffkit unzip -p binary.zip', 1, 'not written to a terminal. Redirect it.'],
  ['huffkit decompress -cf binary.huf', 0, 'hel\0lo'],
  ['huffkit decompress -c text.huf', 0, 'hello'],
])('on a terminal, %s exits with %i', async (line, status, shown) => {
  const result = await workspace(files).terminal(line).done;
  expect(result).toMatchObject({ status, stdout: expect.stringContaining(shown) });
});

test('long work shows a bar, which Ctrl-C erases', async () => {
  const { terminal, list } = workspace();
  const { child, done, output } = terminal('truncate -s 1T a; trap : INT; huffkit compress a');
  await shows(output, ' left');
  child.stdin.write('\x03');
  const { stdout } = await done;
  expect(stdout).toMatch(/a \[[=-]{20}\] \d+% [\d.]+ .?B, [\d.]+ .?B\/s/);
  expect(stdout).not.toMatch(/NaN|NULL|INF/);
  expect(stdout.slice(stdout.lastIndexOf(' left'))).toContain(ERASE_LINE);
  expect(list()).toEqual(['a']);
});

test('a pipe shows a count, which gives way to the summary', async () => {
  const { terminal, shell } = workspace();
  const feed = '(printf abc; until test -e seen; do sleep 0.05; done)';
  const { done, output } = terminal(`${feed} | huffkit compress -o out`);
  await shows(output, 'stdin 3 B');
  await shell('touch seen');
  expect((await done).stdout).toContain(`${ERASE_LINE}stdin -> out: 3 B`);
});

test('-q shows nothing', async () => {
  const result = await workspace().terminal('sleep 1 | huffkit compress -q -o out').done;
  expect(result).toMatchObject({ status: 0, stdout: '' });
});
