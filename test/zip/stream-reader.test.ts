import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Bunzip2 } from '../../src/formats/bzip2/index.ts';
import { HuffkitError, readZipStream, ZipReader, zip } from '../../src/formats/zip/index.ts';
import { needs, workspace } from '../support/cli.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { craft, MIXED, numbers } from './craft.ts';

const {
  bytes: ARCHIVE,
  spans: SPANS,
  directoryStart,
} = craft(MIXED, { comment: 'a comment of some length' });
const CONTENTS = SPANS.map(({ name, content }) => [name, content]);

async function readAll(source, options?) {
  const found = [];
  for await (const entry of readZipStream(source, options))
    found.push([entry.name, Buffer.from(await entry.read())]);
  return found;
}

async function passAll(source, options?) {
  const entries = [];
  for await (const entry of readZipStream(source, options)) entries.push(entry);
  return entries;
}

/** Gives all chunks in one buffer, as a reader of files may. */
async function* reusing(bytes, sizes) {
  const shared = new Uint8Array(Math.max(...sizes));
  for (const chunk of chunked(bytes, sizes)) {
    shared.set(chunk);
    yield shared.subarray(0, chunk.length);
  }
}

test.each([[[1]], [[3, 29, 7]], [[1000]]])('every framing is read, in chunks of %j', async (sizes) => {
  expect(await readAll(reusing(ARCHIVE, sizes))).toEqual(CONTENTS);
});

test('it takes bytes, a Blob, a web stream and a Node stream, and gives chunks and streams', async () => {
  for (const source of [ARCHIVE, new Blob([ARCHIVE]), new Response(ARCHIVE).body, Readable.from(ARCHIVE)]) {
    const found = [];
    for await (const entry of readZipStream(source))
      found.push([entry.name, await buffer(found.length % 2 ? entry.chunks() : entry.stream())]);
    expect(found).toEqual(CONTENTS);
  }
  expect(() => readZipStream(new Response(ARCHIVE))).toThrow(/a response's body/);
  await expect(readAll(createReadStream('/no/such/file'))).rejects.toMatchObject({ code: 'ENOENT' });
});

test('entries that are passed over get their sizes, and at the end their modes, links and comments', async () => {
  const listed = await new ZipReader(ARCHIVE).entries();
  const members = ({ name, size, compressedSize, crc32, type, mode, comment, mtime, position }) => ({
    name,
    size,
    compressedSize,
    crc32,
    type,
    mode,
    comment,
    mtime,
    position,
  });
  expect((await passAll(reusing(ARCHIVE, [50]))).map(members)).toEqual(listed.map(members));
});

test('an entry comes before the rest has arrived, and leaving the loop cancels the source', async () => {
  const source = Readable.from(chunked(zip({ a: 'first', b: noise(3e6), c: 'last' }), [1000]), {
    highWaterMark: 1,
  });
  let given = 0;
  source.on('data', ({ length }) => (given += length)).pause();
  for await (const entry of readZipStream(source)) {
    expect(String(Buffer.from(await entry.read()))).toBe('first');
    break;
  }
  expect([given < 10_000, source.destroyed]).toEqual([true, true]);
});

test.each([0, 8])(
  'an entry of method %i may be left half read, and is then not taken for whole',
  async (method) => {
    const { bytes } = craft([
      { name: 'large', content: prose(3e6), method, descriptor: 16 },
      { name: 'next', content: 'x' },
    ]);
    const entries = readZipStream(bytes)[Symbol.asyncIterator]();
    const { value: large } = await entries.next();
    const chunks = large.chunks()[Symbol.asyncIterator]();
    await chunks.next();
    expect((await (await entries.next()).value.read()).length).toBe(1);
    await expect(chunks.next()).rejects.toThrow(/before the next is asked for/);
    await expect(large.read()).rejects.toThrow(/only once/);
    expect((await entries.next()).done).toBe(true);
  },
);

test('reads that are begun and awaited later all succeed', async () => {
  const reads = [];
  for await (const entry of readZipStream(reusing(ARCHIVE, [64]))) reads.push(entry.read());
  expect((await Promise.all(reads)).map((bytes) => Buffer.from(bytes))).toEqual(
    SPANS.map(({ content }) => content),
  );
});

test('stored data may hold what looks like its own descriptor', async () => {
  const start = noise(100);
  const content = Buffer.concat([
    start,
    numbers([4, 0x08074b50], [4, crc32(start) ^ 1], [4, 100], [4, 100]),
    noise(50),
  ]);
  expect(await readAll(craft([{ name: 'a', content, descriptor: 16 }]).bytes)).toEqual([['a', content]]);
});

test.each([
  [
    'a program before it',
    { prefix: Buffer.concat([Buffer.from('MZ PK\x03\x04\xff\xff PK\x05\x06', 'latin1'), noise(99)]) },
  ],
  ['offsets that do not count that program', { prefix: '#!/bin/sh\n', isAdjusted: false }],
  ['a directory in another order', { order: (records) => records.toReversed() }],
])('an archive with %s is read', async (_, options) => {
  expect(await readAll(craft(MIXED, options).bytes)).toEqual(CONTENTS);
});

test('what Info-ZIP and bsdtar write to a pipe is read, bzip2 on request', async () => {
  needs('zip', 'bsdtar');
  const files = { a: Buffer.from(prose(1.2e6)), b: Buffer.from(noise(999)), c: Buffer.alloc(0) };
  const { shell } = workspace(files);
  for (const line of [
    'zip - a b c',
    'zip -0 - a b c',
    'zip -Z bzip2 - a b c',
    'bsdtar --format zip -cf - a b c',
  ]) {
    const { bytes } = await shell(`${line} | cat`);
    expect(
      Buffer.compare(
        ...[await readAll(reusing(bytes, [5000]), { bzip2: Bunzip2 }), Object.entries(files)].map((pairs) =>
          Buffer.concat(pairs.flat().map((each) => Buffer.from(each))),
        ),
      ),
      line,
    ).toBe(0);
    if (line.includes('bzip2')) await expect(readAll(bytes)).rejects.toThrow(/set bzip2 to Bunzip2/);
  }
});

test('an encrypted entry is refused by itself, and the loop goes on', async () => {
  needs('zip');
  const { shell, read } = workspace({ secret: prose(999), plain: 'x' });
  await shell('zip -P word a.zip secret; zip a.zip plain');
  const outcomes = [];
  for await (const entry of readZipStream(read('a.zip')))
    outcomes.push(
      await entry.read().then(
        ({ length }) => length,
        ({ message }) => message,
      ),
    );
  expect(outcomes).toEqual([expect.stringMatching(/is encrypted/), 1]);
});

describe('the loop never ends without an error', () => {
  test('if the archive is cut, at any byte', async () => {
    for (
      let cut = 0;
      cut < ARCHIVE.length;
      cut += cut < directoryStart - 50 || FUZZ === 1 ? 1 + (cut % 3) : 1
    ) {
      const found = [];
      async function read() {
        for await (const entry of readZipStream(ARCHIVE.subarray(0, cut)))
          found.push([entry.name, Buffer.from(await entry.read())]);
      }
      await expect(read(), `${cut}`).rejects.toBeInstanceOf(HuffkitError);
      expect(found.map(([name, { length }]) => [name, length])).toEqual(
        SPANS.filter(({ end }) => end <= cut).map(({ name, content }) => [name, content.length]),
      );
      if (cut % 97 === 0)
        await expect(passAll(ARCHIVE.subarray(0, cut))).rejects.toBeInstanceOf(HuffkitError);
    }
  });

  const two = [
    { name: 'a', content: 'one' },
    { name: 'b', content: 'two' },
  ];
  const replaced = (bytes, text, other) =>
    Buffer.from(bytes.toString('latin1').replace(text, other), 'latin1');
  const hidden = craft([two[1]]).bytes.subarray(0, 34);
  test.each([
    [
      'an entry that is not listed',
      craft([two[0], { ...two[1], isUnlisted: true }]).bytes,
      /does not list the entry "b"/,
    ],
    [
      'another name',
      replaced(craft([{ name: 'good.txt' }]).bytes, 'good', 'evil'),
      /"evil.txt" about its name/,
    ],
    [
      'another checksum',
      flipBit(craft(two).bytes, 8 * (craft(two).directoryStart + 16)),
      /"a" about its crc32/,
    ],
    ['an entry before the first', craft(two, { prefix: hidden }).bytes, /does not list the entry "b"/],
    [
      'a header that was lost',
      replaced(craft(two).bytes, 'PK\x03\x04', 'XXXX'),
      /lists an entry "a" that was not/,
    ],
    ['a second archive', Buffer.concat([craft(two).bytes, craft([two[0]]).bytes]), /does not list/],
    ['a zeroed end', Buffer.from(craft(two).bytes).fill(0, craft(two).bytes.length - 18), /no directory/],
    ['no archive', prose(999), /not a ZIP archive/],
  ])('for %s', async (_, bytes, message) => {
    await expect(passAll(bytes)).rejects.toThrow(message);
  });

  test('if the caller catches the fault of an entry', async () => {
    async function swallow() {
      for await (const entry of readZipStream(flipBit(ARCHIVE, 8 * 100))) await entry.read().catch(() => {});
    }
    await expect(swallow()).rejects.toMatchObject({ code: 'CHECKSUM' });
  });

  test('past its limits', async () => {
    await expect(readAll(ARCHIVE, { maxEntries: 3 })).rejects.toThrow(/limit of 3/);
    await expect(readAll(ARCHIVE, { maxOutputLength: 4000 })).rejects.toThrow(/limit of 4000/);
    const longNames = craft(Array(30).fill({ name: 'n'.repeat(65_000) })).bytes;
    await expect(passAll(longNames, { maxEntries: 99 })).rejects.toThrow(/too large a directory/);
    async function* endless(start) {
      for (yield start; ; ) yield new Uint8Array(1e6);
    }
    await expect(passAll(endless(prose(9)))).rejects.toThrow(/not a ZIP/);
    await expect(passAll(endless(ARCHIVE))).rejects.toThrow(/Too much follows/);
  });
});

test('a mutated archive gives what ZipReader gives, or an error', async () => {
  const random = seededRandom(23);
  let agreed = 0;
  for (let trial = 0; trial < 1000 * FUZZ; trial++) {
    const bytes = flipBit(ARCHIVE, random(8 * ARCHIVE.length));
    const streamed = await readAll(bytes).catch(
      (error) => expect(error).toBeInstanceOf(HuffkitError) && undefined,
    );
    if (!streamed) continue;
    const reader = new ZipReader(bytes);
    expect((await reader.entries()).map(({ name }) => name)).toEqual(streamed.map(([name]) => name));
    expect(
      Buffer.concat(streamed.map(([, content]) => content)).equals(
        Buffer.concat(SPANS.map(({ content }) => content)),
      ),
    ).toBe(true);
    agreed++;
  }
  expect(agreed).toBeGreaterThan(20);
}, 0);

describeWithData('shared/conformance/zip', () => {
  const REFUSED = {
    // Their directories give wrong positions.
    'commons-compress/bla-stored-dd.zip': /does not list/,
    'commons-compress/bla-stored-dd-nosig.zip': /does not list/,
    'go/comment-truncated.zip': /comment is cut short/,
  };
  test.each(JSON.parse(readData('conformance/zip/manifest.json')))(
    '$file is read as by ZipReader',
    async ({ file }) => {
      const bytes = readData('conformance/zip', file);
      const found = [];
      async function read() {
        for await (const entry of readZipStream(reusing(bytes, [333]), { bzip2: Bunzip2 }))
          found.push([entry.position, entry.obstacle ?? crc32(await entry.read())]);
      }
      if (file in REFUSED) return expect(read()).rejects.toThrow(REFUSED[file]);
      await read();
      const listed = await new ZipReader(bytes, { bzip2: Bunzip2 }).entries();
      expect(new Map(found)).toEqual(
        new Map(listed.map((entry) => [entry.position, entry.obstacle ?? entry.crc32])),
      );
    },
  );
});
