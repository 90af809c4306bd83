import { expect, test } from 'vitest';
import { Compressor, compress, Salvager, salvage } from '../../src/index.ts';
import { FUZZ, flipBit, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { referenceMembers } from './reference-decoder.ts';

const SIZE = 1000;
const data = prose(10 * SIZE);

function inBlocks(content, options = {}, mode = 'full') {
  const compressor = new Compressor(options);
  for (const part of chunked(content, [SIZE])) compressor.push(part).flush(mode);
  return Buffer.concat([...compressor.end()]);
}

const file = inBlocks(data);
const [{ blocks }] = referenceMembers(file);
const startOf = (index) => blocks[index].bytes.byteOffset - file.byteOffset;
const without = (...lost) =>
  lost.reduce((bytes, index) => bytes.fill(0, index * SIZE, (index + 1) * SIZE), data.slice());

test('a valid file loses nothing', () => expect(salvage(file)).toEqual({ data, lost: [] }));

test('zeros stand in for bad blocks, whether the payload or the header was hit', () => {
  const damaged = flipBit(file, 8 * startOf(2) + 999).fill(0, startOf(6) - 5, startOf(6) + 5);
  const lost = [
    { offset: 2000, length: 1000 },
    { offset: 5000, length: 2000 },
  ];
  expect(salvage(damaged)).toEqual({ data: without(2, 5, 6), lost });
  expect(runChunks(new Salvager(), chunked(damaged, [1, 7]))).toEqual(without(2, 5, 6));
});

test('the file header is not needed, and bytes may be missing or added', () => {
  const damaged = Buffer.concat([file.subarray(20, startOf(4)), noise(333), file.subarray(startOf(4))]);
  expect(salvage(damaged)).toEqual({ data: without(0), lost: [{ offset: 0, length: 1000 }] });
});

test('a lost end has no known length', () => {
  expect(salvage(file.subarray(0, startOf(9) + 50))).toEqual({
    data: data.subarray(0, 9000),
    lost: [{ offset: 9000, length: undefined }],
  });
});

test('members follow one another, even when the seam is lost', () => {
  const damaged = Buffer.concat([file.subarray(0, -5), file.subarray(30)]);
  expect(salvage(damaged).data).toEqual(Buffer.concat([data, without(0)]));
});

test('a block from another file casts doubt on the member', () => {
  const [other] = referenceMembers(inBlocks(prose(10 * SIZE, 2)));
  const spliced = Buffer.concat([
    file.subarray(0, startOf(3)),
    other.blocks[3].bytes,
    file.subarray(startOf(4)),
  ]);
  expect(salvage(spliced).lost).toEqual([{ offset: 10_000, length: undefined }]);
});

test('a chain is kept up to its first bad block', () => {
  const chain = inBlocks(data, { method: 'adaptive' }, 'sync');
  expect(salvage(flipBit(chain, 8 * (chain.length - 100)))).toEqual({
    data: without(9),
    lost: [{ offset: 9000, length: 1000 }],
  });
});

test('parity repairs the groups that it can, after one that it cannot', () => {
  const protectedFile = inBlocks(data, { parity: 0.05 });
  const damaged = flipBit(protectedFile, 8 * 5000).fill(0, 0, 1100);
  expect(salvage(damaged)).toEqual({ data: without(0, 1), lost: [{ offset: 0, length: 2000 }] });
});

test('the blocks of a .huf file stored inside are not taken for its own', () => {
  const inner = inBlocks(noise(600_000));
  const { data: recovered, lost } = salvage(compress(inner).fill(0, 7, 20));
  expect(lost).toEqual([{ offset: 0, length: 262_144 }]);
  expect(recovered).toEqual(Uint8Array.from(inner).fill(0, 0, 262_144));
});

test('under random damage, every untouched block is recovered and no byte is wrong', () => {
  const random = seededRandom(3);
  for (let trial = 0; trial < 300 * FUZZ; trial++) {
    const damaged = Buffer.from(file);
    for (let hits = 1 + random(4); hits > 0; hits--)
      Buffer.from(noise(1 + random(400), trial)).copy(damaged, random(startOf(9) - 400));
    const hit = [...blocks.keys()].filter((index) => !damaged.includes(blocks[index].bytes));
    expect(salvage(damaged).data).toEqual(without(...hit));
  }
}, 0);

test('other data, and a gap beyond the limit, are refused', () => {
  expect(refusal(() => salvage(noise(50_000))).code).toBe('FORMAT');
  expect(refusal(() => salvage(file.subarray(startOf(9)), { maxOutputLength: 5000 })).code).toBe(
    'OUTPUT_LIMIT',
  );
});
