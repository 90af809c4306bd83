import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BGZF_END } from '../../src/formats/gzip/bgzf.ts';
import { IndexWriter } from '../../src/formats/gzip/bgzf-index.ts';
import { bgzip } from '../../src/formats/gzip/index.ts';
import { Inflater } from '../../src/formats/gzip/inflater.ts';
import { ChainReader } from '../../src/formats/huf/format/chain.ts';
import { Compressor, compress, decompressRange, RangeReader } from '../../src/index.ts';
import { SeekPoints } from '../../src/seek/seek-points.ts';
import { workspace } from '../support/cli.ts';
import { describeWithData, readData } from '../support/data.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';

const expectBytes = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0);
const failure = (promise) =>
  promise.then(
    () => 'none',
    (error) => error.code ?? error.name,
  );

function withIndex(data, options = {}) {
  let index = new Uint8Array(0);
  const file = bgzip(data, { ...options, onIndex: (bytes) => (index = bytes) });
  return { file, index };
}

function flushed(data, method, sizes, parity?) {
  const encoder = new Compressor({ method, parity });
  for (const chunk of chunked(data, sizes)) encoder.push(chunk).flush();
  return Buffer.concat([...encoder.end()]);
}

function counted(file) {
  const reads = { count: 0, bytes: 0 };
  const source = (position, length) => {
    reads.count++;
    reads.bytes += length;
    return file.subarray(position, position + length);
  };
  return { source, reads };
}

function spy(prototype, name) {
  const calls = vi.spyOn(prototype, name);
  onTestFinished(() => calls.mockRestore());
  return calls;
}

const mixed = Buffer.concat([prose(150_000), noise(70_000), new Uint8Array(80_000)]);
const short = mixed.subarray(140_000, 160_000);
const joined = (data, encode) =>
  Buffer.concat([...chunked(data, [70_001, 0, 1])].map((piece) => encode(piece)));

const FILES = {
  huffman: () => [mixed, compress(mixed)],
  arithmetic: () => [mixed, flushed(mixed, 'arithmetic', [40_000])],
  predict: () => [short, flushed(short, 'predict', [7000])],
  'adaptive chains': () => [short, flushed(short, 'adaptive', [1, 300, 50])],
  'tiny blocks': () => [short, flushed(short, 'huffman', [1, 30])],
  '.huf members': () => [mixed, Buffer.concat([joined(mixed, compress), Buffer.from('\0\n')])],
  'members with parity': () => [mixed, joined(mixed, (piece) => compress(piece, { parity: 0.05 }))],
  'chains with parity': () => [short, flushed(short, 'adaptive', [900], 0.05)],
  BGZF: () => [mixed, bgzip(mixed)],
  'BGZF members': () => [mixed, joined(mixed, bgzip)],
  'indexed BGZF': () => [mixed, ...Object.values(withIndex(mixed))],
};

test.each(Object.keys(FILES))(
  'ranges of %s, read at the same time, are slices of the content',
  async (name) => {
    const [data, file, index] = FILES[name]();
    const random = seededRandom(1);
    const edges = [0, 65_279, 65_280, 70_001, 262_144, data.length - 1, data.length].filter(
      (at) => at <= data.length,
    );
    const ranges = [
      [0, Infinity],
      ...edges.flatMap((start) => [
        [start, 0],
        [start, 2],
      ]),
      ...Array.from({ length: 12 }, () => [random(data.length), random(data.length / 2)]),
    ];
    const reader = new RangeReader(file, { index });
    const check = async ([start, length]) =>
      expectBytes(await reader.read(start, length), data.subarray(start, start + length));
    await Promise.all(ranges.map(check));
    for (const range of ranges.toReversed()) await check(range);
    expect(await reader.contentLength()).toBe(data.length);
    await expect(reader.read(data.length + 1, 0)).rejects.toThrow(`which has ${data.length} bytes`);
  },
);

test('every kind of source gives the same bytes', async () => {
  const file = compress(mixed);
  const handle = await open(workspace({ file }).path('file'));
  onTestFinished(() => handle.close());
  const reused = Buffer.alloc(1000);
  const inShortReads = async (position, length) => {
    const bytes = file.subarray(position, position + Math.min(length, reused.length));
    reused.set(bytes);
    return reused.subarray(0, bytes.length);
  };
  for (const source of [file.buffer, new Blob([file]), handle, inShortReads])
    expectBytes(await decompressRange(source, 262_000, 50_000), mixed.subarray(262_000));
});

test('changing a result does not change the next', async () => {
  const reader = new RangeReader(compress('abc'));
  (await reader.read(0, 3)).fill(0);
  expectBytes(await reader.read(0, 3), Buffer.from('abc'));
});

describe('the work done', () => {
  const data = prose(4_000_000);

  test.each([
    ['.huf', compress, 2 ** 18, ChainReader.prototype, 'read'],
    ['BGZF', bgzip, 65_280, Inflater.prototype, 'run'],
  ])('%s is walked once, in one small read a block', async (_name, encode, blockSize, prototype, method) => {
    const file = encode(data);
    const blocks = Math.ceil(data.length / blockSize);
    const { source, reads } = counted(file);
    const decoded = spy(prototype, method);
    const reader = new RangeReader(source);
    await reader.read(14 * 2 ** 18 + 9, 100);
    expect(decoded).toHaveBeenCalledTimes(1);
    expect(reads.count).toBeLessThanOrEqual(blocks + 2);
    expect(reads.bytes).toBeLessThan(blockSize + 200 * blocks);

    reads.count = 0;
    await reader.read(14 * 2 ** 18 + 200, 100);
    expect(reads.count).toBe(0);
    await reader.read(10 * blockSize - 1, 2);
    expect(decoded).toHaveBeenCalledTimes(3);
    expect(reads.count).toBeLessThanOrEqual(5);
  });

  test('an index saves the walk', async () => {
    const { file, index } = withIndex(data);
    const { source, reads } = counted(file);
    expectBytes(await decompressRange(source, 3_500_000, 9, { index }), data.subarray(3_500_000, 3_500_009));
    expect(reads.count).toBeLessThanOrEqual(10);
    expect(reads.bytes).toBeLessThan(50_000);
  });

  test('tiny blocks are read many at a time, and a chain only as far as needed', async () => {
    const { source, reads } = counted(flushed(data.subarray(0, 100_000), 'adaptive', [50]));
    const decoded = spy(ChainReader.prototype, 'read');
    expectBytes(await decompressRange(source, 50_000, 1), data.subarray(50_000, 50_001));
    expect(decoded).toHaveBeenCalledTimes(1001);
    expect(reads.count).toBeLessThan(20);
  });

  test('chunks are read as they are asked for', async () => {
    const { source, reads } = counted(compress(data));
    for await (const _ of new RangeReader(source).chunks(0, Infinity)) break;
    expect(reads.bytes).toBeLessThan(2 ** 18);
  });

  test('seek points thin out evenly in a huge file', () => {
    const points = new SeekPoints({ offset: 0 });
    for (let block = 0; block < 1e6; block++) points.add({ offset: block * 65_536 });
    const distances = [7, 500_007, 999_007].map(
      (block) => block - points.before(block * 65_536).offset / 65_536,
    );
    expect(Math.max(...distances)).toBeGreaterThan(0);
    expect(Math.max(...distances)).toBeLessThan(32);
  });
});

describe('past 4 GiB, in the file and in the content', () => {
  /** A file that is `unit` over and over. */
  const repeating = (unit) => (position, length) =>
    unit.subarray(position % unit.length, (position % unit.length) + length);
  const start = 2 ** 32 + 12_345;

  test('.huf', async () => {
    const data = noise(2 ** 20);
    expectBytes(await decompressRange(repeating(compress(data)), start, 9), data.subarray(12_345, 12_354));
  });

  test('indexed BGZF', async () => {
    const data = noise(65_280);
    const block = bgzip(data).subarray(0, -BGZF_END.length);
    const writer = new IndexWriter();
    for (let count = 0; count < 70_000; count++) writer.add(block.length, data.length);
    const bytes = await decompressRange(repeating(block), start, 9, { index: writer.toBytes() });
    expectBytes(bytes, data.subarray(start % data.length).subarray(0, 9));
  });
});

describe('bad input', () => {
  const data = prose(300);
  const small = {
    '.huf': Buffer.concat([
      flushed(data.subarray(0, 200), 'adaptive', [50]),
      flushed(data.subarray(200), 'huffman', [40]),
    ]),
    BGZF: bgzip(data),
  };

  test.each(Object.keys(small))('no flipped bit of %s gives wrong bytes', async (name) => {
    const file = small[name];
    for (let bit = 0; bit < 8 * file.length; bit++) {
      const copy = Uint8Array.from(file);
      copy[bit >> 3] ^= 1 << (bit & 7);
      // In BGZF, only a range from the start relies on no unverified length.
      const start = name === 'BGZF' ? 0 : 250;
      const result = await decompressRange(copy, start, Infinity).catch((error) => error);
      if (result instanceof Error) expect(result.name).toBe('HuffkitError');
      else expectBytes(result, data.subarray(start));
    }
  });

  test.each([
    ['.huf', flushed(data, 'huffman', [100])],
    ['BGZF', small.BGZF],
  ])('%s that is cut anywhere says where', async (_name, file) => {
    for (let size = 0; size < file.length; size++) {
      const error = await decompressRange(file.subarray(0, size), 299, 5).catch((error) => error);
      expect([error.code, error.offset]).toEqual(['TRUNCATED', size]);
    }
  });

  test('other formats are named', async () => {
    await expect(decompressRange(deflateSync(data), 0, 1)).rejects.toThrow('looks like zlib');
    expect(await failure(decompressRange(Buffer.concat([small.BGZF, gzipSync(data)]), 310, 1))).toBe(
      'FORMAT',
    );
  });

  test('trailing data matters only to a range that reaches it', async () => {
    const file = Buffer.concat([small['.huf'], new Uint8Array(9000), Buffer.from('x')]);
    expect(await decompressRange(file, 290, 10)).toHaveLength(10);
    expect(await failure(decompressRange(file, 290, 11))).toBe('TRAILING_DATA');
    expect(await decompressRange(file, 290, 11, { trailing: 'ignore' })).toHaveLength(10);
  });

  test('a stale or wrong index is refused', async () => {
    const { file, index } = withIndex(mixed, { level: 0 });
    const shifted = Buffer.from(index);
    for (let at = 16; at < shifted.length; at += 16) shifted.writeUInt32LE(shifted.readUInt32LE(at) - 1, at);
    const others = [withIndex(mixed).index, withIndex(prose(600_000), { level: 0 }).index];
    for (const wrong of [...others, shifted, index.subarray(0, -1), new Uint8Array(0), data])
      await expect(decompressRange(file, 200_000, 1, { index: wrong })).rejects.toThrow('index does not fit');
  });

  test('no flipped bit of an index gives wrong bytes', async () => {
    const { file, index } = withIndex(mixed);
    for (let bit = 0; bit < 8 * index.length; bit++) {
      const copy = index.slice();
      copy[bit >> 3] ^= 1 << (bit & 7);
      for (const start of [140_000, 270_000]) {
        const result = await decompressRange(file, start, 9, { index: copy }).catch((error) => error);
        if (result instanceof Error) expect(result.code).toBe('CHECKSUM');
        else expectBytes(result, mixed.subarray(start, start + 9));
      }
    }
  });

  test('wrong arguments are named', async () => {
    const file = small.BGZF;
    await expect(decompressRange('name.gz', 0, 1)).rejects.toThrow('source must be');
    await expect(decompressRange(Readable.from([file]), 0, 1)).rejects.toThrow('source must be');
    await expect(decompressRange(() => mixed, 0, 1)).rejects.toThrow('when asked for at most');
    await expect(decompressRange(file, -1, 1)).rejects.toThrow('start must be');
    await expect(decompressRange(file, 0, 1.5)).rejects.toThrow('length must be');
    await expect(decompressRange(file, 0, 1, { index: 'a.gzi' })).rejects.toThrow('index must be');
    expect(await failure(decompressRange(file, 0, 11, { maxOutputLength: 10 }))).toBe('OUTPUT_LIMIT');
  });
});

describeWithData("htslib's files", () => {
  const read = (name) => readData('conformance', 'htslib', name);
  const names = [
    'bgzf_boundaries1.bam',
    'bgzf_boundaries2.bam',
    'bgzf_boundaries3.bam',
    'modhdr.vcf.gz',
    'range.bam',
  ];

  test.each(names)('%s', async (name) => {
    const data = read(`${name}.expected`);
    for (let start = 0; start < data.length; start += Math.ceil(data.length / 100))
      expectBytes(await decompressRange(read(name), start, 40), data.subarray(start, start + 40));
  });

  test('every range of bgziptest.txt.gz, by its index', async () => {
    const [data, file, index] = ['', '.gz', '.gz.gzi'].map((suffix) => read(`bgziptest.txt${suffix}`));
    for (let start = 0; start <= data.length; start++)
      for (let end = start; end <= data.length + 1; end++)
        expectBytes(await decompressRange(file, start, end - start, { index }), data.subarray(start, end));
  });
});
