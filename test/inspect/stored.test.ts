// A report that a release wrote. `--against` must read it for ever: add others, but never write this one again.
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { storedBeside } from '../support/stored.ts';

const earlier = (changes) => Object.fromEntries(changes.map(({ name, before }) => [name, before]));

test('--against reads every figure of the report of a build by 0.2.0', async () => {
  const { run } = workspace({
    'old.json': storedBeside(import.meta.url).read('build-0.2.0.json'),
    'dist/new.txt': 'The build has nothing in common with the earlier one.',
  });
  const { status, stdout, stderr } = await run(['inspect', 'dist', '--against', 'old.json', '--json']);
  expect([status, stderr]).toEqual([0, '']);
  const { total, chunks, packages, sources } = JSON.parse(stdout).growth;
  expect(total.before).toBe(536);
  expect(earlier(chunks)).toEqual({ 'admin.js': 240, 'app.js': 232, 'index.html': 64, 'new.txt': 0 });
  expect(earlier(packages)).toEqual({ tiny: 58 });
  expect(earlier(sources)).toEqual({
    'node_modules/tiny/index.js': 58,
    'src/admin.js': 56,
    'src/app.js': 48,
  });
});
