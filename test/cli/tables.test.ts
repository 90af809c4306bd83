import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const FILES = {
  'weights.csv': 'symbol,weight\na,5\nb,3\n',
  'code.txt': '0 a\n1 b\n',
  'prose.txt': 'To be, or not to be.',
};
const run = (args, input) => workspace(FILES).run(args, input);

test.each([
  [['0.4', '0.2', '0.2', '0.2'], { a: 0.4, b: 0.2, c: 0.2, d: 0.2 }],
  [['a', '5', 'b', '3'], { a: 5, b: 3 }],
  [['a:5, b:3'], { a: 5, b: 3 }],
  [['a=5,', 'b=3'], { a: 5, b: 3 }],
  [[' =5', ',=3', '==2', 'a b=1'], { ' ': 5, ',': 3, '=': 2, 'a b': 1 }],
  [['-w', ' =17 a=12'], { ' ': 17, a: 12 }],
  [['-w', '5,3'], { a: 5, b: 3 }],
  [['7', '5', '9', '3', '--layout', 'symbol-first'], { 7: 5, 9: 3 }],
])('code %j', async (args, weights) => {
  const { stdout, stderr } = await run(['code', ...args, '--json']);
  expect(stderr).toBe('');
  expect(
    Object.fromEntries(JSON.parse(stdout).symbols.map(({ symbol, weight }) => [symbol, weight])),
  ).toEqual(weights);
});

test.each([
  [['check', 'a=0,b=1,c=01'], 3, ''],
  [['check', '0', '1', '01'], 3, ''],
  [['check', 'code.txt', '-w', '0.6 0.4'], 0, ''],
  [['check', '0', '1', '2'], 1, '--arity 3'],
  [['code', '-w', '7 5\n9 3'], 1, '--layout value-first'],
  [['code', 'chapter 1'], 1, 'Cannot read'],
  [['check', 'a=0', 'b=1', '-w', 'a=45', 'b=13'], 2, 'in quotes'],
  [['check', 'code.txt', '-w', '0.6', '0.4'], 2, 'in quotes'],
  [['check', 'a=0', '-w', 'a=45'], 0, ''],
  [['code', '5'], 1, 'Cannot read'],
  [['code', 'weights.csv', 'prose.txt'], 2, 'one file'],
])('%j exits with %i', async (args, status, message) => {
  expect(await run(args)).toMatchObject({ status, stderr: message && expect.stringContaining(message) });
});

test('counting a table earns a hint, and counting prose does not', async () => {
  expect((await run(['code', 'weights.csv'])).stderr).toMatch(/weights.csv: .*--weights/);
  expect((await run(['code', 'prose.txt'])).stderr).toBe('');
});
