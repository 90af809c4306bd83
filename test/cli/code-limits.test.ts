import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const rows = (count) => Array.from({ length: count }, (_, index) => `s${index},1\n`).join('');
const refusal = (pattern) => ({ status: 1, stdout: '', stderr: expect.stringMatching(pattern) });

test.each(['code --weights', 'check'])(
  '%s states one limit, however far a table is past it',
  async (line) => {
    const { run, path } = workspace({ table: '' });
    for (const size of [2 ** 27 + 1, 300e6]) {
      truncateSync(path('table'), size);
      expect(await run([...line.split(' '), 'table'])).toMatchObject(refusal(/table: .*128 MiB/));
    }
  },
);

test('--steps refuses 1,025 symbols', async () => {
  expect(await workspace().run(['code', '-w', '-', '--steps'], rows(1025))).toMatchObject(refusal(/1,?024/));
});

test('one leaf a level takes 10,000 symbols and no more', async () => {
  const { run } = workspace();
  const args = ['code', '-w', '-', '-m', 'one-leaf-a-level', '--encode', 's0'];
  expect(await run(args, rows(10_000))).toMatchObject({ status: 0, stdout: '0\n' });
  expect(await run(args, rows(10_001))).toMatchObject(refusal(/10,?000/));
});

test('counting refuses an endless word', async () => {
  const result = await workspace().run(['code', '--by', 'word'], 'a'.repeat(3e6));
  expect(result).toMatchObject(refusal(/over a million characters/));
});
