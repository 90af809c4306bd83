// Archives that other programs wrote.
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { unzip, ZipReader } from '../../src/formats/zip/index.ts';
import { refusal } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';

const read = (file) => readData('conformance/zip', file);
const entriesOf = (file, options) => new ZipReader(read(file), options).entries();

const REFUSED = {
  // Their directories give wrong positions. Info-ZIP and 7-Zip refuse them too.
  'commons-compress/bla-stored-dd.zip': /has no valid local header/,
  'commons-compress/bla-stored-dd-nosig.zip': /has no valid local header/,
  'commons-compress/bzip2-zip.zip': /compressed by bzip2/,
  'commons-compress/imploding-4Kdict-2trees.zip': /compressed by Implode/,
  'yauzl/bogus-compression-method.zip': /compressed by method 7/,
  'yauzl/traditional-encryption.zip': /is encrypted/,
  'yauzl/traditional-encryption-and-compression.zip': /is encrypted/,
};
/** Python misreads the directory of these. They are go/test.zip with one number changed. */
const LIKE_TEST = ['go/test-badbase.zip', 'go/test-baddirsz.zip'];
/** Python reads a name without the flag as code page 437, and ignores the Unicode path field. */
const NAMES = {
  'commons-compress/utf8-winzip-test.zip': ['€_for_Dollar.txt', 'Ölfässer.txt', 'ascii.txt'],
  'commons-compress/test-winzip.zip': ['doc.txt.gz', 'doc2.txt', 'ä/', 'ä/³zip.zip', 'ä/ü.txt'],
  'commons-compress/COMPRESS-214_unix_symlinks.zip': expect.arrayContaining([
    'COMPRESS-214_unix_symlinks/直樹',
  ]),
  'go/utf8-osx.zip': ['世界'],
  'yauzl/unicode-path-extra-field.zip': ['七个房间.txt'],
};

describeWithData('shared/conformance/zip', () => {
  const manifest = JSON.parse(read('manifest.json'));

  test.each(manifest)('$file', async ({ file, entries }) => {
    if (file in REFUSED) return expect(refusal(() => unzip(read(file))).message).toMatch(REFUSED[file]);
    const expected = LIKE_TEST.includes(file)
      ? manifest.find((each) => each.file === 'go/test.zip').entries
      : entries;
    const reader = new ZipReader(new Blob([read(file)]));
    const streamed = await Promise.all((await reader.entries()).map((entry) => reader.read(entry)));
    const files = unzip(read(file));
    for (const contents of [streamed, [...files.values()]]) {
      const found = contents.map((bytes) => ({
        size: bytes.length,
        crc32: crc32(bytes).toString(16).padStart(8, '0'),
      }));
      expect(expected).toMatchObject(found);
    }
    const names =
      NAMES[file] ??
      expected.map(({ name }) => name.replaceAll('\\', '/') || expect.stringMatching(/[^ -~]/));
    expect([...files.keys()]).toEqual(names);
  });

  test.each([
    ['go/time-7zip.zip', '2017-11-01T04:11:57.245Z'],
    ['go/time-infozip.zip', '2017-11-01T04:11:57.000Z'],
    ['go/time-osx.zip', '2017-11-01T04:11:57.000Z'],
    ['yauzl/unix-epoch.zip', '1970-01-01T00:00:00.000Z'],
  ])('%s has the time %s', async (file, time) => {
    expect((await entriesOf(file))[0].mtime.toISOString()).toBe(time);
  });

  test('a DOS time is local, and Unix times reach past 2038', async () => {
    expect((await entriesOf('go/time-win7.zip'))[0].mtime).toEqual(new Date(2017, 9, 31, 21, 11, 58));
    for (const { name, mtime } of await entriesOf('commons-compress/COMPRESS-210_unix_time_zip_test.zip')) {
      const year = name.match(/\/(\d{4})$/)?.[1];
      // After 2107 the DOS year wraps around too.
      if (year && year <= 2107) expect(Math.abs(mtime.getUTCFullYear() - year), name).toBeLessThanOrEqual(1);
    }
  });

  test('modes, links and comments', async () => {
    expect(await entriesOf('go/symlink.zip')).toMatchObject([{ type: 'link', mode: 0o777 }]);
    expect((await entriesOf('go/unix.zip')).map(({ mode }) => mode)).toEqual([0o666, 0o666, 0o777, 0o444]);
    expect(await new ZipReader(read('go/test.zip')).comment()).toBe('This is a zipfile comment.');
  });
});
