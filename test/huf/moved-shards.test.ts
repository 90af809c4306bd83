// Parity against bytes that were inserted or deleted.
import { describe, expect, test } from 'vitest';
import {
  Compressor,
  compress,
  decompress,
  HuffkitError,
  Repairer,
  repair,
  salvage,
} from '../../src/index.ts';
import { FUZZ, outcome, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';

const parity = 0.05;
const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const spliced = (file, at, deleted, inserted = 0) =>
  join(file.subarray(0, at), noise(inserted, at), file.subarray(at + deleted));

describe.each([
  ['one block', 200_000],
  ['several blocks', 1_500_000],
])('a file of %s', (_, length) => {
  const data = prose(length);
  const file = compress(data, { parity });
  const blocksEnd = compress(data).length;
  const places = [3, 9, 500, blocksEnd >> 1, blocksEnd - 5, blocksEnd, blocksEnd + 700, file.length - 1500];

  test.each([
    [1, 0],
    [1400, 0],
    [0, 1],
    [0, 1400],
    [10, 20],
  ])('survives %i bytes deleted and %i inserted', (deleted, inserted) => {
    for (const at of places) {
      const damaged = spliced(file, at, deleted, inserted);
      const repairs = [];
      expect(repair(damaged), `at ${at}`).toEqual(file);
      expect(decompress(damaged, { onRepair: (stretch) => repairs.push(stretch) })).toEqual(data);
      expect(salvage(damaged)).toEqual({ data, lost: [] });
      // Bytes around the damage may match by chance.
      expect(Math.abs(repairs[0].offset - at)).toBeLessThan(9);
      expect(repairs[0].length).toBeLessThanOrEqual(Math.max(deleted, inserted));
    }
  });

  test('survives a lost start, and a byte-order mark', () => {
    expect(repair(file.subarray(1400))).toEqual(file);
    expect(repair(join(Uint8Array.of(0xef, 0xbb, 0xbf), file))).toEqual(file);
  });
});

test('as many shards may be hit as there are parity blocks, and no more', () => {
  const file = compress(noise(1_000_000), { parity });
  // There are 12, and shards have 4,176 bytes.
  const hit = (count) =>
    Array.from({ length: count }, (_, index) => 4176 * 17 * (count - index) + 100).reduce(
      (bytes, at, index) => spliced(bytes, at, index % 2 ? 300 + index : 0, index % 2 ? 0 : 77),
      file,
    );
  expect(repair(hit(12))).toEqual(file);
  expect(refusal(() => repair(hit(13))).remedy).toBe('salvage');
});

test('every place of a stream of flushed messages may lose or gain a byte', () => {
  const compressor = new Compressor({ parity });
  const file = join(
    ...[1, 2, 3].flatMap((seed) => [...compressor.push(prose(150, seed)).flush()]),
    ...compressor.end(),
  );
  // A byte that is inserted before the last may equal it, and is then trailing data.
  for (let at = 0; at < file.length - 1; at++) {
    expect(repair(spliced(file, at, 1)), `deleted at ${at}`).toEqual(file);
    expect(repair(spliced(file, at, 0, 1)), `inserted at ${at}`).toEqual(file);
  }
});

test('what is left of an earlier member is not taken for an insertion', () => {
  const [first, second] = [1, 2].map((seed) => compress(prose(30_000, seed), { parity }));
  const blocksOf = (file) => file.subarray(0, file.length >> 1);
  for (const damaged of [
    join(blocksOf(first), second),
    join(blocksOf(first), second.subarray(100)),
    join(noise(first.length), second),
  ])
    refusal(() => decompress(damaged));
});

test('random insertions and deletions give the right file or an error, in any chunks', () => {
  const random = seededRandom(5);
  let repaired = 0;
  for (let trial = 0; trial < 300 * FUZZ; trial++) {
    const members = Array.from({ length: 1 + random(2) }, (_, index) =>
      compress(prose(2000 + random(20_000), 2 * trial + index), { parity: (1 + random(30)) / 100 }),
    );
    const file = join(...members);
    let damaged = file;
    for (let hits = 1 + random(3); hits > 0; hits--)
      damaged = spliced(damaged, random(damaged.length), random(2) * random(400), random(2) * random(400));
    const result = outcome(() => repair(damaged));
    const streamed = outcome(() => runChunks(new Repairer(), chunked(damaged, [1 + random(3000)])));
    if (result instanceof HuffkitError) expect(streamed).toMatchObject({ code: result.code });
    else expect([result, new Uint8Array(streamed)]).toEqual([file, file]);
    repaired += Number(!(result instanceof HuffkitError));
  }
  expect(repaired).toBeGreaterThan(180 * FUZZ);
}, 0);

test.each([
  ['LF to CR LF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR LF to LF', (text) => text.replaceAll('\r\n', '\n')],
  ['LF to CR', (text) => text.replaceAll('\n', '\r')],
])('salvage names line ends that were converted from %s', (change, convert) => {
  const file = compress(noise(1_200_000));
  expect(salvage(Buffer.from(convert(Buffer.from(file).toString('latin1')), 'latin1')).cause).toContain(
    `(${change})`,
  );
  expect(salvage(file.subarray(0, -9)).cause).toBeUndefined();
});
