import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bgzip, gzip } from '../../src/formats/gzip/index.ts';
import { compress, Salvager, salvage } from '../../src/index.ts';
import { FUZZ, flipBit, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom, skewed } from '../support/random.ts';

const text = Buffer.concat([prose(150_000), skewed(60_000, 1, 40), prose(90_000, 2)]);
/** Blocks of a few kilobytes. */
const SMALL_BLOCKS = { memLevel: 4 };
const file = zlib.gzipSync(text, SMALL_BLOCKS);
const gapAt = (offset) => ({ offset, length: undefined });
const same = (a, b) => Buffer.compare(a, b) === 0;

/** Checks that the last run of output is the end of `content` but for the bytes reported, and gives its length. */
function checkTail({ data, lost, unverified }, content, filler = 0) {
  const { offset, length, unknown } = unverified.at(-1);
  expect(offset + length).toBe(data.length);
  const expected = Buffer.from(content.subarray(content.length - length));
  const copies = lost.filter((loss) => loss.copied && loss.offset >= offset);
  for (const loss of copies) expected.fill(filler, loss.offset - offset, loss.offset - offset + loss.length);
  expect(same(data.subarray(offset), expected)).toBe(true);
  expect(copies.reduce((sum, loss) => sum + loss.length, 0)).toBe(unknown);
  return length;
}

describe('a valid file loses nothing', () => {
  const huf = compress(text.subarray(0, 5000));
  test.each([
    ['gzip', file, text],
    ['zlib', zlib.deflateSync(text), text],
    ['BGZF', bgzip(text), text],
    [
      'members and padding',
      Buffer.concat([gzip('a'), gzip(''), gzip('b'), Buffer.alloc(9)]),
      Buffer.from('ab'),
    ],
    ['a .huf file, stored in gzip', gzip(huf, { level: 0 }), huf],
  ])('%s', (_, packed, content) => {
    expect(salvage(packed)).toEqual({ data: new Uint8Array(content), lost: [] });
  });
});

describe('a cut file gives what zlib can take from it', () => {
  test.each([
    ['gzip', zlib.gzipSync, zlib.gunzipSync],
    ['zlib', zlib.deflateSync, zlib.inflateSync],
  ])('%s', (_, pack, unpack) => {
    for (const [size, level] of [
      [40, 6],
      [700, 6],
      [700, 0],
      [200_000, 6],
    ]) {
      const whole = pack(text.subarray(0, size), { level });
      for (
        let cut = whole.length - 1;
        cut > 0;
        cut -= cut > whole.length - 10 ? 1 : 1 + (whole.length >> 4)
      ) {
        const expected = unpack(whole.subarray(0, cut), { finishFlush: zlib.constants.Z_SYNC_FLUSH });
        const { data, lost, unverified = [] } = salvage(whole.subarray(0, cut));
        expect(same(data, expected), `${size} bytes, cut at ${cut}`).toBe(true);
        expect(lost).toEqual([gapAt(data.length)]);
        expect(unverified).toEqual(
          data.length ? [{ offset: 0, length: data.length, unknown: 0, cause: 'truncated' }] : [],
        );
      }
    }
  });

  test('and BGZF that lacks its last block is not called whole', () => {
    expect(salvage(bgzip(text).subarray(0, -28))).toEqual({
      data: new Uint8Array(text),
      lost: [gapAt(text.length)],
    });
  });
});

describe('after damage', () => {
  const middle = file.length >> 1;
  test.each([
    [
      'zeros and noise',
      Buffer.concat([
        file.subarray(0, middle),
        Buffer.alloc(4096),
        noise(99_999),
        file.subarray(middle + 4096),
      ]),
    ],
    ['noise', Buffer.concat([file.subarray(0, middle), noise(300_000), file.subarray(middle + 4096)])],
    ['a lost start', file.subarray(middle)],
    ['a start of zeros', Buffer.from(file).fill(0, 0, middle)],
    ['a start of text', Buffer.from(file).fill('Not Found ', 0, middle)],
  ])('of %s, decoding goes on at the next block', (_, damaged) => {
    const result = salvage(damaged, { filler: 0xa5 });
    const before = zlib.gunzipSync(file.subarray(0, middle + 4096), {
      finishFlush: zlib.constants.Z_SYNC_FLUSH,
    });
    expect(checkTail(result, text, 0xa5)).toBeGreaterThan(text.length - before.length - 8000);
    expect(result.unverified.at(-1).unknown).toBeGreaterThan(0);
  });

  test.each([
    ['stored blocks', noise(400_000), { level: 0 }],
    ['fixed blocks', text, { strategy: zlib.constants.Z_FIXED, ...SMALL_BLOCKS }],
  ])('in %s too', (_, content, options) => {
    const packed = zlib.gzipSync(content, options);
    const hit = packed.length >> 2;
    const result = salvage(Buffer.concat([packed.subarray(0, hit), noise(70_000), packed.subarray(2 * hit)]));
    expect(checkTail(result, content)).toBeGreaterThan(content.length / 6);
  });

  test('exactly the bytes that depend on the lost window are unknown', () => {
    const [head, tail] = [text.subarray(0, 40_000), text.subarray(40_000, 140_000)];
    const blocks = zlib.deflateRawSync(tail, { dictionary: head });
    const [zeros, ones] = [0, 1].map((byte) =>
      zlib.inflateRawSync(blocks, { dictionary: Buffer.alloc(32_768, byte) }),
    );
    const { data, lost } = salvage(Buffer.concat([Buffer.alloc(99), blocks]));
    const marked = new Uint8Array(data.length);
    for (const { offset, length = 0 } of lost) marked.fill(1, offset, offset + length);
    expect(
      same(data, zeros) &&
        same(
          marked,
          ones.map((byte, at) => byte - zeros[at]),
        ),
    ).toBe(true);
  });

  test('every other member is recovered and verified, though garbage runs over its header', () => {
    const contents = [...chunked(text, [20_000])].slice(0, 4);
    const members = contents.map((content) => zlib.gzipSync(content));
    const random = seededRandom(3);
    for (let round = 0; round < 30 * FUZZ; round++) {
      const kept = random(members[1].length);
      const {
        data,
        lost,
        unverified = [],
      } = salvage(Buffer.concat(members.with(1, members[1].subarray(0, kept || 1))));
      expect(same(data.subarray(0, 20_000), contents[0])).toBe(true);
      expect(same(data.subarray(-40_000), text.subarray(40_000, 80_000))).toBe(true);
      expect(lost.at(-1)).toEqual(gapAt(data.length - 40_000));
      expect(unverified.reduce((sum, { length }) => sum + length, 0)).toBe(data.length - 60_000);
    }
  });

  test('to a signature alone, the checksum still verifies the content', () => {
    const { data, lost, unverified } = salvage(Buffer.concat([file, flipBit(file, 3)]));
    expect(same(data, Buffer.concat([text, text]))).toBe(true);
    expect([lost, unverified]).toEqual([[gapAt(text.length)], undefined]);
  });

  test('that only the checksum shows, nothing is called verified', () => {
    const { lost, unverified } = salvage(flipBit(zlib.gzipSync(text, { level: 0 }), 8000));
    expect(unverified).toEqual([{ offset: 0, length: text.length, unknown: 0, cause: 'checksum' }]);
    expect(lost).toEqual([gapAt(text.length)]);
  });
});

test('a dictionary is used if it is given, and otherwise is a lost window', () => {
  const [dictionary, content] = [Buffer.from('the quick fox'), Buffer.from('see the quick fox!')];
  const packed = zlib.deflateSync(content, { dictionary });
  expect(salvage(packed, { dictionary })).toEqual({ data: new Uint8Array(content), lost: [] });
  expect(Buffer.from(salvage(packed, { filler: 0x3f }).data).toString()).toMatch(/^see t?\?+!$/);
});

test('whatever the damage and the chunking, what is called verified is right', () => {
  const contents = [...chunked(text.subarray(0, 90_000), [100, 30_000, 3000])];
  const whole = Buffer.concat(
    contents.map((content, index) => zlib.gzipSync(content, { level: 3 * (index % 3), ...SMALL_BLOCKS })),
  );
  const below = seededRandom(7);
  for (let round = 0; round < 60 * FUZZ; round++) {
    let damaged = whole;
    for (let hits = 1 + below(3); hits > 0; hits--) {
      const at = 20 + below(damaged.length - 20);
      const size = 1 << below(13);
      damaged = Buffer.concat([
        damaged.subarray(0, at),
        noise(below(2) * size, round),
        damaged.subarray(at + below(2) * size),
      ]);
    }
    const { data, lost, unverified = [] } = salvage(damaged);
    let at = 0;
    for (const { offset, length = 0 } of [
      ...lost.filter((loss) => !loss.copied),
      ...unverified,
      gapAt(data.length),
    ].sort((a, b) => a.offset - b.offset)) {
      expect(text.includes(data.subarray(at, offset))).toBe(true);
      at = offset + length;
    }
    if (lost.length === 0) expect(same(data, text.subarray(0, 90_000))).toBe(true);
    const losses = [];
    const salvager = new Salvager({ onLoss: (loss) => losses.push(loss) });
    expect(same(runChunks(salvager, chunked(damaged, [1 + below(9000)])), data)).toBe(true);
    expect([losses, salvager.lost, salvager.unverified]).toEqual([lost, [], unverified]);
  }
});

test('blocks that run over each other are not decoded again and again', () => {
  // Each header begins a block of literals that takes all the later headers for data.
  const header = zlib
    .deflateRawSync(skewed(30_000), { strategy: zlib.constants.Z_HUFFMAN_ONLY })
    .subarray(0, 150);
  const forged = Buffer.alloc(2000 * header.length, header);
  // No codeword is shorter than a bit, and no byte is decoded more than twice.
  expect(salvage(forged).data.length).toBeLessThanOrEqual(2 * 8 * forged.length);
});

test('the limit on output holds', () => {
  expect(refusal(() => salvage(file.subarray(999), { maxOutputLength: 5000 }))).toMatchObject({
    code: 'OUTPUT_LIMIT',
  });
});

test('other formats are refused by name, though they hold DEFLATE', () => {
  const zip = Buffer.concat([Buffer.from('PK\x03\x04'), file]);
  expect(refusal(() => salvage(zip))).toMatchObject({ code: 'FORMAT', looksLike: 'a zip archive' });
  expect(refusal(() => salvage(noise(500_000)))).toMatchObject({ code: 'FORMAT' });
});

test('the filler stands in for lost blocks of .huf too', () => {
  const content = prose(600_000);
  const { data, lost } = salvage(flipBit(compress(content), 8000), { filler: 7 });
  expect(same(data, content.slice().fill(7, 0, lost[0].length))).toBe(true);
});
