import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, createWriteStream, mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, relative } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { extractZip, zipFolder } from '../../dist/node.js';
import { readZipStream, salvageZip, unzip, ZipReader, ZipWriter, zip } from '../../dist/zip.js';
import { needs, workspace } from '../support/cli.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const NAMES = [
  '.env',
  'a.env',
  'a.md',
  'keep.env',
  'dist/x.js',
  'src/b.env',
  'src/dist/y.js',
  'src/[id].md',
  'src/deep/.git/c.md',
  'src/deep/dist',
  'app (1)/(admin)/a|b+',
  'two\nlines/.env',
];
const TREE = Object.fromEntries(NAMES.map((name) => [`in/${name}`, name]));

async function zipped(folder, options) {
  const stream = new PassThrough();
  const [archive] = await Promise.all([buffer(stream), zipFolder(folder, stream, options)]);
  return archive;
}
const filesIn = (archive) => [...unzip(archive).keys()].filter((name) => !name.endsWith('/')).sort();

test('ignore leaves out what git leaves out', async () => {
  needs('git');
  const { path } = workspace(TREE);
  execFileSync('git', ['init', '-q', '--bare', path('repository')]);
  const lines = [
    '*.env',
    '/*.env',
    '.env',
    'dist',
    'dist/',
    '/dist',
    'dist/**',
    'dist/*',
    '**/dist/**',
    'src/*.env',
    'src/**/*.js',
    '!keep.env',
    '!x.js',
    '[a-b].*',
    '[!a].env',
    '?.md',
    '\\[id\\].md',
    'src/deep',
    '*',
    '!*/',
    '!*.md',
    'app (1)/',
    '(admin)',
    'a|b+',
  ];
  const random = seededRandom(23);
  const lists = [
    ...lines.map((line) => [line]),
    ...Array.from({ length: 60 }, () => Array.from({ length: 3 }, () => lines[random(lines.length)])),
  ];
  for (const ignore of lists) {
    const args = [
      '--git-dir=../repository',
      '--work-tree=.',
      'ls-files',
      '-oz',
      ...ignore.flatMap((line) => ['-x', line]),
    ];
    const expected = String(execFileSync('git', args, { cwd: path('in') }))
      .split('\0')
      .filter(Boolean);
    // git never lists a folder of its own name.
    expect(filesIn(await zipped(path('in'), { ignore: [...ignore, '.git'] })), ignore.join(' ')).toEqual(
      expected.sort(),
    );
  }
});

test('ignore also takes one glob, braces, and paths as programs make them', async () => {
  const { path } = workspace(TREE);
  const leftOut = async (ignore) => {
    const kept = filesIn(await zipped(path('in'), { ignore }));
    return NAMES.filter((name) => !kept.includes(name));
  };
  expect(await leftOut('{a,b}.env')).toEqual(['a.env', 'src/b.env']);
  expect(await leftOut(['./a.md', path('in/src/b.env'), 'src/[id].md'])).toEqual([
    'a.md',
    'src/b.env',
    'src/[id].md',
  ]);
  expect(await leftOut('# a.md\r\n\r\n/a.env \r\n/dist\n')).toEqual(['a.env', 'dist/x.js']);
  expect(await leftOut('@(a|keep).env')).toEqual(['a.env', 'keep.env']);
  const folder = relative('.', path('in'));
  expect(filesIn(await zipped(folder, { ignore: join(folder, 'a.md') }))).not.toContain('a.md');
  await expect(leftOut([/env/])).rejects.toThrow(/ignore must be a glob/);
});

test.each([
  [(name) => name.endsWith('.md'), ['a.md', 'src/[id].md', 'src/deep/.git/c.md']],
  [(name) => name.match(/\.js$/), ['dist/x.js', 'src/dist/y.js']],
  [(name) => !name.endsWith('/'), ['.env', 'a.env', 'a.md', 'keep.env']],
  [(name) => name === 'dist/' || name.endsWith('.js'), ['dist/x.js']],
  [(name) => name.startsWith('src/deep/'), ['src/deep/.git/c.md', 'src/deep/dist']],
  [(name) => name !== 'src/' && !/env$|admin/.test(name), ['a.md', 'dist/x.js']],
  [(name) => (name.endsWith('/') ? !name.endsWith('.git/') : name.endsWith('.md')), ['a.md', 'src/[id].md']],
])('the filter %s takes %j', async (filter, names) => {
  expect(filesIn(await zipped(workspace(TREE).path('in'), { filter }))).toEqual(names);
});

test('prefix goes before each name, and onEntry is told of each', async () => {
  const { path } = workspace({ 'in/d/a': prose(999), 'in/b': '', 'in/c': '' });
  const told = [];
  const archive = await zipped(path('in'), {
    prefix: 'app-1/',
    ignore: '/b',
    filter: (name) => name !== 'app-1/c',
    onEntry: async (entry) => told.push(entry),
  });
  expect(told).toMatchObject([
    { name: 'app-1/d/', type: 'folder' },
    { name: 'app-1/d/a', path: path('in/d/a'), size: 999 },
  ]);
  expect(await new ZipReader(archive).entries()).toMatchObject(told.map(({ path: _, ...entry }) => entry));
  await expect(zipped(path('in'), { prefix: '../up' })).rejects.toThrow(/relative path/);
  await expect(zipped(path('in'), { onEntry: () => Promise.reject(new Error('stop')) })).rejects.toThrow(
    'stop',
  );
});

describe('a stream as the target', () => {
  test('gets the bytes that a file gets, and is left out if it writes into the folder', async () => {
    const { path, read } = workspace({ 'in/a': prose(5e6), 'in/b': 'b' });
    await zipFolder(path('in'), path('file.zip'));
    const web = new TransformStream();
    const [body] = await Promise.all([buffer(web.readable), zipFolder(path('in'), web.writable)]);
    await zipFolder(path('in'), createWriteStream(path('in/self.zip')));
    expect([body, read('in/self.zip')].map((bytes) => bytes.equals(read('file.zip')))).toEqual([true, true]);
  });

  test('may be a response, which readZipStream reads as it comes, and whose client may hang up', async () => {
    const { path } = workspace({ 'in/a': 'a', 'in/b': noise(3e7) });
    const calls = [];
    const server = createServer((_, response) =>
      calls.push(
        zipFolder(path('in'), response, { level: 0 }).then(
          () => 'sent',
          ({ code }) => code,
        ),
      ),
    );
    onTestFinished(() => server.close().closeAllConnections());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const entries = async () =>
      readZipStream((await fetch(`http://127.0.0.1:${server.address().port}`)).body);
    const sizes = [];
    for await (const entry of await entries()) sizes.push((await entry.read()).length);
    for await (const _ of await entries()) break;
    expect([sizes, await Promise.all(calls)]).toEqual([
      [1, 3e7],
      ['sent', 'ERR_STREAM_PREMATURE_CLOSE'],
    ]);
  });

  test("gets chunks that are its own, and not views of buffers that held other calls' data", async () => {
    const chunks = [];
    const sink = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
    await zipFolder(workspace({ 'in/a': prose(5e6) }).path('in'), sink);
    const large = chunks.filter(({ length }) => length > 99_999);
    expect(new Set(large.map((chunk) => chunk.buffer.byteLength - chunk.length))).toEqual(new Set([0]));
  });

  test('fails its reader if the call fails before it writes', async () => {
    const { readable, writable } = new TransformStream();
    await expect(zipFolder(workspace().path('missing'), writable)).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(buffer(readable)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('is destroyed by an abort, even while it takes nothing', async () => {
    const controller = new AbortController();
    const stuck = new Writable({ write: () => controller.abort(new Error('enough')) });
    await expect(
      zipFolder(workspace({ 'in/a': noise(9e6) }).path('in'), stuck, { signal: controller.signal }),
    ).rejects.toThrow('enough');
    expect(stuck.destroyed).toBe(true);
  });
});

test('a pipe, or a file that changes, ends the call unless onError is told', async () => {
  const { path, shell } = workspace({ 'in/log': prose(5e6) });
  const append = () => appendFileSync(path('in/log'), 'x');
  await expect(zipFolder(path('in'), path('a.zip'), { onProgress: append })).rejects.toMatchObject({
    code: 'CHANGED',
  });
  await shell('mkfifo in/pipe');
  await expect(zipFolder(path('in'), path('a.zip'))).rejects.toMatchObject({ code: 'NOT_ARCHIVABLE' });
  await expect(
    zipFolder(path('in'), path('a.zip'), { onError: () => Promise.reject(new Error('no')) }),
  ).rejects.toThrow('no');
  const onError = vi.fn();
  expect(filesIn(await zipped(path('in'), { onError, onProgress: append }))).toEqual(['log']);
  expect(onError.mock.calls).toMatchObject([[{ code: 'NOT_ARCHIVABLE' }], [{ code: 'CHANGED' }]]);
});

test('the modes that Node makes up on Windows become usable ones', async () => {
  const { path } = workspace({ 'in/a': '' });
  mkdirSync(path('in/d'));
  for (const name of ['in/a', 'in/d']) chmodSync(path(name), 0o666);
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const archive = await zipped(path('in'), {}).finally(() => platform.mockRestore());
  expect((await new ZipReader(archive).entries()).map(({ mode }) => mode)).toEqual([0o644, 0o755]);
});

describe("other libraries' options are refused by name", () => {
  const archive = zip({ a: '' });
  const calls = {
    zip: (options) => zip({ a: '' }, options),
    ZipWriter: (options) => new ZipWriter(options),
    add: (options) => new ZipWriter().add('a', '', options),
    copy: (options) => buffer(new ZipWriter().copy(new ZipReader(archive), 'a', options).end()),
    unzip: (options) => unzip(archive, options),
    ZipReader: (options) => new ZipReader(archive, options),
    readZipStream: (options) => readZipStream(archive, options),
    salvageZip: (options) => salvageZip(archive, options),
    zipFolder: (options) => zipped(workspace(TREE).path('in'), options),
    extractZip: (options) => extractZip(new ZipReader(archive), workspace().path('out'), options),
  };
  const FOREIGN = {
    out: new Uint8Array(99),
    password: 'x',
    exclude: ['*.env'],
    dot: false,
    zlib: { level: 9 },
    base64: true,
    date: new Date(),
    dir: 'x',
  };
  test.each(Object.entries(calls))('by %s', async (_, call) => {
    for (const [name, value] of Object.entries(FOREIGN))
      await expect(async () => call({ [name]: value })).rejects.toThrow(
        new RegExp(`^${name} cannot be used here`),
      );
    await call({ password: undefined, mem: 8, lazyEntries: true });
  });

  test('and by methods that have none', () => {
    expect(() => new ZipWriter().addAll({}, { password: 'x' })).toThrow(/Encryption/);
    expect(() => new ZipWriter().end({ comment: 'x' })).toThrow(/takes no options/);
    expect(() => new ZipReader(archive).stream('a', { start: 1 })).toThrow(/takes no options/);
    expect(() => calls.add({ size: 0, mtime: 0, password: 'x' })).toThrow(/Encryption/);
  });

  test('and so is an async filter, which would take everything', async () => {
    for (const name of ['unzip', 'zipFolder', 'extractZip'])
      await expect(async () => calls[name]({ filter: async () => false })).rejects.toThrow(
        /must not be async/,
      );
  });
});
