import { chmodSync, chownSync, lstatSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { compress } from '../../dist/index.js';
import { HUFFKIT, workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';

const text = prose(5000);
const packed = compress(text);
const large = noise(3_000_000);
const failure = (message) => ({ status: 1, stderr: expect.stringContaining(message) });
const modeOf = (path) => statSync(path).mode & 0o7777;
const temporaryFile = (list) =>
  vi.waitUntil(() => list().find((name) => name.endsWith('.tmp')), { timeout: 30_000, interval: 5 });

describe('existing files', () => {
  test('are replaced only with -f, and only by complete output', async () => {
    const { run, read } = workspace({ a: 'old', 'a.huf': packed, cut: packed.subarray(0, -1) });
    expect(await run(['decompress', 'a.huf'])).toMatchObject(failure('a: Already exists. Use -f'));
    expect((await run(['decompress', '-f', '-o', 'a', 'cut'])).status).toBe(1);
    expect(String(read('a'))).toBe('old');
    await run(['decompress', '-f', 'a.huf']);
    expect(read('a')).toEqual(text);
  });

  test('include one that appears during the run', async () => {
    const { start, list, path, read } = workspace();
    const { child, done } = start(['compress', '-o', 'out']);
    await temporaryFile(list);
    writeFileSync(path('out'), 'theirs');
    child.stdin.end(text);
    expect(await done).toMatchObject(failure('Already exists'));
    expect([list(), String(read('out'))]).toEqual([['out'], 'theirs']);
  });

  test.each([
    'huffkit compress -f --rm -o ./a a',
    'ln a a.huf; huffkit compress -f a',
    'ln -s a a.huf; huffkit compress -f a',
    'ln -s a b; huffkit compress -f -o a b',
    'huffkit compress -f -o a < a',
    'huffkit compress -c a >> a',
  ])('never include the input: %s', async (line) => {
    const { shell, read } = workspace({ a: text });
    expect(await shell(line)).toMatchObject(failure('same file as the input'));
    expect(read('a')).toEqual(text);
  });

  test.each(['other', 'nowhere', 'a.huf'])('include a link to %s, which is not followed', async (target) => {
    const { run, path, read, list } = workspace({ a: text, other: 'old' });
    symlinkSync(target, path('a.huf'));
    expect(await run(['compress', 'a'])).toMatchObject(failure('Already exists'));
    await run(['compress', '-f', 'a']);
    expect(lstatSync(path('a.huf')).isFile()).toBe(true);
    expect([list(), String(read('other'))]).toEqual([['a', 'a.huf', 'other'], 'old']);
  });
});

describe('special files', () => {
  test.each([
    ['huffkit compress .', 'Is a directory'],
    ['huffkit compress < .', 'stdin: Is a directory'],
    ['mkfifo p; huffkit compress p', 'Not a regular file'],
    ['mkfifo p; huffkit compress --rm -o out p', 'Not a regular file'],
    ['huffkit compress --rm -o out /dev/fd/3 3< a', 'Not a regular file'],
    ['huffkit compress -f -o . a', 'Names a directory'],
    ['huffkit compress -o no/out a', 'no/out: Cannot create: no such file'],
    ['mkfifo p; huffkit compress --rm -o p a', 'Leave out --rm'],
  ])('%s is refused', async (line, message) => {
    const { shell, list } = workspace({ a: text });
    expect(await shell(line)).toMatchObject(failure(message));
    expect(list().filter((name) => name !== 'p')).toEqual(['a']);
  });

  test.each([
    'mkfifo p; cat p & huffkit compress -o p a && wait && test -p p',
    'huffkit compress -c <(cat a)',
    'huffkit compress -o /dev/fd/3 a 3> out && cat out',
  ])('%s works', async (line) => {
    expect(await workspace({ a: text }).shell(line)).toMatchObject({ status: 0, bytes: packed });
  });

  test('names may reach the limit of 255 bytes', async () => {
    const [fits, tooLong] = ['a'.repeat(251), 'b'.repeat(252)];
    const { run, list } = workspace({ [fits]: text, [tooLong]: text });
    expect(await run(['compress', '--rm', fits, tooLong])).toMatchObject(failure('name too long'));
    expect(list()).toEqual([`${fits}.huf`, tooLong]);
  });
});

describe('metadata', () => {
  test.each([1_234_567_890_123, -86_400_000])('mode and time %i carry over', async (time) => {
    const { run, path } = workspace({ a: text });
    chmodSync(path('a'), 0o4451);
    utimesSync(path('a'), new Date(time), new Date(time));
    const { mtime } = statSync(path('a'));
    await run(['compress', '--rm', 'a']);
    await run(['decompress', 'a.huf']);
    expect([modeOf(path('a')), statSync(path('a')).mtime]).toEqual([0o451, mtime]);
  });

  test('a pipe gives the default mode, but keeps a private file private', async () => {
    const { shell, path } = workspace({ old: '' });
    chmodSync(path('old'), 0o600);
    await shell('umask 022; echo | huffkit compress -o new; echo | huffkit compress -f -o old');
    expect([modeOf(path('new')), modeOf(path('old'))]).toEqual([0o644, 0o600]);
  });

  test.runIf(process.getuid() === 0)('a group that cannot be carried over passes on no rights', async () => {
    const { shell, path } = workspace({ a: text });
    chownSync(path('a'), 4321, 4321);
    chmodSync(path('a'), 0o664);
    await shell(`huffkit compress -o kept a; setpriv --bounding-set -chown ${HUFFKIT} compress -o lost a`);
    expect(statSync(path('kept'))).toMatchObject({ uid: 4321, gid: 4321, mode: 0o100664 });
    expect(statSync(path('lost'))).toMatchObject({ uid: 0, mode: 0o100644 });
  });
});

describe('trouble on the way', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s while waiting for stdin leaves nothing', async (signal) => {
    const { start, list } = workspace();
    const { child, done } = start(['compress', '-o', 'out']);
    await temporaryFile(list);
    child.kill(signal);
    expect(await done).toMatchObject({ signal, stderr: '' });
    expect(list()).toEqual([]);
  });

  test('unfinished output is private, and Ctrl-C while busy loses nothing', async () => {
    const { start, shell, list, path } = workspace();
    await shell('truncate -s 1T a; chmod 644 a');
    const { child, done } = start(['compress', '--rm', 'a']);
    expect(modeOf(path(await temporaryFile(list)))).toBe(0o600);
    child.kill('SIGINT');
    expect((await done).signal).toBe('SIGINT');
    expect(list()).toEqual(['a']);
  });

  test('--rm keeps an input that changed', async () => {
    const { start, shell, list, path, read } = workspace();
    await shell('truncate -s 1T a');
    const { done } = start(['compress', '--rm', 'a']);
    await temporaryFile(list);
    writeFileSync(path('a'), 'new');
    expect(await done).toMatchObject(failure('Changed while it was being read'));
    expect(String(read('a'))).toBe('new');
  });

  test.each([
    ['ulimit -f 1; huffkit compress --rm a', 'a.huf: Cannot write: file too large.'],
    ['huffkit compress -c a > /dev/full', 'stdout: Cannot write: no space left on device.'],
  ])('a full disk loses nothing: %s', async (line, message) => {
    const { shell, list } = workspace({ a: text });
    expect(await shell(line)).toMatchObject({ status: 1, stderr: `huffkit: ${message}\n` });
    expect(list()).toEqual(['a']);
  });

  test('a closed pipe ends quietly', async () => {
    const result = await workspace({ a: large }).shell('huffkit compress -c a a | head -c 1');
    expect(result).toMatchObject({ status: 141, stderr: '' });
  });

  test('bad data ends the command although stdin stays open', async () => {
    const { child, done } = workspace().start(['decompress']);
    child.stdin.write(text);
    expect(await done).toMatchObject(failure('stdin: '));
  });

  test('stdin and stdout may be non-blocking', async () => {
    // Node makes a pipe non-blocking when its stream is first touched.
    const { shell } = workspace({ a: large, 'touch.cjs': 'process.stdin; process.stdout;' });
    const line = '(sleep 0.5; cat a) | NODE_OPTIONS="-r ./touch.cjs" huffkit compress | (sleep 1; cat)';
    expect(await shell(line)).toMatchObject({ status: 0, stderr: '', bytes: compress(large) });
  });
});
