// What the commands do with gzip files beyond GNU gzip, or unlike it.
import { deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { gzip } from '../../dist/gzip.js';
import { workspace } from '../support/cli.ts';
import { gzipNamed } from '../support/gzip-file.ts';
import { prose } from '../support/random.ts';

const text = Buffer.from(prose(5000));
const packed = gzipSync(text);

test.each([0, 3, 12])('--level %i reaches the library', async (level) => {
  const { bytes } = await workspace().run(['gzip', '-9', '--level', String(level)], text);
  expect([bytes, gunzipSync(bytes)]).toEqual([gzip(text, { level, header: { os: 3 } }), text]);
});

test.each(['--level=13', '--level=', '-S/x'])('%s is refused', async (flag) => {
  const { run, list } = workspace({ a: text });
  expect([(await run(['gzip', flag, 'a'])).status, list()]).toEqual([1, ['a']]);
});

test('--rsyncable is refused by name, as the output would not be', async () => {
  const { run, list } = workspace({ a: text });
  const { status, stderr } = await run(['gzip', '--rs', 'a']);
  expect([status, list(), stderr]).toEqual([
    1,
    ['a'],
    expect.stringContaining('--rsyncable is not supported'),
  ]);
});

test('-l counts every member, past 4 GiB', async () => {
  const members = Array(257).fill(gzipSync(Buffer.alloc(2 ** 24)));
  const { stdout } = await workspace({ 'a.gz': Buffer.concat(members) }).run(['gzip', '-l', 'a.gz']);
  expect(stdout).toContain(` ${257 * 2 ** 24} `);
}, 60_000);

test('an input with trailing garbage is kept', async () => {
  const { run, list, read } = workspace({ 'a.gz': Buffer.concat([packed, packed.with(0, 0)]) });
  expect([(await run(['gunzip', 'a.gz'])).status, list(), read('a')]).toEqual([2, ['a', 'a.gz'], text]);
});

test.each(['', '.', '..', '/', 'x/..'])('the stored name "%s" gives way to the usual one', async (name) => {
  const { run, list } = workspace({ 'a.gz': gzipNamed(name, text) });
  expect([(await run(['gunzip', '-Nf', 'a.gz'])).status, list()]).toEqual([0, ['a']]);
});

test('a stored name neither replaces the input nor writes through a link', async () => {
  const { shell, read } = workspace({
    'a.gz': gzipNamed('a.gz', text),
    'b.gz': gzipNamed('l', text),
    old: 'old',
  });
  expect((await shell('ln -s old l; huffkit gunzip -Nf a.gz b.gz')).status).toBe(1);
  expect([read('a.gz'), read('l'), String(read('old'))]).toEqual([gzipNamed('a.gz', text), text, 'old']);
});

test('-l spells out control characters in a stored name', async () => {
  const { stdout } = await workspace().run(['gzip', '-lN'], gzipNamed('\x1b[2J', text));
  expect(stdout).toContain(' \\x1b[2J\n');
});

test('-r gets past a loop of links and a pipe', async () => {
  const result = await workspace({ a: text }).shell('ln -s . loop; mkfifo p; huffkit gzip -rc .');
  expect([result.status, gunzipSync(result.bytes)]).toEqual([2, text]);
});

test('Ctrl-C loses nothing', async () => {
  const { start, shell, list } = workspace();
  await shell('truncate -s 1T a');
  const { child, done } = start(['gzip', 'a']);
  await vi.waitUntil(() => list().length > 1, { timeout: 30_000 });
  child.kill('SIGINT');
  expect([(await done).signal, list()]).toEqual(['SIGINT', ['a']]);
});

test('a full disk loses neither the input nor the file that -f would replace', async () => {
  const { shell, list, read } = workspace({ a: 'old', 'a.gz': packed });
  expect((await shell('ulimit -f 1; huffkit gunzip -f a.gz')).status).toBe(1);
  expect([list(), String(read('a'))]).toEqual([['a', 'a.gz'], 'old']);
});

test('decompress and test take gzip and zlib', async () => {
  const files = { 'a.gz': gzipNamed('other', text), 'b.TGZ': packed, 'c.zz': deflateSync(text) };
  const { run, read } = workspace(files);
  expect((await run(['test', ...Object.keys(files)])).status).toBe(0);
  expect((await run(['decompress', ...Object.keys(files)])).status).toBe(0);
  expect(['a', 'b.tar', 'c'].map(read)).toEqual([text, text, text]);
});

test('other data is refused once, in the words of GNU gzip, with what it looks like', async () => {
  const { stderr } = await workspace().run(['gunzip'], '%PDF-1.7');
  expect(stderr).toBe('huffkit: stdin: not in gzip format. It looks like a PDF document.\n');
});
