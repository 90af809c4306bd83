// What we write, as read by programs that go from front to back and never see the directory.
import { spawnSync } from 'node:child_process';
import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { salvageZip, ZipReader, ZipWriter, zip } from '../../src/formats/zip/index.ts';
import { needs, workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';
import { craft, MIXED } from './craft.ts';

const written = (writer) => buffer(Readable.from(writer.end()));
const FILES = {
  small: prose(999),
  empty: new Uint8Array(0),
  text: Buffer.concat(Array(5).fill(prose(1e6))),
  photo: noise(4.5e6),
};

const JAVA = `public class Read {
  public static void main(String[] args) throws Exception {
    for (String name : args) {
      var in = new java.util.zip.ZipInputStream(new java.io.BufferedInputStream(new java.io.FileInputStream(name)));
      for (java.util.zip.ZipEntry entry; (entry = in.getNextEntry()) != null; ) in.transferTo(System.out);
    }
    System.out.flush();
  }
}`;

describe('every way of writing is read', () => {
  async function archives() {
    const each = (source, level) =>
      written(
        new ZipWriter({ level }).addAll(Object.entries(FILES).map(([name, data]) => [name, source(data)])),
      );
    const made = { 'whole.zip': zip(FILES), 'salvaged.zip': (await salvageZip(craft(MIXED).bytes)).data };
    for (const level of [0, 1]) {
      made[`stream-${level}.zip`] = await each((data) => Readable.from([data]), level);
      made[`blob-${level}.zip`] = await each((data) => new Blob([data]), level);
    }
    const space = workspace({ ...FILES, ...made, 'Read.java': JAVA });
    await space.shell(
      'for level in 0 1; do huffkit zip -$level - small empty text photo | cat > command-$level.zip; done',
    );
    const names = [...Object.keys(made), 'command-0.zip', 'command-1.zip'];
    const contentOf = (name) =>
      Buffer.concat(
        name === 'salvaged.zip'
          ? MIXED.map(({ content = '' }) => Buffer.from(content))
          : Object.values(FILES),
      );
    return { ...space, names, contentOf };
  }

  test('by bsdtar from a pipe', async () => {
    needs('bsdtar');
    const { shell, names, contentOf } = await archives();
    for (const name of names) {
      const { status, bytes } = await shell(`LC_ALL=C.UTF-8 bsdtar -xOf - < <(cat ${name})`);
      expect([status, crc32(bytes)], name).toEqual([0, crc32(contentOf(name))]);
    }
  });

  // A JDK is too large to install for one test.
  test.runIf(spawnSync('javac', ['-version']).status === 0)("by Java's ZipInputStream", async () => {
    const { shell, names, contentOf } = await archives();
    const { stderr, bytes } = await shell(`java Read.java ${names.join(' ')}`);
    expect([stderr, crc32(bytes)]).toEqual(['', crc32(Buffer.concat(names.map(contentOf)))]);
  });
});

test('a large Blob at level 0 is truly stored', async () => {
  const archive = await written(new ZipWriter({ level: 0 }).add('a', new Blob([FILES.photo])));
  expect([archive.readUInt32LE(6), archive.readUInt32LE(22)]).toEqual([0, FILES.photo.length]);
});

test('a File has its own time, unless another is given', async () => {
  const file = new File(['x'], 'a', { lastModified: 1.6e12 });
  const timesOf = async (writer) =>
    (await new ZipReader(await written(writer)).entries()).map(({ mtime }) => Number(mtime));
  expect(
    await timesOf(
      new ZipWriter()
        .add('a', file)
        .add('b', async () => file)
        .add('c', file, { mtime: 1e12 }),
    ),
  ).toEqual([1.6e12, 1.6e12, 1e12]);
  expect(await timesOf(new ZipWriter({ mtime: 1e12 }).add('a', file))).toEqual([1e12]);
});

test("an entry or a file's stats may serve as options", async () => {
  const [entry] = await new ZipReader(zip({ a: { data: '', mode: 0o700, mtime: 1e12 } })).entries();
  const stats = statSync(import.meta.filename);
  const archive = await written(new ZipWriter().add('a', 'x', entry).add('b', 'x', stats));
  expect((await new ZipReader(archive).entries()).map(({ mode }) => mode)).toEqual([
    0o700,
    stats.mode & 0o7777,
  ]);
});

test.each(['1969-07-20', '2038-01-20', '2099-12-31', '2250-01-01', '1850-01-01'])(
  'the time %s is kept',
  async (day) => {
    const mtime = new Date(`${day}T12:00:01Z`);
    const archive = zip({ a: '' }, { mtime });
    expect((await new ZipReader(archive).entries())[0].mtime).toEqual(mtime);
    if (day < '1970') return;
    needs('7z');
    expect((await workspace({ 'a.zip': archive }).shell('TZ=UTC 7z l a.zip')).stdout).toContain(
      `${day} 12:00:01`,
    );
  },
);

test.each([
  ['add', (writer, stream) => writer.add('b', stream)],
  ['addAll', (writer, stream) => writer.addAll({ b: { data: stream } })],
])('a Node stream given to %s that fails while it waits fails the output', async (_, add) => {
  const writer = new ZipWriter().add('a', () => setTimeout(50, 'slow'));
  await expect(written(add(writer, createReadStream('/no/such/file')))).rejects.toMatchObject({
    code: 'ENOENT',
  });
});

test('the streams that wait are closed if the output fails or is aborted', async () => {
  const [failed, aborted] = [createReadStream(import.meta.filename), createReadStream(import.meta.filename)];
  await expect(
    written(new ZipWriter().add('a', () => Promise.reject(new Error('gone'))).add('b', failed)),
  ).rejects.toThrow('gone');
  new ZipWriter().addAll({ a: aborted }).abort();
  expect([failed.destroyed, aborted.destroyed]).toEqual([true, true]);
});
