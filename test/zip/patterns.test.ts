// Chosen cases of Info-ZIP's patterns and flags. differential.test.ts has the generated ones.
import { existsSync, lutimesSync, rmSync, symlinkSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

const TREE = { '.git/HEAD': 'head', 'secret.env': 'key', 'src/lib/x.js': 'x', 'src/top.js': 'top' };
const ALL = ['.git/', '.git/HEAD', 'secret.env', 'src/', 'src/lib/', 'src/lib/x.js', 'src/top.js'];

const namesIn = (archive) => Object.keys(unzipSync(archive)).sort();
const archiveOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

describe('zip', () => {
  test.each([
    ["a.zip . -x 'src/*/*'", ['src/lib/', 'src/lib/x.js']],
    ['a.zip . -x@list', ['secret.env', 'src/top.js']],
    ['-x=secret.env a.zip .', ['secret.env']],
    ['-x secret.env @ a.zip .', ['secret.env']],
    ["a.zip . -x '/.git/*'", ['.git/', '.git/HEAD']],
    ["a.zip . -x '.*'", ['.git/', '.git/HEAD']],
    ["a.zip . -x 'src/**'", ['src/lib/', 'src/lib/x.js', 'src/top.js']],
  ])('-r %s leaves out %j', async (line, leftOut) => {
    const { shell, read } = workspace({ ...TREE, list: 'secret.env\r\n*/top.js\r\n' });
    expect(await shell(`huffkit zip -qr ${line}`)).toMatchObject({ status: 0, stderr: '' });
    expect(namesIn(read('a.zip'))).toEqual([...ALL, 'list'].filter((name) => !leftOut.includes(name)).sort());
  });

  test('an absolute pattern matches an absolute path, and otherwise draws a warning', async () => {
    const { shell, read } = workspace(TREE);
    expect(await shell('huffkit zip -qrj a.zip "$PWD" -x "$PWD/secret.env"')).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(namesIn(read('a.zip'))).toEqual(['HEAD', 'top.js', 'x.js']);
    const { stderr } = await shell('huffkit zip -qr b.zip . -x "$PWD/secret.env"');
    expect(stderr).toMatch(/^huffkit: \/.*\/secret\.env: Warning: this pattern matches nothing\.\n$/);
  });

  test.each(['-r b.zip . -x typo secret.env', '-r b.zip . -i secret.env typo', '-d a.zip typo secret.env'])(
    '-q %s names the pattern that matches nothing',
    async (line) => {
      const { run } = workspace({ ...TREE, 'a.zip': archiveOf(TREE) });
      expect(await run(['zip', '-q', ...line.split(' ')])).toMatchObject({
        status: 0,
        stderr: 'huffkit: typo: Warning: this pattern matches nothing.\n',
      });
    },
  );

  test.each(['-db', '-dc', '-dd', '-dg', '-ds', '-du', '-dv', '-qdd', '-mm', '-DFS', '-X-'])(
    '%s is refused, and nothing is lost',
    async (flag) => {
      const archive = archiveOf(TREE);
      const { run, read, list } = workspace({ ...TREE, 'a.zip': archive });
      expect(await run(['zip', flag, 'a.zip', 'secret.env'])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('unknown option'),
      });
      expect(read('a.zip')).toEqual(archive);
      expect(list()).toContain('secret.env');
    },
  );

  test('an -i that finds nothing gives an empty archive each time, but none with -FS', async () => {
    const { run, read, path } = workspace(TREE);
    for (const flags of ['-r', '-r', '-ru'])
      expect((await run(['zip', flags, 'a.zip', '.', '-i', '*.md'])).status).toBe(0);
    expect(namesIn(read('a.zip'))).toEqual([]);
    expect((await run(['zip', '-rFS', 'b.zip', '.', '-i', '*.md'])).status).toBe(0);
    expect(existsSync(path('b.zip'))).toBe(false);
  });

  test('-d takes the name of a folder for its entry, but not with -D', async () => {
    const { run, read } = workspace({ ...TREE, 'a.zip': archiveOf({ 'src/': '', 'src/top.js': 'top' }) });
    expect((await run(['zip', '-dD', 'a.zip', 'src'])).status).toBe(1);
    expect((await run(['zip', '-d', 'a.zip', 'src'])).status).toBe(0);
    expect(namesIn(read('a.zip'))).toEqual(['src/top.js']);
  });

  test('-FS sees that a link has a longer target, though its time is the same', async () => {
    const { run, read, path } = workspace();
    for (const target of ['v9', 'v10']) {
      rmSync(path('latest'), { force: true });
      symlinkSync(target, path('latest'));
      lutimesSync(path('latest'), 1e9, 1e9);
      await run(['zip', '-y', '-FS', 'a.zip', 'latest']);
      expect(String(Buffer.from(unzipSync(read('a.zip')).latest))).toBe(target);
    }
  });
});

describe('unzip', () => {
  const FILES = { '[Content_Types].xml': 'types', './a.txt': 'dotted', 'b.txt': 'plain' };

  test.each([
    ['-p a.zip \\[Content_Types\\].xml', 'types'],
    ['-p a.zip [Content_Types].xml', 'types'],
    ['-p a.zip ./a.txt', 'dotted'],
    ['-p a.zip ./b.txt', 'plain'],
    ['-poj a.zip b.txt', 'plain'],
    ['-p -x a.zip', 'typesdottedplain'],
    ['-x *.txt -p a.zip', 'types'],
    ['-qql a.zip b.txt', expect.stringMatching(/^ {8}5 {2}[\d-]{10} [\d:]{5} {3}b\.txt\n$/)],
    ['-tq a.zip', 'No errors detected in compressed data of a.zip.\n'],
    [
      '-t a.zip b.txt',
      'Archive:  a.zip\n    testing: b.txt                    OK\nNo errors detected in a.zip for the 1 file tested.\n',
    ],
  ])('%s', async (line, stdout) => {
    const { run } = workspace({ 'a.zip': archiveOf(FILES) });
    expect(await run(['unzip', ...line.split(' ')])).toMatchObject({ status: 0, stdout, stderr: '' });
  });

  test('a name that matches nothing fails, and an -x that does only warns', async () => {
    const { run } = workspace({ 'a.zip': archiveOf(FILES) });
    expect(await run(['unzip', '-p', 'a.zip', 'b.txt', 'typo'])).toMatchObject({
      status: 1,
      stdout: 'plain',
      stderr: 'huffkit: typo: No entry matches.\n',
    });
    expect(await run(['unzip', '-tqq', 'a.zip', '-x', 'typo'])).toMatchObject({
      status: 0,
      stderr: 'huffkit: typo: Warning: this pattern matches nothing.\n',
    });
  });

  test("a comment's lines lose their carriage returns, which `zip -z` doubles", async () => {
    const comment = Buffer.from('One\r\r\nTwo\r\n');
    const archive = Buffer.concat([archiveOf(FILES), comment]);
    archive.writeUint16LE(comment.length, archive.length - comment.length - 2);
    const { stdout } = await workspace({ 'a.zip': archive }).run(['unzip', '-l', 'a.zip']);
    expect(stdout).toMatch(/^Archive: {2}a\.zip\nOne\nTwo\n {2}Length/);
  });
});
