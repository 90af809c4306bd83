import { symlinkSync, unlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compress, decompress } from '../../dist/index.js';
import { version } from '../../package.json';
import { workspace } from '../support/cli.ts';
import { corpusNames, dataPath, describeWithData, readData } from '../support/data.ts';
import { prose, skewed } from '../support/random.ts';

const text = prose(5000);
const packed = compress(text);
const large = skewed(3_500_000);

describe('compress and decompress', () => {
  test("write the library's bytes beside the input, keep it, and sum up in a line", async () => {
    const { run, read, list } = workspace({ a: large, 'b.huf': compress(large) });
    expect((await run(['compress', 'a'])).stderr).toMatch(
      /^a -> a\.huf: 3\.50 MB -> [\d.]+ MB \([\d.]+%\)\n$/,
    );
    expect(await run(['decompress', '-q', 'b.huf'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(read('a.huf')).toEqual(compress(large));
    expect(read('b')).toEqual(large);
    expect(list()).toEqual(['a', 'a.huf', 'b', 'b.huf']);
  });

  test.each([0, large.length])('filter %i bytes silently', async (length) => {
    const { run } = workspace();
    const data = large.subarray(0, length);
    expect(await run(['compress'], data)).toMatchObject({ status: 0, stderr: '', bytes: compress(data) });
    expect(await run(['decompress', '-'], compress(data))).toMatchObject({
      status: 0,
      stderr: '',
      bytes: data,
    });
  });

  test('a file named stdout is a file like any other', async () => {
    const { stderr } = await workspace({ 'stdout.huf': packed }).run(['decompress', 'stdout.huf']);
    expect(stderr).toContain('stdout.huf -> stdout: ');
  });

  test('-c joins its inputs, and names may start with a dash', async () => {
    const { bytes } = await workspace({ '-f': 'one ', b: 'two' }).run(['compress', '-c', '--', '-f', 'b']);
    expect(decompress(bytes)).toEqual(Buffer.from('one two'));
  });

  test('--rm removes the inputs that succeeded, and one failure does not stop the rest', async () => {
    const { run, list } = workspace({ 'a.huf': packed, 'b.huf': packed.subarray(0, -1), 'c.huf': packed });
    const { status, stderr } = await run(['decompress', '-q', '--rm', 'a.huf', 'b.huf', 'no.huf', 'c.huf']);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^huffkit: b\.huf: The input ends.*\nhuffkit: no\.huf: Cannot read: no such file.*\n$/,
    );
    expect(list()).toEqual(['a', 'b.huf', 'c']);
  });

  test.each([
    ['decompress', 'plain', 'Does not end in .huf'],
    ['decompress', '.huf', 'Has no name before .huf'],
    ['compress', 'a.huf', 'Already ends in .huf'],
  ])('%s has no name for the output of %s, but takes one', async (command, name, message) => {
    const { run, list } = workspace({ [name]: packed });
    expect(await run([command, name])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect((await run([command, name, '-o', 'z'])).status).toBe(0);
    expect(list()).toEqual([name, 'z']);
  });
});

describe('test', () => {
  test('reports on each file and writes nothing', async () => {
    const { run, list } = workspace({ bad: packed.with(1000, packed[1000] ^ 1), good: packed });
    const { status, stderr } = await run(['test', 'bad', 'good']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^huffkit: bad: .*damaged.*\ngood: OK, .* -> 5\.00 kB\n$/);
    expect(list()).toEqual(['bad', 'good']);
  });

  test('advises flags, not library options, and the flags work', async () => {
    const { run } = workspace({ a: packed, tail: Buffer.concat([packed, Buffer.from('other data')]) });
    expect((await run(['test', 'tail'])).stderr).toContain('use --trailing ignore');
    expect((await run(['test', '--trailing', 'ignore', 'tail'])).status).toBe(0);
    expect((await run(['test', '--max-output', '4999', 'a'])).stderr).toContain('raise --max-output');
    expect((await run(['test', '--max-output', '5kB', 'a'])).status).toBe(0);
  });
});

describe('usage', () => {
  test('--version', async () => {
    expect(await workspace().run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  test.each(['--help', 'compress -h', 'help decompress', 'test --help'])('%s has examples', async (line) => {
    const { status, stdout } = await workspace().run(line.split(' '));
    expect(status).toBe(0);
    expect(stdout).toMatch(/Options:[\s\S]+Examples:\n {2}huffkit/);
    expect(stdout).not.toMatch(/.{81}/);
  });

  test.each([
    ['compres a', 'Did you mean compress?'],
    ['compress -m zip a', 'huffman'],
    ['compress -c -o b a', 'cannot be used with'],
    ['compress -o b a a', '-o names the output of one input'],
    ['compress --rm -c a', '--rm cannot be used'],
    ['compress --rm -o - a', '--rm cannot be used'],
    ['compress a -o ', 'The name is empty'],
    ['test --max-output lots a', 'Give a size'],
    ['compress -9 a', 'There is no level -9'],
    ['repair --map m.csv a', 'for --salvage only'],
  ])('"%s" is refused before any work', async (line, message) => {
    const { run, list } = workspace({ a: text });
    expect(await run(line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(list()).toEqual(['a']);
  });

  test('control characters in names and arguments are spelled out', async () => {
    const { run } = workspace({ '\x1b[2J\n\u202e': text });
    expect((await run(['compress', '\x1b[2J\n\u202e'])).stderr).toContain('\\x1b[2J\\x0a\\u202e.huf');
    expect((await run(['test', '\x9b'])).stderr).toContain('huffkit: \\x9b: ');
    expect((await run(['test', '--\x07'])).stderr).toContain("'--\\x07'");
  });
});

describeWithData('the corpus', () => {
  test('goes there and comes back, file by file', async () => {
    const { run, read, path } = workspace();
    const names = corpusNames();
    for (const name of names) symlinkSync(resolve(dataPath('corpus', name)), path(name));
    expect((await run(['compress', ...names])).status).toBe(0);
    for (const name of names) unlinkSync(path(name));
    expect((await run(['decompress', ...names.map((name) => `${name}.huf`)])).status).toBe(0);
    for (const name of names) expect(read(name), name).toEqual(readData('corpus', name));
  });
});
