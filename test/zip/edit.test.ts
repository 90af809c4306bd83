// Changing an archive that may be the only copy.
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { unzip, ZipReader, ZipWriter, zip } from '../../src/formats/zip/index.ts';
import { withOffset } from '../../src/formats/zip/write/archive.ts';
import { needs, workspace } from '../support/cli.ts';
import { flipBit } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { noise, prose } from '../support/random.ts';
import { craft, dissect, field, MIXED, numbers, recordsOf } from './craft.ts';

const namesIn = (archive) => [...unzip(archive).keys()];
const text = (bytes) => String(Buffer.from(bytes));
/** A Shift-JIS name, a DOS time, and fields that nobody knows. */
const FOREIGN = {
  name: Buffer.from([0x93, 0xfa, 0x96, 0x7b]),
  content: 'old',
  system: 0,
  extra: field(0x7777, 'central'),
  localExtra: field(0x7778, 'local'),
  comment: Buffer.from([0x82, 0xa0]),
};

/** Runs `code` in the command's process each time that it calls the function `name` of node:fs. */
const hook = (name, code) => `const fs = require('node:fs'), real = fs.${name};
  fs.${name} = (...args) => { ${code}; return real(...args); };
  require('node:module').syncBuiltinESMExports();`;
const HOOKED = "NODE_OPTIONS='-r ./hook.cjs' huffkit";

describeWithData('shared/conformance/zip', () => {
  const REFUSED = {
    // Their directories put the archive's start in the middle of an entry.
    'commons-compress/bla-stored-dd.zip': /only holds one/,
    'commons-compress/bla-stored-dd-nosig.zip': /only holds one/,
    'commons-compress/archive_with_trailer.zip': /other data follows/,
    'go/readme.zip': /other data follows/,
    'go/test-prefix.zip': /only holds one/,
    'go/comment-truncated.zip': /comment is cut short/,
    'go/test-trailing-junk.zip': /other data follows/,
  };
  test.each(JSON.parse(readData('conformance/zip/manifest.json')))(
    '$file keeps its bytes through an add and a delete',
    async ({ file }) => {
      const original = readData('conformance/zip', file);
      const { run, read } = workspace({ 'a.zip': original, 'added.txt': prose(999) });
      const adding = await run(['zip', 'a.zip', 'added.txt']);
      if (file in REFUSED)
        return expect([adding.status, adding.stderr, read('a.zip').equals(original)]).toEqual([
          1,
          expect.stringMatching(REFUSED[file]),
          true,
        ]);
      const before = dissect(original);
      expect(dissect(read('a.zip'))).toEqual({ ...before, entries: [...before.entries, expect.anything()] });
      expect(await new ZipReader(read('a.zip')).read('added.txt')).toEqual(prose(999));
      expect((await run(['zip', '-d', 'a.zip', 'added.txt'])).status).toBe(0);
      expect(dissect(read('a.zip'))).toEqual(before);
    },
  );
});

test.each([
  ['alone', {}],
  ['behind a #! line', { prefix: '#!/usr/bin/env python3\n' }],
  [
    'behind a program that its offsets do not count',
    { prefix: Buffer.concat([Buffer.from('MZ'), noise(999)]), isAdjusted: false },
  ],
  ['whose directory has another order', { order: (records) => records.toReversed() }],
])(
  'replacing and deleting in an archive %s moves the other entries, and changes none',
  async (_, options) => {
    const entries = [
      ...MIXED.slice(0, 4),
      { ...MIXED[6], gap: 'a signing block' },
      FOREIGN,
      ...MIXED.slice(7),
    ];
    const original = craft(entries, { comment: Buffer.from([0xff, 0x82]), ...options }).bytes;
    const { shell, read } = workspace({ 'a.pyz': original, stored: 'new' });
    expect(
      await shell("export TZ=Asia/Tokyo; huffkit zip -q a.pyz stored && huffkit zip -qd a.pyz 'deflated-16'"),
    ).toMatchObject({ status: 0, stderr: '' });
    const [before, after] = [dissect(original), dissect(read('a.pyz'))];
    const nameOf = ({ record }) => record.toString('latin1', 46, 46 + record.readUInt16LE(28));
    const expected = before.entries
      .filter((entry) => nameOf(entry) !== 'deflated-16')
      .map((entry) => {
        if (nameOf(entry) === 'stored') return expect.anything();
        return nameOf(entry) === 'deflated-12'
          ? { ...entry, local: Buffer.concat([entry.local, Buffer.from('a signing block')]) }
          : entry;
      });
    expect(after).toEqual({ ...before, entries: expected });
    expect(text(unzip(read('a.pyz')).get('stored'))).toBe('new');
  },
);

test('a Python application still runs, and keeps its mode', async () => {
  needs('python3');
  const { shell, path } = workspace({ 'app/__main__.py': 'import more', 'more.py': 'print("ran")' });
  await shell('python3 -m zipapp app -p "/usr/bin/env python3"; chmod 775 app.pyz');
  expect((await shell('umask 077; huffkit zip -q app.pyz more.py && rm more.py && ./app.pyz')).stdout).toBe(
    'ran\n',
  );
  expect(statSync(path('app.pyz')).mode & 0o777).toBe(0o775);
});

test.each([
  ['a tar that ends in a ZIP', 'tar cf file.x n.txt a.zip', /only holds one/],
  ['an old tar', 'tar --format=v7 -cf file.x a.zip', /only holds one/],
  [
    'a tar without its padding',
    'tar cf - a.zip | head -c $((512 + $(stat -c %s a.zip))) > file.x',
    /only holds one/,
  ],
  ['an ar archive', "(printf '!<arch>\\n'; cat a.zip) > file.x", /only holds one/],
  ['a browser extension', "(printf 'Cr24\\3\\0\\0\\0'; cat a.zip) > file.x", /only holds one/],
  ['two joined archives', 'zip -q b.zip n.txt; cat b.zip a.zip > file.x', /only holds one/],
  [
    'an archive that is cut after one that it stores',
    'zip -q0X b.zip a.zip; head -c $((35 + $(stat -c %s a.zip))) b.zip > file.x',
    /cut short/,
  ],
  ['an archive with data after it', 'cat a.zip n.txt > file.x', /other data follows/],
  ['an archive whose end was zeroed', '(head -c -18 a.zip; head -c 18 /dev/zero) > file.x', /salvage/],
  [
    'the last part of a split archive',
    'head -c 99999 /dev/urandom > r; zip -qs 64k s.zip r n.txt; mv s.zip file.x',
    /zip -s 0/,
  ],
  ['an empty file', 'touch file.x', /not a ZIP/],
])('%s is refused, and stays as it is', async (_, make, message) => {
  needs('zip', 'tar');
  const { shell, read } = workspace({ 'a.zip': zip({ a: prose(9999) }), 'n.txt': 'note' });
  await shell(make);
  const before = read('file.x');
  expect(await shell('huffkit zip file.x n.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(read('file.x').equals(before)).toBe(true);
});

test('a link to an archive stays a link, even one that leads to nothing yet', async () => {
  const { shell, path, read } = workspace({ 'real/a.zip': zip({ a: '' }), b: '' });
  for (const name of ['a.zip', 'new.zip']) symlinkSync(`real/${name}`, path(name));
  await shell('huffkit zip a.zip b; huffkit zip new.zip b');
  expect(
    ['a.zip', 'new.zip'].map((name) => [
      lstatSync(path(name)).isSymbolicLink(),
      namesIn(read(`real/${name}`)),
    ]),
  ).toEqual([
    [true, ['a', 'b']],
    [true, ['b']],
  ]);
});

describe('of commands that change one archive at once', () => {
  test.each([true, false])('each that succeeds has its entry, with an archive before: %s', async (exists) => {
    const names = ['0', '1', '2', '3'];
    const files = Object.fromEntries(names.map((name) => [name, noise(1e6, Number(name))]));
    const { run, read, list } = workspace({ ...files, ...(exists && { 'a.zip': zip({ old: 'x' }) }) });
    const results = await Promise.all(names.map((name) => run(['zip', '-q', 'a.zip', name])));
    const added = names.filter((name) => results[name].status === 0);
    expect(namesIn(read('a.zip')).sort()).toEqual([...added, ...(exists ? ['old'] : [])]);
    for (const { status, stderr } of results)
      expect(stderr).toMatch(status === 0 ? /^$/ : /Another program .* Try again/);
    expect(list()).toEqual([...names, 'a.zip']);
  });

  test.each([
    ['while the first writes', 'fsync', 'second'],
    ['between the check and the rename of the first', 'renameSync', 'first'],
  ])('one fails if the second runs %s', async (_, call, winner) => {
    const second =
      "require('node:child_process').spawnSync(process.execPath, [process.argv[1], 'zip', '-qm', 'a.zip', 'second'], { env: {}, stdio: 'inherit' })";
    const { shell, read, list } = workspace({
      'a.zip': zip({ old: '' }),
      first: '',
      second: '',
      'hook.cjs': hook(call, `if (!global.done) global.done = ${second}`),
    });
    expect((await shell(`${HOOKED} zip -qm a.zip first`)).stderr).toMatch(/a.zip: Another program/);
    expect(namesIn(read('a.zip'))).toEqual(['old', winner]);
    expect(list()).toEqual(['a.zip', 'first', 'hook.cjs', 'second'].filter((name) => name !== winner));
  });
});

describe('-m', () => {
  test('removes nothing if the archive cannot be written, and syncs it before it removes', async () => {
    const log = `${hook('fsync', "console.log('sync')")}\n{${hook('unlinkSync', "if (args[0] === 'big') console.log('remove')")}}`;
    const { shell, list } = workspace({ big: noise(99_999), 'hook.cjs': log });
    expect((await shell("trap '' XFSZ; ulimit -f 9; huffkit zip -m a.zip big")).stderr).toMatch(
      /Cannot write/,
    );
    expect(list()).toEqual(['big', 'hook.cjs']);
    expect((await shell('huffkit zip -m - big > /dev/null')).status).toBe(2);
    expect((await shell(`${HOOKED} zip -m a.zip big`)).stdout).toBe('sync\nsync\nremove\n');
  });

  test('keeps a file that changed after it was read', async () => {
    const { shell, read, list } = workspace({
      a: 'old',
      b: 'b',
      'hook.cjs': hook('fsync', "fs.writeFileSync('a', 'new')"),
    });
    expect(await shell(`${HOOKED} zip -m o.zip a b`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a: Changed/),
    });
    expect([list(), text(read('a'))]).toEqual([['a', 'hook.cjs', 'o.zip'], 'new']);
  });

  test('with -u, keeps a file whose entry is damaged or has other content', async () => {
    const archive = zip({ damaged: noise(99), other: 'old', same: 'x' }, { mtime: Date.now() + 9e6 });
    const { shell, list } = workspace({
      'a.zip': flipBit(archive, 8 * 80),
      damaged: noise(99),
      other: 'new',
      same: 'x',
    });
    expect((await shell('huffkit zip -um a.zip damaged other same')).status).toBe(1);
    expect(list()).toEqual(['a.zip', 'damaged', 'other']);
  });
});

describe('a file that cannot be archived', () => {
  test('draws a warning, and the rest goes in', async () => {
    const { shell, read, path } = workspace({ 'd/a': 'a', 'd/b\\c': 'b' });
    writeFileSync(Buffer.concat([Buffer.from(path('d/caf')), Buffer.from([0xe9])]), '');
    const { status, stderr } = await shell(
      'mkfifo d/pipe; ln -s nowhere d/dangling; ln -s . d/loop; huffkit zip -qr o.zip d',
    );
    expect([status, stderr.match(/(?<=d\/)\w+(?=.*left out)/g), namesIn(read('o.zip'))]).toEqual([
      0,
      ['caf', 'dangling', 'loop', 'pipe'],
      ['d/', 'd/a', 'd/b\\c'],
    ]);
  });

  test.each([9, 5e6])(
    'keeps its earlier entry, if one of %i bytes is swapped for a pipe after it was listed',
    async (size) => {
      const swap =
        "if (String(args[0]).endsWith('.tmp')) require('node:child_process').execSync('rm a; mkfifo a')";
      const { shell, read } = workspace({
        'o.zip': zip({ a: 'old' }),
        a: Buffer.alloc(size),
        b: 'b',
        'hook.cjs': hook('openSync', swap),
      });
      expect(await shell(`${HOOKED} zip -q o.zip a b`)).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(/a: Not a regular file/),
      });
      expect([...unzip(read('o.zip')).values()].map(text)).toEqual(['old', 'b']);
    },
  );
});

test.each([
  ['shrinks', prose(5e6)],
  ['does not shrink', noise(5e6)],
])('a large file that %s, and grows while it is read, is reported and not removed', async (_, content) => {
  const { shell, read, list } = workspace({
    log: content,
    'hook.cjs': hook(
      'read',
      "if (args[3] > 9e5 && (global.count = (global.count ?? 0) + 1) % 5 === 2) fs.appendFileSync('log', 'more')",
    ).replace(
      "require('node:module')",
      "Object.getOwnPropertySymbols(real).forEach((key) => fs.read[key] = real[key]); require('node:module')",
    ),
  });
  expect((await shell(`${HOOKED} zip -qm --threads 1 o.zip log`)).stderr).toMatch(
    /log: Changed while it was being read/,
  );
  expect([list(), Buffer.compare(unzip(read('o.zip')).get('log').subarray(0, 5e6), content)]).toEqual([
    ['hook.cjs', 'log', 'o.zip'],
    0,
  ]);
});

test('a small file that changes each time that it is read is reported', async () => {
  const { shell } = workspace({
    db: noise(4321),
    'hook.cjs': hook('readSync', "if (args[3] > 4320 && args[3] < 4330) fs.appendFileSync('db', 'x')"),
  });
  expect((await shell(`${HOOKED} zip -q o.zip db`)).stderr).toMatch(/db: Changed while it was being read/);
});

test('on Unix, a file may be named like a drive', async () => {
  const { shell, read } = workspace({ 'c:': '' });
  await shell('huffkit zip o.zip c:');
  expect(namesIn(read('o.zip'))).toEqual(['c:']);
});

test('an archive that is redirected into its own folder leaves itself out', async () => {
  const { shell, read } = workspace({ a: 'a' });
  await shell('huffkit zip -r - . > out.zip');
  expect(namesIn(read('out.zip'))).toEqual(['a']);
});

describe('times', () => {
  test('the command writes the DOS time as local, as Info-ZIP does', async () => {
    needs('zip');
    const { shell, read, path } = workspace({ a: '' });
    utimesSync(path('a'), 0, new Date('2020-06-15T03:00:00Z'));
    await shell('export TZ=Asia/Tokyo; huffkit zip ours a; zip theirs a');
    expect([read('ours.zip').readUInt32LE(10), read('theirs.zip').readUInt32LE(10)]).toEqual([
      0x50cf6000, 0x50cf6000,
    ]);
  });

  test('--reproducible depends on no zone, time, umask or order, and honours SOURCE_DATE_EPOCH', async () => {
    const { shell, read, path } = workspace({ 'd/a': 'a', 'd/run': 'b' });
    chmodSync(path('d/run'), 0o755);
    await shell(`TZ=Asia/Tokyo huffkit zip -r --reproducible 1.zip d; chmod -R go= d; touch -d 2001-01-01 d/*
      TZ=America/Lima huffkit zip --reproducible 2.zip d/run d/a d
      SOURCE_DATE_EPOCH=1700000001 huffkit zip -r --reproducible 3.zip d`);
    expect(read('1.zip').equals(read('2.zip'))).toBe(true);
    expect(await new ZipReader(read('3.zip')).entries()).toMatchObject(
      [0o755, 0o644, 0o755].map((mode) => ({ mode, mtime: new Date(1700000001000) })),
    );
    expect((await shell('SOURCE_DATE_EPOCH=today huffkit zip -r --reproducible 4.zip d')).stderr).toMatch(
      /SOURCE_DATE_EPOCH must/,
    );
    expect(readdirSync(path('.'))).not.toContain('4.zip');
  });
});

test('ZipWriter.copy keeps the fields that it is not asked to change', async () => {
  const reader = new ZipReader(craft([FOREIGN]).bytes, { encoding: 'cp932' });
  const copy = async (changes) =>
    dissect(await buffer(Readable.from(new ZipWriter().copy(reader, '日本', changes).end()))).entries[0];
  const [{ record, local }] = dissect(craft([FOREIGN]).bytes).entries;
  // The versions at the start are the writer's own.
  expect([(await copy({})).record.subarray(8), (await copy({})).local.subarray(6)]).toEqual([
    record.subarray(8),
    local.subarray(6),
  ]);
  const renamed = await copy({ name: 'é' });
  expect([text(renamed.record.subarray(46)), renamed.record.readUInt32LE(12)]).toEqual([
    `é${FOREIGN.extra}あ`,
    record.readUInt32LE(12),
  ]);
  expect(
    (await copy({ mtime: 0 })).record.includes(
      Buffer.concat([FOREIGN.name, FOREIGN.extra, field(0x5455, [1, 0, 0, 0, 0])]),
    ),
  ).toBe(true);
});

test('a record that moves past 4 GiB gains a Zip64 offset, after any sizes', () => {
  const other = field(0x7777, 'x');
  const recordOf = (extra, size, offset) =>
    new Uint8Array(
      recordsOf({ name: 'a', comment: 'c', extra }, { crc: 0, size, compressedSize: 9 }, offset).record,
    );
  const wide = (...values) => Buffer.concat([field(1, numbers(...values.map((value) => [8, value]))), other]);
  const moved = (record, offset) => withOffset(record, offset).subarray(8);
  expect(moved(recordOf(other, 9, 7), 5e9)).toEqual(recordOf(wide(5e9), 9, 0xffffffff).subarray(8));
  expect(moved(recordOf(wide(6e9), 0xffffffff, 7), 5e9)).toEqual(
    recordOf(wide(6e9, 5e9), 0xffffffff, 0xffffffff).subarray(8),
  );
  expect(moved(recordOf(wide(6e9, 5e9), 0xffffffff, 0xffffffff), 7)).toEqual(
    recordOf(wide(6e9, 7), 0xffffffff, 0xffffffff).subarray(8),
  );
});
