import { spawn } from 'node:child_process';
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
