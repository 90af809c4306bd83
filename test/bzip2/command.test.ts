import { expect, test } from 'vitest';
import { bzip2 } from '../../src/formats/bzip2/index.ts';
import { HUFFKIT, needs, workspace } from '../support/cli.ts';
import { flipBit } from '../support/codec.ts';
import { prose, skewed } from '../support/random.ts';
import { through } from './programs.ts';

const text = prose(50_000);
const coded = bzip2(text);

test.each([
  ['a', { a: text }],
  ['-k -1 a missing', { a: text }],
  ['a', { a: text, 'a.bz2': 'old' }],
  ['-f a', { a: text, 'a.bz2': 'old' }],
  ['a.bz2', { 'a.bz2': coded }],
  ['-d a.bz2 b.tbz2 c', { 'a.bz2': coded, 'b.tbz2': coded, c: coded }],
  ['-d a.bz2', { 'a.bz2': text }],
  ['-d a.bz2', { 'a.bz2': flipBit(coded, 9000) }],
  ['-t a.bz2 b.bz2', { 'a.bz2': coded.subarray(0, 99), 'b.bz2': coded }],
  ['-dcf a b', { a: text, b: coded }],
  ['-dc a.bz2', { 'a.bz2': Buffer.concat([coded, coded, text]) }],
  ['--unknown a', { a: text }],
])('"%s" has the status, files and output of bzip2', async (line, files) => {
  needs('bzip2');
  const results = [];
  for (const program of ['bzip2', `${HUFFKIT} bzip2`]) {
    const { shell, list } = workspace(files);
    const { status, stdout } = await shell(`${program} ${line}`);
    results.push([status, list(), stdout]);
  }
  expect(results[1]).toEqual(results[0]);
});

test('an input with trailing garbage is kept', async () => {
  const { run, list } = workspace({ 'a.bz2': Buffer.concat([coded, text]) });
  expect(await run(['bunzip2', 'a.bz2'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('is kept'),
  });
  expect(list()).toEqual(['a', 'a.bz2']);
});

test('tar, decompress, test and inspect take it', async () => {
  needs('tar', 'bzip2');
  const { shell, run } = workspace({ a: text, 'b.bz2': coded });
  const tar = `tar -I "${HUFFKIT} bzip2"`;
  expect(
    (await shell(`${tar} -cf x.tbz2 a && tar -xjOf x.tbz2 | cmp - a && ${tar} -xOf x.tbz2 | cmp - a`)).status,
  ).toBe(0);
  expect((await run(['decompress', '-c', 'b.bz2'])).bytes).toEqual(text);
  expect((await run(['test', 'b.bz2'])).status).toBe(0);
  expect((await run(['inspect', '--codes', 'b.bz2'])).stdout).toMatch(/Block 1: code 2[\s\S]*run digit 1/);
});

test('threads give the same bytes and the same errors', async () => {
  const data = Buffer.concat([skewed(4e6), new Uint8Array(12e6), prose(2e6)]);
  const joined = Buffer.concat([
    through('bzip2', '-3', data),
    bzip2(''),
    coded,
    bzip2(skewed(1e6), { level: 1 }),
  ]);
  const { run } = workspace({ a: data, 'a.bz2': joined, 'b.bz2': flipBit(joined, 4 * joined.length) });
  const expected = Buffer.concat([data, text, skewed(1e6)]);
  const results = [];
  for (const threads of ['1', '2']) {
    const on = (...args) => run([...args, '-c', '--threads', threads]);
    expect(expected.equals((await on('bunzip2', 'a.bz2')).bytes)).toBe(true);
    results.push(
      [await on('bzip2', 'a'), await on('bunzip2', 'b.bz2')].map(({ status, bytes, stderr }) => ({
        status,
        bytes,
        stderr,
      })),
    );
  }
  expect(results[0].map(({ status }) => status)).toEqual([0, 2]);
  expect(results[1]).toEqual(results[0]);
  expect(results[0][0].bytes).toEqual(bzip2(data));
}, 60_000);
