// Archives of over 4 GiB. Their content is zeros, which are made as they are read and never held.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readZipStream, unzip, ZipReader, ZipWriter } from '../../src/formats/zip/index.ts';
import { needs } from '../support/cli.ts';
import { endOf, recordsOf } from './craft.ts';

const BLOCK = Buffer.alloc(2 ** 24);
const COUNT = 257;
const SIZE = COUNT * BLOCK.length;
const CRC = Array.from({ length: COUNT }).reduce((crc) => crc32(BLOCK, crc), 0);

async function lengthOf(chunks) {
  let length = 0;
  for await (const chunk of chunks) length += chunk.length;
  return length;
}

/** An archive as macOS writes it, with no Zip64 records. An entry's `data` is bytes, or a count of zeros. */
function wrapped(entries) {
  const [parts, records] = [[], []];
  let size = 0;
  for (const { data, crc = crc32(data), length = data.length, ...entry } of entries) {
    const compressedSize = data.length ?? data;
    const { header, descriptor, record } = recordsOf(
      { descriptor: 16, ...entry },
      { crc, size: length, compressedSize },
      size,
    );
    parts.push(
      [size, header],
      [size + header.length, data],
      [size + header.length + compressedSize, descriptor],
    );
    size += header.length + compressedSize + descriptor.length;
    records.push(record);
  }
  const end = endOf(records, size);
  parts.push([size, end]);
  size += end.length;
  function readAt(position, length) {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, size - position)));
    for (const [at, part] of parts)
      if (at + part.length > position && at < position + bytes.length)
        part.copy(bytes, Math.max(0, at - position), Math.max(0, position - at));
    return bytes;
  }
  return { readAt, size };
}

const small = (name) => ({ name, data: Buffer.from(name) });

test('sizes and offsets that wrap around are restored, and verified', async () => {
  const zeros = (name, length) => ({ name, data: length, length, crc: CRC });
  const { readAt, size } = wrapped([
    small('a'),
    zeros('3 GB', 3e9),
    zeros('2 GB', 2e9),
    small('b'),
    zeros('huge', SIZE),
    small('c'),
    zeros('last', 9e9),
  ]);
  const reader = new ZipReader(readAt, { size });
  expect((await reader.entries()).map((entry) => entry.size)).toEqual([1, 3e9, 2e9, 1, SIZE, 1, 9e9]);
  for (const name of ['a', 'b', 'c']) expect(String(Buffer.from(await reader.read(name)))).toBe(name);
  expect(await lengthOf(reader.chunks('huge'))).toBe(SIZE);
}, 0);

test('a size may wrap around in a small archive too, and the limits still hold', async () => {
  const piece = deflateRawSync(BLOCK, { finishFlush: constants.Z_FULL_FLUSH });
  const data = Buffer.concat([...Array(COUNT).fill(piece), deflateRawSync('')]);
  const { readAt, size } = wrapped([{ name: 'zeros', method: 8, data, length: SIZE, crc: CRC }]);
  const archive = readAt(0, size);
  expect(await lengthOf(new ZipReader(archive).chunks('zeros'))).toBe(SIZE);
  const lengths = [];
  for await (const entry of readZipStream(archive)) lengths.push(await lengthOf(entry.chunks()));
  expect(lengths).toEqual([SIZE]);
  expect(() => unzip(archive)).toThrow(/more than its stated/);
  await expect(lengthOf(new ZipReader(archive, { maxOutputLength: 1e8 }).chunks('zeros'))).rejects.toThrow(
    /more than its stated/,
  );
}, 0);

test('a stream of over 4 GiB whose size is announced is read by bsdtar from a pipe', async () => {
  needs('bsdtar');
  async function* zeros() {
    for (let count = 0; count < COUNT; count++) yield BLOCK;
  }
  const child = spawn('bash', ['-o', 'pipefail', '-c', 'bsdtar -xOf - | wc -c']);
  const writer = new ZipWriter({ level: 1 }).add('zeros', zeros(), { size: SIZE }).add('after', 'x').end();
  const [printed, [status]] = await Promise.all([
    text(child.stdout),
    once(child, 'close'),
    pipeline(writer, child.stdin),
  ]);
  expect([status, Number(printed)]).toEqual([0, SIZE + 1]);
}, 0);
