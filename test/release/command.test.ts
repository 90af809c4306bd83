import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, expect, test } from 'vitest';
import { listFlags, listJsonKeys } from './list-command.ts';
import { pinned } from './pins.ts';
import { sampleFolder, TEXT } from './samples.ts';
import { CLI, huffkit } from './subject.ts';

const folder = sampleFolder();
afterAll(folder.remove);
const run = (line) => huffkit(line.split(' '), folder.path);

test.each([
  ['flags.txt', listFlags],
  ['json-keys.txt', listJsonKeys],
])('the command keeps all that is in %s', (file, list) => {
  const present = new Set(list());
  expect(pinned(file).filter((line) => !present.has(line))).toEqual([]);
});

test.each([
  ['gzip --uncompress --to-stdout a.gz', String(TEXT)],
  [
    'gunzip -d --decompress --uncompress --to-stdout -123456789 --fast --best --level 3 --bgzf a.gz',
    String(TEXT),
  ],
  ['gunzip -c --silent -m -M -a --ascii -b 9 --bits 9 --rsyncable a.gz', String(TEXT)],
  ['gzip --decomp --std a.gz', String(TEXT)],
  ['gzip -H', 'Usage:'],
  ['bzip2 -c --repetitive-fast --repetitive-best text', 'BZh9'],
  ['bunzip2 -c -d --decompress -s --small -123456789 --fast --best a.bz2', String(TEXT)],
  ['zip -X - text', 'PK'],
  ['code a=1 b=2 --tree text', '─'],
  ['code a=1 b=2 --tree svg', '<svg'],
  ['code a=1 b=2 --tree dot', 'digraph'],
])('flags and choices that the help does not list: %s', (line, output) => {
  expect(run(line)).toMatchObject({ status: 0, stdout: expect.stringContaining(output) });
});

test.each([2, 3, 4, 5, 6, 7, 8])('gzip -%i sets the level', (level) => {
  // Stored blocks would show the text.
  expect(run(`gzip -c --level 0 -${level} text`)).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining('line 0\n'),
  });
});

test.each([2, 3, 4, 5, 6, 7, 8])('bzip2 -%i sets the block size', (size) => {
  expect(run(`bzip2 -c -${size} text`).stdout.slice(0, 4)).toBe(`BZh${size}`);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('zip -%i sets the level', (level) => {
  const { status, stdout } = run(`zip --level ${level === 0 ? 6 : 0} -${level} - text`);
  expect([status, stdout.includes('line 0\n')]).toEqual([0, level === 0]);
});

test.each([
  ['-n -M', true],
  ['-N -m', false],
])('gzip %s decides on the time alone', (flags, hasTime) => {
  const { stdout } = spawnSync(process.execPath, [CLI, 'gzip', '-c', ...flags.split(' '), 'text'], {
    cwd: folder.path,
  });
  expect([stdout.readUint32LE(4) > 0, stdout.includes('text\0')]).toEqual([hasTime, !hasTime]);
});

test('gunzip --silent prints no warning', () => {
  expect(run('gunzip -c trailing.gz').stderr).not.toBe('');
  expect(run('gunzip -c --silent trailing.gz')).toMatchObject({ stdout: String(TEXT), stderr: '' });
});

test.each([
  [2, 'no-such-command'],
  [2, 'compress --no-such-flag'],
  [1, 'compress absent'],
  [1, 'decompress -c cut.huf'],
  [0, 'decompress -c damaged.huf'],
  [0, 'test a.huf'],
  [1, 'test cut.huf'],
  [3, 'test damaged.huf'],
  [0, 'repair -c damaged.huf'],
  [1, 'repair -c cut.huf'],
  [1, 'repair -c --salvage cut.huf'],
  [1, 'gzip --no-such-flag'],
  [1, 'gunzip -c cut.gz'],
  [2, 'gunzip -c trailing.gz'],
  [1, 'inspect cut.gz'],
  [1, 'check absent'],
  [1, 'gzip -c -Z text'],
  [1, 'gzip -c --lzw text'],
  [0, 'test a.gz a.bz2 a.zip'],
  [1, 'test cut.bz2'],
  [1, 'test cut.zip'],
  [1, 'repair -c --salvage cut.gz'],
  [0, 'index -c a.gz'],
  [1, 'index -c cut.gz'],
  [1, 'bzip2 --no-such-flag'],
  [1, 'bzip2 absent'],
  [0, 'bunzip2 -t a.bz2'],
  [2, 'bunzip2 -c cut.bz2'],
  [2, 'zip --no-such-flag'],
  [1, 'zip new.zip absent'],
  [2, 'unzip --no-such-flag'],
  [0, 'unzip -t a.zip'],
  [1, 'unzip -t locked.zip'],
  [1, 'unzip a.zip text'],
  [0, 'unzip -n a.zip text'],
  [0, 'inspect build --budget 1MB'],
  [3, 'inspect build --budget 100'],
  [3, 'inspect text --budget 100'],
  [1, 'inspect build --against text'],
  [3, 'code --lengths 1,1,1'],
])('status %i comes of %s', (status, line) => {
  expect(run(line).status).toBe(status);
});

test.each([
  [0, 'sound', 'a=0 b=1', undefined],
  [3, 'ambiguous', 'a=0 b=1 c=01', 'longer-codewords'],
  [4, 'not-prefix-free', 'a=0 b=01', 'same-lengths'],
  [5, 'not-optimal', 'a=00 b=1 -w a=1', 'exchanges'],
])('check gives status %i with the verdict %s', (status, verdict, args, by) => {
  const result = run(`check --json ${args}`);
  const found = JSON.parse(result.stdout);
  expect([result.status, found.verdict, found.mend?.by]).toEqual([status, verdict, by]);
});

test.each([
  ['compress', [141, null]],
  ['gzip', [null, 'SIGPIPE']],
])('%s ends as a shell expects when its reader has gone', async (command, ending) => {
  const child = spawn(process.execPath, [CLI, command]);
  child.stdout.destroy();
  child.stdin.end(TEXT);
  expect(await once(child, 'exit')).toEqual(ending);
});
