import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import * as fflate from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import yauzl from 'yauzl';
import { HuffkitError, unzip, ZipReader, ZipWriter, zip } from '../../src/formats/zip/index.ts';
import { needs, workspace } from '../support/cli.ts';
import { FUZZ, flipBit, outcome, refusal } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { craft } from './craft.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const same = (a, b) => Buffer.compare(a, b) === 0;
const written = (writer) => buffer(Readable.from(writer.end()));
const CONTENTS = new Map([
  ['z.txt', prose(700_000)],
  ['10', noise(5000)],
  ['empty', new Uint8Array(0)],
  ['dir/', new Uint8Array(0)],
  ['dir/größe 世界.txt', prose(300)],
  ['__proto__', bytesOf('only a name')],
]);

async function byYauzl(archive) {
  const file = await promisify(yauzl.fromBuffer)(Buffer.from(archive), { lazyEntries: false });
  const entries = await new Promise((resolve, reject) => {
    const found = [];
    file
      .on('entry', (entry) => found.push(entry))
      .on('end', () => resolve(found))
      .on('error', reject);
  });
  const open = promisify(file.openReadStream.bind(file));
  return new Map(
    await Promise.all(entries.map(async (entry) => [entry.fileName, await buffer(await open(entry))])),
  );
}

async function checkByOthers(archive, contents) {
  needs('unzip', '7z', 'python3');
  const python = 'import sys, zipfile; sys.exit(zipfile.ZipFile("a.zip").testzip())';
  const { shell } = workspace({ 'a.zip': archive });
  expect(await shell(`unzip -tq a.zip && 7z t a.zip && python3 -c '${python}'`)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const theirs = fflate.unzipSync(archive, { filter: ({ name }) => name !== '__proto__' });
  for (const files of [unzip(archive), await byYauzl(archive)]) {
    expect([...files.keys()]).toEqual([...contents.keys()]);
    for (const [name, content] of contents)
      expect(
        same(files.get(name), content) && (name === '__proto__' || same(theirs[name], content)),
        name,
      ).toBe(true);
  }
}

describe('what is written is read by unzip, 7z, Python, yauzl and fflate', () => {
  test.each([0, 1, 6, 12])('at level %i', (level) =>
    checkByOthers(zip(CONTENTS, { level, mtime: 1.7e12, comment: 'héllo' }), CONTENTS),
  );

  test('from streams of unknown length', async () => {
    const [large, small] = [Buffer.concat(Array(7).fill(prose(700_000))), noise(999)];
    const writer = new ZipWriter()
      .add('node', Readable.from(chunked(large, [70_000])))
      .add('stored', () => new Blob([large]).stream(), { level: 0 })
      .add('blob', new Blob([small]))
      .add('text', Readable.from(['a\ud83d', '\ude00b']));
    const archive = new Uint8Array(await new Response(writer.end().readable).arrayBuffer());
    await checkByOthers(
      archive,
      new Map([
        ['node', large],
        ['stored', large],
        ['blob', small],
        ['text', bytesOf('a😀b')],
      ]),
    );
    expect((await new ZipReader(archive).entries()).map(({ method }) => method)).toEqual([8, 8, 0, 0]);
  });

  test('with more entries than 16 bits count, which alone brings Zip64', async () => {
    const pairs = Array.from({ length: 65_540 }, (_, index) => [`n${index}`, '']);
    const [wide, narrow] = [zip(pairs), zip(pairs.slice(0, 65_534))];
    expect([wide, narrow].map((archive) => Buffer.from(archive).includes('PK\x06\x06'))).toEqual([
      true,
      false,
    ]);
    expect(unzip(wide).size).toBe(65_540);
    const { shell } = workspace({ 'a.zip': wide });
    expect((await shell('unzip -l a.zip | tail -1')).stdout).toContain('65540 files');
  });
});

test('the bytes are the same from the writer, and in any time zone', async () => {
  const options = { mtime: new Date('2021-03-28T01:30:00Z') };
  const archive = zip(CONTENTS, options);
  for (const zone of ['Asia/Kathmandu', 'America/Los_Angeles']) {
    vi.stubEnv('TZ', zone);
    expect(same(await written(new ZipWriter(options).addAll(CONTENTS)), archive)).toBe(true);
    expect((await new ZipReader(archive).entries())[0].mtime).toEqual(options.mtime);
  }
  vi.unstubAllEnvs();
});

test('an EPUB begins as its standard demands', () => {
  const archive = zip({ mimetype: 'application/epub+zip', 'a.xhtml': 'x' }, { mtime: 0 });
  expect(Buffer.from(archive.subarray(30, 58)).toString()).toBe('mimetypeapplication/epub+zip');
});

test('each entry has its own options, and a copy keeps them and its data', async () => {
  const own = { mode: 0o750, mtime: new Date(2e12), comment: 'ünï' };
  const reader = new ZipReader(
    zip({ run: { data: prose(9000), level: 1, ...own }, link: { data: 'run', type: 'link' }, 'd/': {} }),
  );
  const writer = new ZipWriter({ level: 12 });
  for (const entry of await reader.entries())
    writer.copy(reader, entry, entry.name === 'run' ? { name: 'go' } : {});
  const copy = new ZipReader(await written(writer));
  const { compressedSize } = (await reader.entries())[0];
  expect(await copy.entries()).toMatchObject([
    { name: 'go', compressedSize, ...own },
    { type: 'link' },
    { type: 'folder', mode: 0o755 },
  ]);
  expect(await copy.read('go')).toEqual(prose(9000));
});

test('a writer reads its sources only as its output is taken, and fails as they do', async () => {
  let opened = 0;
  function* files() {
    for (;;) yield [`${opened++}`, noise(50_000)];
  }
  for await (const _ of new ZipWriter().addAll(files())) break;
  expect(opened).toBeLessThan(4);
  await expect(written(new ZipWriter().add('a', () => Promise.reject(new Error('gone'))))).rejects.toThrow(
    'gone',
  );
});

test.each([
  [() => zip({ '../a': '' }), /relative path/],
  [() => zip({ 'a\\b': '' }), /relative path/],
  [
    () =>
      zip([
        ['a', ''],
        ['a', ''],
      ]),
    /given twice/,
  ],
  [() => zip({ dir: { 'a.txt': 'x' } }), /write the name as "dir\/a.txt"/],
  [() => zip({ a: [noise(1), { level: 0 }] }), /\{ data, level \}/],
  [() => zip({ a: 5 }), /content of a must be/],
  [() => zip({ 'a/': 'x' }), /cannot have content/],
  [() => zip({ a: '' }, { password: 'x' }), /Encryption/],
  [() => zip({ a: '' }, { level: 13 }), /level must be/],
  [() => zip({ a: '' }, () => {}), /callback/],
  [() => new ZipWriter().end().add('a', ''), /after end/],
])('%s is refused', (call, message) => expect(call).toThrow(message));

describe('reading', () => {
  const archive = zip(CONTENTS);
  /** Changes a number in the directory's header of an entry. */
  function patched(bytes, index, offset, value, size = 4) {
    const copy = Buffer.from(bytes);
    let at = -1;
    for (let count = 0; count <= index; count++) at = copy.indexOf('PK\x01\x02', at + 1, 'latin1');
    copy.writeUIntLE(value, at + offset, size);
    return copy;
  }

  test('takes two reads to list, and one for a small entry', async () => {
    const big = zip(Array.from({ length: 3000 }, (_, index) => [`file ${index}`, prose(200, index)]));
    const source = vi.fn((position, length) => big.subarray(position, position + length));
    const reader = new ZipReader(source, { size: big.length });
    expect(await reader.entries()).toHaveLength(3000);
    expect(await reader.read('file 7')).toEqual(prose(200, 7));
    expect(source).toHaveBeenCalledTimes(3);
    expect(await buffer(new ZipReader((at) => big.subarray(at, at + 1)).stream('file 9'))).toEqual(
      Buffer.from(prose(200, 9)),
    );
  });

  test('passes over bytes before and after, but takes no stored archive for a cut one', () => {
    expect(unzip(Buffer.concat([noise(999), archive, noise(200_000)]))).toEqual(CONTENTS);
    const outer = zip({ 'inner.zip': { data: zip({ a: 'x' }), level: 0 }, b: noise(99) });
    expect([...unzip(outer).keys()]).toEqual(['inner.zip', 'b']);
    expect(refusal(() => unzip(outer.subarray(0, -30))).code).toBe('TRUNCATED');
  });

  test('nor for one whose start is a program, or is lost', () => {
    const inner = zip({ a: 'x' });
    const { bytes, spans } = craft(
      [
        { name: 'first.zip', content: inner },
        { name: 'inner.zip', content: inner },
        { name: 'b', content: noise(99) },
      ],
      { prefix: '#!/bin/sh\n' },
    );
    const headless = bytes.subarray(spans[1].dataStart - 9);
    for (const damaged of [bytes.subarray(0, spans[1].end), bytes.subarray(0, spans[2].end), headless])
      expect(refusal(() => unzip(damaged)).code).toBe('TRUNCATED');
  });

  test.each([undefined, 12, 16])(
    'a zeroed record is no empty file, with a descriptor of %s',
    (descriptor) => {
      const { bytes, directoryStart } = craft([{ name: 'a', content: prose(99), method: 8, descriptor }]);
      expect(refusal(() => unzip(bytes.fill(0, directoryStart + 16, directoryStart + 28))).message).toMatch(
        /has data/,
      );
    },
  );

  test('decodes names in the encoding that is named', async () => {
    const bytes = Buffer.from(zip({ ABCD: '' }));
    bytes.set([0x93, 0xfa, 0x96, 0x7b], bytes.lastIndexOf('ABCD'));
    expect([{}, { encoding: 'shift_jis' }].map((options) => [...unzip(bytes, options).keys()][0])).toEqual([
      'ô·û{',
      '日本',
    ]);
  });

  test('reads the Deflate64 of 7-Zip, whose matches reach past 32 KiB', async () => {
    needs('7z');
    const content = Buffer.concat([noise(50_000), noise(50_000), Buffer.alloc(300_000), prose(400_000)]);
    const { shell, read } = workspace({ big: content });
    await shell('7z a -tzip -mm=Deflate64 a.zip big');
    const reader = new ZipReader(read('a.zip'));
    const [{ method, compressedSize }] = await reader.entries();
    expect([method, compressedSize < zip({ content }).length - 40_000]).toEqual([9, true]);
    expect(same(await reader.read('big'), content) && same(unzip(read('a.zip')).get('big'), content)).toBe(
      true,
    );
  });

  test('refuses encrypted and split entries by name, and reads the others', async () => {
    needs('zip');
    const { shell, read } = workspace({ secret: 'x', big: noise(100_000), last: 'plain' });
    await shell('zip -P word a.zip secret; zip a.zip last; zip -s 64k b.zip big last');
    for (const [name, message] of [
      ['a.zip', /"secret" is encrypted/],
      ['b.zip', /"big" is in another part of a split/],
    ]) {
      expect(refusal(() => unzip(read(name))).message).toMatch(message);
      expect(unzip(read(name), { filter: ({ obstacle }) => !obstacle })).toEqual(
        new Map([['last', bytesOf('plain')]]),
      );
    }
    expect(refusal(() => unzip(read('b.z01'))).message).toMatch(/split archive/);
  });

  test.each([
    ['overlapping entries', patched(archive, 1, 42, 0), {}, 'CORRUPT', /overlaps/],
    [
      'a size that is too small',
      patched(archive, 0, 24, 10),
      {},
      'CHECKSUM',
      /more than its stated 10 bytes/,
    ],
    ['a size that is too large', patched(archive, 4, 24, 9e8), {}, 'CHECKSUM', /stated size/],
    ['a wrong checksum', patched(archive, 1, 16, 1), {}, 'CHECKSUM', /"10" does not match its CRC/],
    ['too much content', archive, { maxOutputLength: 700_000 }, 'OUTPUT_LIMIT', /limit of 700000/],
    ['too many entries', archive, { maxEntries: 5 }, 'OUTPUT_LIMIT', /limit of 5/],
    [
      'one name twice',
      Buffer.from(
        Buffer.from(zip({ one: '1', two: '2' }))
          .toString('latin1')
          .replaceAll('two', 'one'),
        'latin1',
      ),
      {},
      'FORMAT',
      /twice/,
    ],
    ['gzip', fflate.gzipSync(noise(9)), {}, 'FORMAT', /looks like gzip. Use gunzip/],
  ])('refuses %s', (_, bytes, options, code, message) => {
    expect(refusal(() => unzip(bytes, options))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test('a stream gives its last chunk only if all is verified', async () => {
    const chunks = [];
    const consume = async () => {
      for await (const chunk of new ZipReader(patched(archive, 0, 16, 1)).chunks('z.txt')) chunks.push(chunk);
    };
    await expect(consume()).rejects.toMatchObject({ code: 'CHECKSUM' });
    expect(Buffer.concat(chunks).length).toBeLessThan(700_000);
  });
});

test('a mutated archive gives contents that were in it, or an error, and both readers agree', async () => {
  needs('7z', 'zip');
  const contents = { a: prose(900), b: noise(60), c: new Uint8Array(0) };
  const { shell, read } = workspace(contents);
  await shell('7z a -tzip -mm=Deflate64 wide.zip a b c; zip -fz 64.zip a b c; zip -fd dd.zip a b c');
  const seeds = [zip(contents, { mtime: 1e12 }), ...['wide.zip', '64.zip', 'dd.zip'].map(read)];
  const random = seededRandom(16);
  for (let trial = 0; trial < 3000 * FUZZ; trial++) {
    let bytes = seeds[trial % seeds.length];
    for (let hits = 1 + random(3); hits > 0; hits--) {
      const [at, size] = [random(bytes.length), 1 + random(4)];
      bytes = [
        () => flipBit(bytes, 8 * at + random(8)),
        () => Uint8Array.from(bytes).fill(random(2) * 255, at, at + size),
        () =>
          Buffer.concat([
            bytes.subarray(0, at),
            noise(random(2) * size, trial),
            bytes.subarray(at + random(2) * size),
          ]),
      ][random(3)]();
    }
    const files = outcome(() => unzip(bytes));
    if (files instanceof HuffkitError) continue;
    const reader = new ZipReader(bytes);
    for (const entry of await reader.entries()) {
      const content = files.get(entry.name);
      expect(Object.values(contents).some((each) => same(each, content))).toBe(true);
      expect(await reader.read(entry)).toEqual(content);
    }
  }
}, 0);

test.each([[['a.txt', 'b.txt']], [new Set(['ab'])], [[['a.txt', 'text', { level: 0 }]]]])(
  '%j is refused as no list of pairs',
  async (files) => {
    expect(() => zip(files)).toThrow(/must be a pair/);
    await expect(buffer(new ZipWriter().addAll(files).end())).rejects.toThrow(/must be a pair/);
  },
);
