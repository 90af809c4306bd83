import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bzip2 } from '../../src/formats/bzip2/index.ts';
import { compress } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';

const check = (line, ...more) => workspace().run(['check', ...line.split(' '), ...more]);

test.each([
  ['a=0 b=10 c=11', 0, /^Valid/],
  ['a=00 b=01 d=10 c=1100 e=1101 f=1110', 0, /Kraft sum +15\/16 = 0.9375.*\nFull tree +no/],
  ['a=0 b=1 c=01', 3, /a \(0\) is a prefix of c \(01\).*string is 01\./s],
  ['a=0 b=0', 3, /has the same codeword as/],
  ['a=A b=a --arity 11', 3, /has the same codeword as/],
  ['A=0 C=00 G=10 T=1', 3, /Kraft sum +6\/4 = 1.5, above 1/],
  ['a=0 b=01 c=11', 4, /same lengths.*b +01 +10\n/s],
  ['e=. t=- a=.- --decode .-.- --limit 3', 3, /string is \.-\..*\.-\.- has 4 readings.*Raise --limit/s],
  ['a=11 b=01 c=001 d=10 e=000 --decode 0010000011101', 0, /1 reading\.\n {2}c e c a b/],
])('%s has status %d', async (line, status, text) => {
  expect(await check(line)).toMatchObject({ status, stdout: expect.stringMatching(text), stderr: '' });
});

test('names the swap that repairs a wasteful code', async () => {
  const { status, stdout } = await check('a=11 b=01 c=001 d=10 e=000 -w', 'a=.32 b=.25 c=.20 d=.18 e=.05');
  expect(status).toBe(5);
  expect(stdout).toMatch(/Cost +2.25\nOptimal cost +2.23\n/);
  expect(stdout).toMatch(/Swap [cd] \(.*\) with [cd] \(.*\): cost 2.23\./);
});

test.each([
  ['a=0 b=1 c=01', []],
  ['a=0 b=1 c=01', ['-w', 'a=1 b=2 c=9']],
  ['a=0 b=01 c=11', ['-w', 'a=1 b=2 c=9']],
  ['a=. b=.- c=--', ['-w', 'a=9 b=2 c=1']],
  ['a=00 b=010 c=1 d=011', ['-w', 'a=9 b=2 c=1 d=0']],
])('the repair of %s %j is valid', async (line, weights) => {
  const { mend } = JSON.parse((await check(line, ...weights, '--json')).stdout);
  const repaired = mend.symbols.map(({ symbol, codeword }) => `${symbol}=${codeword}`).join(' ');
  expect(await check(repaired, ...weights, '-q')).toMatchObject({ status: 0, stdout: '' });
});

test('takes weights from the table, unless --weights gives others', async () => {
  const { run } = workspace({
    'code.csv': 'symbol,weight,codeword\na,1,0\nb,5,10\nc,1,11\n',
    'other.csv': 'a,5\nb,1\nc,1\n',
  });
  expect((await run(['check', 'code.csv'])).status).toBe(5);
  expect((await run(['check', '-w', 'other.csv', 'code.csv'])).status).toBe(0);
});

test('counts readings beyond what a number holds', async () => {
  const { decoded } = JSON.parse((await check('a=0 b=0 --json --decode', '0'.repeat(80))).stdout);
  expect(decoded.total).toBe(String(2n ** 80n));
  expect(decoded.readings).toHaveLength(10);
});

test.each([
  ['a=0 b=1 -w z=1', 1, 'z has a weight but no codeword'],
  ['a=0 b=2', 1, '2'],
  ['- -w -', 2, 'both come from stdin'],
])('refuses %s', async (line, status, reason) => {
  expect(await check(line)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(reason) });
});

test('a compressed table is named as such', async () => {
  for (const pack of [compress, gzipSync, bzip2]) {
    const { status, stderr } = await workspace().run(['check'], pack('a,0\nb,1\n'));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^huffkit: stdin: This is compressed.*\n$/)]);
  }
});
