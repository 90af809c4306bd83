// Folders, by the library and by the commands. Workers are found from the built package.
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { extractZip, zipFolder } from '../../dist/node.js';
import { unzip, ZipReader, zip } from '../../dist/zip.js';
import { needs, workspace } from '../support/cli.ts';
import { flipBit } from '../support/codec.ts';
import { noise, prose } from '../support/random.ts';

const SITE = {
  'site/index.html': prose(5000),
  'site/js/app.js': prose(900, 2),
  'site/js/app.log': 'log',
  'site/.git/HEAD': 'ref',
};
const namesIn = (archive) => [...unzip(archive).keys()];
const below = (folder) => readdirSync(folder, { recursive: true }).sort();

/** An archive with names that `zip` would refuse to write. */
function withNames(files) {
  const stand = (index, name) => `${index}`.padEnd(Buffer.byteLength(name), '#');
  let text = Buffer.from(zip(files.map(([name, file], index) => [stand(index, name), file]))).toString(
    'latin1',
  );
  for (const [index, [name]] of files.entries()) text = text.replaceAll(stand(index, name), name);
  return Buffer.from(text, 'latin1');
}

test('a folder goes there and back, with the same bytes on any number of threads', async () => {
  const text = Buffer.concat(Array(13).fill(prose(1e6)));
  const many = Object.fromEntries(
    Array.from({ length: 600 }, (_, index) => [`site/n/${index}`, text.subarray(index, index + 25_000)]),
  );
  const { path, read, shell } = workspace({
    ...SITE,
    ...many,
    'site/large': text,
    'site/photo': noise(4.5e6),
    'site/mimetype': 'x',
  });
  chmodSync(path('site/js/app.js'), 0o4755);
  utimesSync(path('site/js'), 1e9, 1e9);
  symlinkSync('js/app.js', path('site/latest'));
  for (const threads of [1, 2]) await zipFolder(path('site'), path(`${threads}.zip`), { threads, level: 1 });
  expect(Buffer.compare(read('1.zip'), read('2.zip'))).toBe(0);
  const entries = await new ZipReader(read('2.zip')).entries();
  expect([entries[0].name, entries.find(({ name }) => name === 'photo').method]).toEqual(['mimetype', 0]);

  needs('unzip', 'diff');
  const progress = await extractZip(path('2.zip'), path('ours'), { threads: 2 });
  expect(progress.bytesWritten).toBe(entries.reduce((sum, { size }) => sum + size, 0));
  expect(await shell('unzip -q 2.zip -d theirs && diff -r site theirs && diff -r site ours')).toMatchObject({
    status: 0,
  });
  expect([statSync(path('ours/js/app.js')).mode & 0o7700, statSync(path('ours/js')).mtimeMs]).toEqual([
    0o700, 1e12,
  ]);
  expect(readlinkSync(path('ours/latest'))).toBe('js/app.js');
  await expect(zipFolder(path('site'), path('1.zip'))).rejects.toMatchObject({ code: 'EEXIST' });
  await expect(extractZip(path('2.zip'), path('ours'))).rejects.toMatchObject({ code: 'EEXIST' });
});

test.each([false, true])(
  'an archive that cannot have its name is a FileError, with overwrite %s',
  async (overwrite) => {
    const { path } = workspace(SITE);
    const file = path('x'.repeat(300));
    await expect(zipFolder(path('site'), file, { overwrite })).rejects.toMatchObject({
      name: 'FileError',
      code: 'ENAMETOOLONG',
      file,
    });
  },
);

describe('extraction stays in its folder', () => {
  const link = (data) => ({ data, type: 'link' });
  test.each([
    ['..', [['../evil', 'x']]],
    ['.. after a folder', [['a/../../evil', 'x']]],
    ['backslashes', [['..\\evil', 'x']]],
    ['.. after an absolute start', [['/../evil', 'x']]],
    ['a drive', [['C:/evil', 'x']]],
    ['a link that leads out', [['door', link('..')]]],
    ['an absolute link', [['door', link('/')]]],
    [
      'a link by way of a link',
      [
        ['here', link('.')],
        ['door', link('here/..')],
      ],
    ],
    [
      'a path through its own link',
      [
        ['sub/x', ''],
        ['door', link('sub')],
        ['door/evil', 'x'],
      ],
    ],
    [
      'a link by way of a link whose name has a backslash',
      [
        ['a/b/.\\', link('../..')],
        ['a/b/door', link('.\\/../..')],
      ],
    ],
    ['a link that was there', [['old/evil', 'x']]],
  ])('despite %s', async (_, files) => {
    const { path } = workspace({ 'box/a.zip': withNames([...files, ['fine', 'x']]), 'box/out/keep': '' });
    symlinkSync('..', path('box/out/old'));
    const errors = [];
    await extractZip(path('box/a.zip'), path('box/out'), {
      overwrite: true,
      onError: ({ code }) => errors.push(code),
    });
    expect([errors, readdirSync(path('box')), existsSync(path('box/out/fine'))]).toEqual([
      ['UNSAFE_PATH'],
      ['a.zip', 'out'],
      true,
    ]);
    await expect(extractZip(path('box/a.zip'), path('box/out'), { overwrite: true })).rejects.toMatchObject({
      code: 'UNSAFE_PATH',
    });
  });

  test('and replaces a link, not what it leads to', async () => {
    const { path, read } = workspace({ 'a.zip': zip({ note: 'new' }), secret: 'old', 'out/keep': '' });
    symlinkSync('../secret', path('out/note'));
    await extractZip(path('a.zip'), path('out'), { overwrite: true });
    expect([Buffer.from(read('secret')).toString(), lstatSync(path('out/note')).isFile()]).toEqual([
      'old',
      true,
    ]);
  });
});

test('names that collide are reported, and damage leaves no file', async () => {
  const large = zip({ large: { data: Buffer.alloc(5e6), level: 0 }, small: noise(99), fine: 'x' });
  const { path, run } = workspace({
    'twice.zip': withNames([
      ['name', '1'],
      ['./name', '2'],
      ['name/x', '3'],
    ]),
    'bad.zip': flipBit(flipBit(large, 8e6), 8 * (5e6 + 99)),
  });
  const twice = await run(['unzip', '-o', 'twice.zip', '-d', 'a']);
  expect([twice.status, twice.stderr]).toEqual([1, expect.stringMatching(/same name[\s\S]*name is a file/)]);
  const bad = await run(['unzip', 'bad.zip', '-d', 'b']);
  expect([bad.status, bad.stderr.match(/CRC-32/g).length, below(path('b'))]).toEqual([1, 2, ['fine']]);
  expect(await run(['test', 'bad.zip'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/2 of 3 entries/),
  });
});

test('files are told apart by inode numbers that a double cannot hold, as on NTFS', async () => {
  const preload = `const fs = require('node:fs');
    for (const name of ['statSync', 'lstatSync', 'fstatSync']) {
      const real = fs[name];
      fs[name] = (path, options) => {
        const stats = real(path, options);
        if (stats) stats.ino += options?.bigint ? 1n << 120n : 2 ** 120;
        return stats;
      };
    }
    require('node:module').syncBuiltinESMExports();`;
  const { shell } = workspace({ 'a.zip': zip({ a: '1', b: '2' }), 'out/b': 'old', 'preload.cjs': preload });
  const huffkit = "NODE_OPTIONS='-r ./preload.cjs' huffkit";
  expect(await shell(`${huffkit} unzip -qo a.zip -d out && cat out/a out/b`)).toMatchObject({
    status: 0,
    stdout: '12',
  });
  expect(await shell(`${huffkit} zip -qr b.zip out`)).toMatchObject({ status: 0, stderr: '' });
});

describe('the commands do as Info-ZIP does', () => {
  test.each([
    "-r a.zip site -x '*.log' 'site/.git/*'",
    '-r9qD a site/js ./site/index.html',
    '-j -0 a.zip site/js/app.js site/index.html',
    '-q a.zip site site/index.html',
    "-r a.zip . -x '*/js/app.[a-k]?'",
  ])('zip %s', async (line) => {
    needs('zip');
    const [ours, theirs] = [workspace(SITE), workspace(SITE)];
    await Promise.all([ours.shell(`huffkit zip ${line}`), theirs.shell(`zip ${line}`)]);
    const [found, expected] = [ours, theirs].map(({ read }) => Object.fromEntries(unzip(read('a.zip'))));
    expect(found).toEqual(expected);
  });

  test.each([
    '-l a.zip',
    "-p a '*.js' site/index.html",
    '-tq a.zip',
    "-q a.zip -x '*.log' -d out; find out | sort",
    '-qj a.zip -d out; ls out',
  ])('unzip %s', async (line) => {
    needs('zip', 'unzip');
    const { shell } = workspace(SITE);
    await shell('zip -r a.zip site');
    const theirs = await shell(`unzip ${line}`);
    expect(await shell(`rm -rf out; huffkit unzip ${line}`)).toMatchObject({
      status: 0,
      stdout: theirs.stdout,
    });
  });

  test('zip adds to an archive, in the order that an EPUB needs', async () => {
    const { shell, read } = workspace({ mimetype: 'application/epub+zip', 'META-INF/c.xml': 'old', z: 'z' });
    await shell(
      'huffkit zip -X0 b.epub mimetype; huffkit zip -rXD b.epub . -x mimetype; echo -n new > META-INF/c.xml; huffkit zip b.epub META-INF/c.xml',
    );
    expect(namesIn(read('b.epub'))).toEqual(['mimetype', 'META-INF/c.xml', 'z']);
    expect((await shell('cat b.epub | huffkit unzip -p - META-INF/c.xml')).stdout).toBe('new');
  });

  test('unzip replaces nothing unasked', async () => {
    const { run, read } = workspace({ 'a.zip': zip({ a: 'new' }), a: 'old' });
    const after = async (...flags) => [
      (await run(['unzip', ...flags, 'a.zip'])).status,
      Buffer.from(read('a')).toString(),
    ];
    expect([await after(), await after('-n'), await after('-o')]).toEqual([
      [1, 'old'],
      [0, 'old'],
      [0, 'new'],
    ]);
  });
});

test.each([
  ['unzip a.zip nothing', /nothing: No entry matches/],
  ['unzip a.zip --max-output 10', /limit of 10 bytes/],
  ['unzip -t a.zip --max-entries 1', /limit of 1/],
  ['zip b.zip missing', /missing: Cannot read/],
  ['zip text a.zip; huffkit zip -q text.txt a.zip', /not a ZIP/],
  ['decompress -c a.zip', /huffkit unzip/],
  ['decompress a.zip', /huffkit unzip/],
  ['gunzip -c a.zip', /huffkit unzip/],
])('%s says why it fails', async (line, message) => {
  const { shell } = workspace({ 'a.zip': zip({ a: prose(99), b: '' }), 'text.txt': 'precious' });
  expect(await shell(`huffkit ${line}`)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test('test and inspect take an archive, and keep its names from the terminal', async () => {
  const { run } = workspace({ 'a.jar': zip({ '\x1b[2Jtext': prose(9000), photo: noise(99) }) });
  expect(await run(['test', 'a.jar'])).toMatchObject({ status: 0, stderr: expect.stringMatching(/OK/) });
  for (const command of [['inspect'], ['unzip', '-l']])
    expect((await run([...command, 'a.jar'])).stdout).toContain('\\x1b[2Jtext');
  expect(JSON.parse((await run(['inspect', '--json', 'a.jar'])).stdout)).toMatchObject({
    format: 'zip',
    contentLength: 9099,
  });
  expect((await run(['inspect', 'a.jar', '--entry', '\x1b[2Jtext'])).stdout).toMatch(
    /raw DEFLATE.*9,000 of content/,
  );
});

test('inspect gives the size of an entry in whole bytes', async () => {
  const { run } = workspace({ 'a.zip': zip({ photo: noise(1234) }) });
  expect((await run(['inspect', 'a.zip'])).stdout).toMatch(/1,234 +1,234 .* stored +photo/);
});

test('inspect takes a stored entry like any file, with --dictionary too', async () => {
  const dictionary = prose(500);
  const data = deflateSync(dictionary, { dictionary });
  const { run } = workspace({ 'a.zip': zip({ a: data }, { level: 0 }), dictionary });
  expect(await run(['inspect', 'a.zip', '--entry', 'a', '--dictionary', 'dictionary'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/zlib.* 500 of content/),
  });
});
