// Extraction of what people really have, and of what is meant to do harm.
import { existsSync, linkSync, readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { Bunzip2, bunzip2 } from '../../dist/bzip2.js';
import { extractZip } from '../../dist/node.js';
import { unzip, ZipReader, zip } from '../../dist/zip.js';
import { needs, workspace } from '../support/cli.ts';
import { flipBit } from '../support/codec.ts';
import { noise, prose } from '../support/random.ts';
import { craft, MIXED } from './craft.ts';

const below = (folder) => readdirSync(folder, { recursive: true }).sort();
const archiveOf = (...entries) => ({ 'a.zip': craft(entries).bytes });

test('the archive itself is never replaced, by whatever name', async () => {
  const files = archiveOf(
    ...['a.zip', 'hard.zip', 'soft.zip', 'fine'].map((name) => ({ name, content: 'x' })),
  );
  const { shell, path, read } = workspace(files);
  linkSync(path('a.zip'), path('hard.zip'));
  symlinkSync('a.zip', path('soft.zip'));
  for (const line of ['unzip -o a.zip', 'unzip -o soft.zip', 'unzip -o - < a.zip']) {
    const { status, stderr } = await shell(`huffkit ${line}`);
    expect([status, stderr.match(/replace the archive itself/g).length]).toEqual([1, 3]);
  }
  const file = await open(path('a.zip'));
  for (const from of [path('a.zip'), new ZipReader(file)])
    await expect(extractZip(from, path('.'), { overwrite: true })).rejects.toMatchObject({
      code: 'SAME_FILE',
    });
  await file.close();
  expect([read('soft.zip').equals(files['a.zip']), String(read('fine'))]).toEqual([true, 'x']);
});

test.each([99, 9e6])(
  'a file of %i bytes has only a temporary name if the command is killed in its first write',
  async (size) => {
    const hook = `const fs = require('node:fs');
    fs.writev = fs.writeSync = () => process.kill(process.pid, 'SIGKILL');
    require('node:module').syncBuiltinESMExports();`;
    const { shell, path } = workspace({ 'a.zip': zip({ file: Buffer.alloc(size) }), 'hook.cjs': hook });
    await shell("NODE_OPTIONS='-r ./hook.cjs' huffkit unzip a.zip -d out");
    expect(below(path('out'))).toEqual([expect.stringMatching(/^\.huffkit-\w+\.tmp$/)]);
  },
);

describe('limits', () => {
  const claims = (count) =>
    archiveOf(...Array.from({ length: count }, (_, index) => ({ name: `${index}`, method: 8, size: 4e9 })));

  test('by default, a small archive may give 8 GiB, and nothing is written if it states more', async () => {
    const { run, path, list } = workspace(claims(3));
    await expect(extractZip(path('a.zip'), path('out'))).rejects.toThrow(/limit of 8589934592 bytes/);
    expect((await run(['unzip', 'a.zip', '-d', 'out'])).stderr).toMatch(
      /limit of 8589934592 bytes.*--max-output/,
    );
    expect(list()).toEqual(['a.zip']);
    await expect(extractZip(path('a.zip'), path('out'), { maxOutputLength: Infinity })).rejects.toThrow(
      /stated size/,
    );
  });

  test('those of a reader hold, and so do those given beside it', async () => {
    const { path } = workspace();
    const archive = zip({ a: prose(600), b: prose(600) });
    for (const limits of [{ maxOutputLength: 999 }, { maxEntries: 1 }])
      for (const [own, beside] of [
        [limits, {}],
        [{}, limits],
      ])
        await expect(extractZip(new ZipReader(archive, own), path('out'), beside)).rejects.toMatchObject({
          code: 'OUTPUT_LIMIT',
        });
    await expect(extractZip(new ZipReader(archive), path('out'), { encoding: 'cp932' })).rejects.toThrow(
      /Give it to the ZipReader/,
    );
  });

  test('a name may be 256 folders deep', async () => {
    const { run, path } = workspace(
      archiveOf({ name: `${'a/'.repeat(255)}x` }, { name: `${'b/'.repeat(9000)}x` }),
    );
    expect((await run(['unzip', 'a.zip', '-d', 'out'])).stderr).toMatch(/deeper than the limit of 256/);
    expect([readdirSync(path('out')), existsSync(path(`out/${'a/'.repeat(255)}x`))]).toEqual([['a'], true]);
  });

  test('finding an entry does not go through all others of its name', async () => {
    const reader = new ZipReader(craft(Array(3000).fill({ name: 'a' })).bytes);
    let looks = 0;
    for (const { name, position } of await reader.entries()) {
      const counted = {
        name,
        get position() {
          looks++;
          return position;
        },
      };
      await reader.read(counted);
    }
    expect(looks).toBeLessThan(5 * 3000);
  });
});

test('names are taken as Info-ZIP takes them', async () => {
  needs('unzip');
  const { shell, path } = workspace(
    archiveOf(
      { name: '/', mode: 0o40755 },
      { name: '/docs/a.txt', content: 'a' },
      { name: 'twice', content: 'first' },
      { name: 'twice', content: 'last' },
      { name: 'Q: notes.txt' },
      { name: 'a\\b.txt' },
      { name: 'dos\\c.txt', system: 0 },
    ),
  );
  await shell('unzip -o a.zip -d theirs');
  const { status, stderr } = await shell('huffkit unzip -qo a.zip -d ours && diff -r ours theirs');
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^.*docs\/a.txt: Extracted without the \/.*\n.*twice: Replaced.*\n$/),
  ]);
  expect(below(path('ours'))).toEqual([
    'Q: notes.txt',
    'a\\b.txt',
    'docs',
    'docs/a.txt',
    'dos',
    'dos/c.txt',
    'twice',
  ]);
  expect(await shell('huffkit unzip a.zip -d once; cat once/twice')).toMatchObject({
    stdout: 'first',
    stderr: expect.stringMatching(/same name/),
  });
});

test('a folder may be marked by its mode alone', async () => {
  const { path } = workspace(archiveOf({ name: 'd', mode: 0o40755 }, { name: 'd/a' }));
  await extractZip(path('a.zip'), path('out'));
  expect(below(path('out'))).toEqual(['d', 'd/a']);
});

test.each([
  ['cp932', '日本語①'],
  ['cp936', '中文镕'],
  ['cp949', '한글'],
  ['cp950', '中文碁'],
  ['cp850', 'Ångström Øl'],
  ['cp852', 'Łódź Žluť'],
  ['cp866', 'Привет'],
  ['cp949', '똠방', 'the command'],
  ['cp857', 'İğne', 'the command'],
])('%s is read, as in %s', async (encoding, name, only) => {
  needs('python3');
  const { bytes } = await workspace().shell(
    `python3 -c 'import sys; sys.stdout.buffer.write("${name}".encode("${encoding}"))'`,
  );
  const files = archiveOf({ name: bytes, system: 0 });
  expect((await workspace(files).run(['unzip', '-Z1', '-O', encoding, 'a.zip'])).stdout).toBe(`${name}\n`);
  if (!only) expect([...unzip(files['a.zip'], { encoding }).keys()]).toEqual([name]);
});

test('bzip2 entries are read by the command and extractZip, and by unzip on request', async () => {
  needs('zip');
  const files = { 'in/small': prose(999), 'in/large': Buffer.concat(Array(5).fill(prose(1e6))) };
  const { shell, path, read } = workspace(files);
  await shell('cd in; zip -Z bzip2 ../a.zip small large');
  await extractZip(path('a.zip'), path('node'));
  await extractZip(new ZipReader(read('a.zip')), path('reader'));
  expect(
    (await shell('huffkit unzip a.zip -d cli && for d in cli node reader; do diff -r in $d || exit; done'))
      .status,
  ).toBe(0);
  expect(unzip(read('a.zip'), { bzip2: Bunzip2 }).get('small')).toEqual(files['in/small']);
  expect(() => unzip(read('a.zip'))).toThrow(/set bzip2 to Bunzip2/);
  expect(() => unzip(read('a.zip'), { bzip2: bunzip2 })).toThrow(/must be the class/);
  expect(() => unzip(flipBit(read('a.zip'), 8 * 300), { bzip2: Bunzip2 })).toThrow(/"small" is damaged/);
  expect((await shell('huffkit inspect a.zip --entry small')).stdout).toMatch(/bzip2/);
});

test('the last part of a split archive says how to join the parts, which works', async () => {
  needs('zip');
  const { shell } = workspace({ big: noise(99_999), last: 'x' });
  const { stderr } = await shell('zip -qs 64k parts.zip big last; huffkit unzip -t parts.zip');
  expect(
    (await shell(`${/zip -s 0 .*whole.zip/.exec(stderr)[0]} && huffkit unzip -t whole.zip`)).status,
  ).toBe(0);
});

test('strip takes folders off, and onEntry is told of each path once it is there', async () => {
  const { path } = workspace({
    'a.zip': zip({ 'app/': {}, 'app/src/a': 'a', 'app/up': { data: '../out', type: 'link' }, 'app/b': 'b' }),
  });
  const [told, onError] = [[], vi.fn()];
  async function onEntry({ name }, written) {
    await setTimeout(5);
    told.push([name, written.slice(written.indexOf('/out/')), existsSync(written)]);
  }
  await extractZip(path('a.zip'), path('out'), { strip: 1, onEntry, onError });
  expect(told).toEqual([
    ['app/src/a', '/out/src/a', true],
    ['app/b', '/out/b', true],
  ]);
  expect(onError.mock.calls).toMatchObject([[{ code: 'UNSAFE_PATH' }, { name: 'app/up' }]]);
});

test.each([0, 17e6])(
  'an archive with %i more bytes comes through a pipe with its modes and links',
  async (size) => {
    const archive = craft(
      [...MIXED, { name: 'unlisted', isUnlisted: true }, { name: 'big', content: Buffer.alloc(size) }],
      { prefix: '#!/bin/sh\n' },
    );
    const { shell, path, list } = workspace({ 'a.zip': archive.bytes });
    const line =
      'cat a.zip | TMPDIR=/nowhere huffkit unzip -q - -d piped && huffkit unzip -q a.zip -d file && diff -r file piped';
    expect(await shell(line)).toMatchObject({ status: 0, stderr: '' });
    expect([
      readlinkSync(path('piped/link')),
      statSync(path('piped/dir/deflated')).mode & 0o100,
      list(),
    ]).toEqual(['stored', 0o100, ['a.zip', 'file', 'piped']]);
    expect((await shell('cat a.zip | huffkit unzip -Z1 - | tail -1')).stdout).toBe('big\n');
  },
);

test('test takes an archive through a pipe', async () => {
  expect(await workspace().run(['test'], zip({ a: prose(999) }))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/OK/),
  });
});
