import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import zlib from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bgzip } from '../../src/formats/gzip/index.ts';
import { decompressRange, indexGzip, RangeReader } from '../../src/index.ts';
import { readIndex } from '../../src/seek/gzip/index-format.ts';
import { needs, workspace } from '../support/cli.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';

const MIB = 2 ** 20;
const spacing = 100_000;
const content = Buffer.concat([prose(1_500_000), noise(300_000), Buffer.alloc(200_000), prose(1_500_000, 2)]);
const file = zlib.gzipSync(content);
const FILES = {
  'one member': file,
  'stored blocks': zlib.gzipSync(content, { level: 0 }),
  'fixed blocks': zlib.gzipSync(content, { strategy: zlib.constants.Z_FIXED }),
  'many members': Buffer.concat(
    [...chunked(content, [1_200_000, 0, 7, 30_000, 30_000])].map((part) => zlib.gzipSync(part)),
  ),
  BGZF: bgzip(content),
};
const same = (a, b) => Buffer.compare(a, b) === 0;

function counted(bytes) {
  const source = (position, length) => {
    const part = bytes.subarray(position, position + length);
    source.bytes += part.length;
    return part;
  };
  return Object.assign(source, { bytes: 0 });
}

describe.each(Object.entries(FILES))('gzip of %s', (_, packed) => {
  test('gives any range, with an index and without', async () => {
    const index = await indexGzip(new Blob([packed]), { spacing });
    const [random, readers] = [
      seededRandom(1),
      [{}, { index }].map((options) => new RangeReader(packed, options)),
    ];
    const edges = readIndex(index).flatMap(({ offset }, place) =>
      place % 5 === 1 ? [offset - 1, offset] : [],
    );
    for (const start of [
      ...edges,
      ...Array.from({ length: 10 * FUZZ }, () => random(content.length)),
      0,
      content.length,
    ]) {
      const length = random(2) ? random(50) : random(300_000);
      const results = [
        decompressRange(packed, start, length, { index }),
        ...readers.map((reader) => reader.read(start, length)),
      ];
      for (const result of await Promise.all(results))
        expect(same(result, content.subarray(start, start + length))).toBe(true);
    }
    for (const reader of readers) expect(await reader.contentLength()).toBe(content.length);
  });

  test('is read by gztool with our index, and by us with its', async () => {
    needs('gztool');
    // Only by the index can gztool get past the damage.
    const { shell, read } = workspace({
      'a.gz': packed,
      'hurt.gz': Buffer.from(packed).fill(0xff, 99, 9999),
    });
    await shell('huffkit index --spacing 200K a.gz');
    for (const start of [1_300_000, 2_500_001, 3_333_333]) {
      const theirs = await shell(`gztool -v0 -W -I a.gzi -b ${start} -r 99999 hurt.gz`);
      expect(same(theirs.bytes, content.subarray(start, start + 99_999))).toBe(true);
    }
    for (const lines of ['-x', '-z']) {
      expect((await shell(`gztool -v0 -f ${lines} -s 1 -i a.gz`)).status).toBe(0);
      const [index, source] = [read('a.gzi'), counted(packed)];
      expect(
        same(await decompressRange(source, 3_333_333, 99, { index }), content.subarray(3_333_333, 3_333_432)),
      ).toBe(true);
      expect(source.bytes).toBeLessThan(packed.length / 2);
    }
  });
});

test('without an index, reading stops when there is enough', async () => {
  const source = counted(file);
  await decompressRange(source, 50_000, 10);
  expect(source.bytes).toBeLessThan(file.length / 5);
  expect(same(await decompressRange(file.subarray(0, 90_000), 9, 99_999), content.subarray(9, 100_008))).toBe(
    true,
  );
  await expect(decompressRange(file.subarray(0, 90_000), 9, MIB)).rejects.toMatchObject({
    code: 'TRUNCATED',
  });
});

test('with an index, a range takes a few HTTP requests', async () => {
  let [requests, sent] = [0, 0];
  const server = createServer(({ headers }, response) => {
    const [first, last] = headers.range.match(/\d+/g).map(Number);
    requests++;
    sent += file.subarray(first, last + 1).length;
    response.writeHead(206).end(file.subarray(first, last + 1));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const source = async (position, length) => {
    const headers = { range: `bytes=${position}-${position + length - 1}` };
    return (await fetch(`http://127.0.0.1:${server.address().port}/`, { headers })).arrayBuffer();
  };
  const range = await decompressRange(source, 3e6, 4096, { index: await indexGzip(file, { spacing }) });
  expect(same(range, content.subarray(3e6, 3e6 + 4096))).toBe(true);
  expect([requests <= 5, sent < 250_000]).toEqual([true, true]);
});

test('an index of data that does not shrink is under 0.5% of it, in any number of members', async () => {
  const data = noise(8.1 * MIB);
  for (const size of [data.length, 999]) {
    const packed = Buffer.concat([...chunked(data, [size])].map((part) => zlib.gzipSync(part, { level: 0 })));
    expect((await indexGzip(packed)).length).toBeLessThan(0.005 * data.length);
  }
});

describe('an index is refused', () => {
  const refuses = (packed, index, start = 3e6) =>
    expect(decompressRange(packed, start, 9, { index })).rejects.toThrow(/The index does not fit the file/);

  test('if it is of a file that differs in one byte, though all blocks lie where they did', async () => {
    const stored = FILES['stored blocks'];
    await refuses(zlib.gzipSync(flipBit(content, 99), { level: 0 }), await indexGzip(stored, { spacing }), 0);
  });

  test('if gztool made it of another file', async () => {
    needs('gztool');
    const { shell, read } = workspace({ 'a.gz': file });
    await shell('gztool -v0 -s 1 -i a.gz');
    // It has no checksum, so an edit must move the blocks to show. Cutting one byte may not.
    for (const other of [
      zlib.gzipSync(content.subarray(999)),
      FILES['stored blocks'],
      zlib.gzipSync('short'),
    ])
      for (const start of [0, 3e6]) await refuses(other, read('a.gzi'), start);
  });

  test('if it has no checksum, and the file is of fixed blocks, which can be entered anywhere', async () => {
    const text = prose(1_500_000);
    const fixed = zlib.gzipSync(text, { strategy: zlib.constants.Z_FIXED });
    const ours = Buffer.from(await indexGzip(fixed, { spacing }));
    const index = ours.subarray(0, ours.lastIndexOf('huffkit'));
    expect(same(await decompressRange(fixed, 1e6, 9, { index }), text.subarray(1e6, 1e6 + 9))).toBe(true);
    for (let moved = 1; moved <= 60; moved++)
      await refuses(Buffer.concat([fixed.subarray(0, 99), fixed.subarray(99 + moved)]), index, 0);
  });

  test("if it is bgzip's, cut or damaged", async () => {
    const index = await indexGzip(file, { spacing: MIB });
    let blocks = new Uint8Array(0);
    bgzip(content, { onIndex: (bytes) => (blocks = bytes) });
    for (const wrong of [blocks, index.subarray(0, -1), index.subarray(0, 999), flipBit(index, 8 * 62)])
      await refuses(file, wrong);
  });
});

test('a range to the end of a member is verified, from a point of our index too', async () => {
  const stored = FILES['stored blocks'];
  const index = await indexGzip(stored, { spacing });
  const damaged = flipBit(stored, 8 * (stored.length - 99));
  for (const options of [{}, { index }])
    await expect(decompressRange(damaged, content.length - 500, 500, options)).rejects.toMatchObject({
      code: 'CHECKSUM',
    });
  await expect(indexGzip(damaged)).rejects.toMatchObject({ code: 'CHECKSUM' });
});

test('the command finds the index, and refuses a wrong one that is named', async () => {
  const { run, path } = workspace({ 'a.gz': file, 'b.gz': FILES['many members'] });
  expect((await run(['index', 'a.gz', '--spacing', '1M'])).status).toBe(0);
  expect(readIndex(readFileSync(path('a.gzi')))).toHaveLength(4);
  const range = ['decompress', '--range', '3000000:9'];
  expect(await run([...range, 'a.gz'])).toMatchObject({ bytes: content.subarray(3e6, 3e6 + 9), stderr: '' });
  expect(await run([...range, '--index', 'a.gzi', 'b.gz'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/does not fit/),
  });
});

test('a BGZF block whose length was zeroed is not passed over as empty', async () => {
  const damaged = Buffer.from(FILES.BGZF);
  const end = damaged.readUint16LE(16) + 1;
  damaged.fill(0, end - 8, end);
  for (const start of [0, 1e6])
    await expect(decompressRange(damaged, start, 9)).rejects.toMatchObject({ code: 'CHECKSUM' });
});
