import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { gunzip, gzip } from '../../src/formats/gzip/index.ts';
import { METHOD_NAMES } from '../../src/formats/huf/methods/list.ts';
import { Compressor, compress } from '../../src/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { dissect } from '../gzip/reference-inflate.ts';
import { FUZZ, flipBit, outcome, refusal } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { noise, prose, seededRandom } from '../support/random.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const data = Buffer.concat([prose(150_000), noise(80_000), Buffer.alloc(70_000), prose(5000, 2)]);

/** Inspects, and holds the result to the promise that every bit is accounted for. */
function accounted(file, options?) {
  const result = inspect(file, options);
  expect(result.bitsPerByte.length).toBe(result.content.length);
  expect(sum(result.bitsPerByte) + result.overheadBits).toBe(8 * file.length);
  return result;
}

test.each([
  ['zlib at level 6', zlib.deflateRawSync(data)],
  ['zlib, stored', zlib.deflateRawSync(data, { level: 0 })],
  ['zlib, fixed', zlib.deflateRawSync(data, { strategy: zlib.constants.Z_FIXED })],
  ['huffkit', gzip(data).subarray(10, -8)],
])('every symbol from %s costs what a plain decoder reads for it', (_name, stream) => {
  const { format, content, bitsPerByte, matches, members, fault } = accounted(stream);
  const { symbols, types, distances } = dissect(stream);
  const { blocks } = members[0];
  expect([format, fault, content]).toEqual(['raw', undefined, data]);
  expect(blocks.map((block) => block.type)).toEqual(types);
  expect([...matches.distances]).toEqual(distances);

  let offset = 0;
  const spans = symbols.map(([length]) => {
    offset += length;
    return [offset - length, length];
  });
  expect(spans.map(([start, length]) => sum(bitsPerByte.subarray(start, start + length))).join()).toBe(
    symbols.map(([, bits]) => bits).join(),
  );
  expect([...matches.offsets].map((start, index) => [start, matches.lengths[index]]).join()).toBe(
    spans.filter(([, length]) => length > 1).join(),
  );
  for (const [index, block] of blocks.entries()) {
    expect(block.bitLength).toBe(
      block.headerBits + block.literalBits + block.matchBits + (block.litlenLengths?.[256] ?? 0),
    );
    expect(block.bitOffset).toBe(sum(blocks.slice(0, index).map(({ bitLength }) => bitLength)));
    expect(block.isLast).toBe(index === blocks.length - 1);
  }
});

test('gzip members have their headers and extents', () => {
  const [first, second] = [gzip('one', { header: { name: 'a' } }), zlib.gzipSync(data)];
  expect(accounted(Buffer.concat([first, second, Buffer.alloc(3)])).members).toMatchObject([
    { header: { name: 'a' }, bitOffset: 0, bitLength: 8 * first.length, outputLength: 3 },
    { bitOffset: 8 * first.length, bitLength: 8 * second.length, outputOffset: 3, outputLength: data.length },
  ]);
});

test('zlib may need its dictionary', () => {
  const file = zlib.deflateSync('hello hello', { dictionary: Buffer.from('hello') });
  expect(accounted(file).fault.code).toBe('DICTIONARY');
  expect(accounted(file, { dictionary: 'hello' })).toMatchObject({
    format: 'zlib',
    content: Buffer.from('hello hello'),
  });
});

describe('a damaged file', () => {
  test('has its fault at the very bit', () => {
    // A fixed block: the literal "a", and then a match from two bytes back.
    const { content, fault } = accounted(Uint8Array.of(0x4b, 0x04, 0x42, 0x00), { format: 'raw' });
    expect([content, fault.code, fault.bitOffset]).toEqual([Buffer.from('a'), 'CORRUPT', 11]);
  });

  test('is shown up to where the decoder stops, with the same error', () => {
    const random = seededRandom(4);
    const file = zlib.gzipSync(prose(3000));
    for (let trial = 0; trial < 500 * FUZZ; trial++) {
      const damaged = flipBit(file, 16 + random(8 * file.length - 16)).subarray(
        0,
        random(4) ? undefined : 2 + random(file.length),
      );
      const expected = outcome(() => gunzip(damaged));
      const { fault, content } = accounted(damaged);
      if (fault) expect([fault.code, fault.bitOffset >> 3]).toEqual([expected.code, expected.offset]);
      else expect(content).toEqual(expected);
    }
  }, 0);

  test('in .huf shows the blocks before the bad one', () => {
    const file = compress(data);
    const { members, content, fault } = accounted(flipBit(file, 8 * (file.length - 100)));
    expect(content).toEqual(data.subarray(0, 262_144));
    expect(fault.bitOffset).toBe(members[0].blocks[0].bitOffset + members[0].blocks[0].bitLength);
  });
});

describe('.huf', () => {
  test.each(METHOD_NAMES)('lists the blocks of %s', (method) => {
    const compressor = new Compressor({ method, parity: 0.05 }).push(prose(900)).flush().push(noise(50));
    const file = Buffer.concat([...compressor.end(), compress('aaa')]);
    const { members, fault } = accounted(file);
    expect(fault).toBeUndefined();
    expect(members).toMatchObject([
      { method, parity: 0.05, outputLength: 950 },
      { blocks: [{ type: 'run' }] },
    ]);
    expect(members[0].blocks.map(({ type }) => type).join()).toMatch(
      /^coded,parity,parity,(raw|continued),parity,parity$/,
    );
    expect(sum(members.map(({ bitLength }) => bitLength))).toBe(8 * file.length);
  });

  test('gives each byte the length of its codeword', () => {
    const { bitsPerByte, members } = accounted(compress('aaaaaaaaaaaaaaaaaaaaaabc'));
    expect(bitsPerByte.join('')).toBe(`${'1'.repeat(22)}22`);
    expect([...members[0].blocks[0].segments[0].codeLengths.subarray(96, 101)]).toEqual([0, 1, 2, 2, 0]);
    // Each kind fills whole steps of the encoder's, so that none is joined to its neighbour.
    const mixed = Buffer.concat([prose(2 ** 16), noise(2 ** 16), Buffer.alloc(2 ** 16)]);
    const segments = accounted(compress(mixed)).members[0].blocks.flatMap((block) => block.segments);
    expect(new Set(segments.map(({ type }) => type))).toEqual(new Set(['coded', 'raw', 'run']));
  });
});

test('other data, too much content and wrong options are refused', () => {
  expect(refusal(() => inspect(Buffer.from('Just some words here'))).message).toMatch(/plain text/);
  expect(refusal(() => inspect(gzip(data).subarray(10, 999))).message).toMatch(/give format: 'raw'.$/);
  expect(refusal(() => inspect(gzip('abc'), { format: 'huf' })).code).toBe('FORMAT');
  expect(refusal(() => inspect(gzip(data), { maxOutputLength: 1000 })).code).toBe('OUTPUT_LIMIT');
  expect(refusal(() => inspect(Buffer.alloc(1_400_000, Uint8Array.of(2, 8, 32, 128, 0)))).message).toMatch(
    /too many/,
  );
  expect(() => inspect(gzip(''), { format: 'zip' })).toThrow(/^format must be/);
});

describeWithData('the conformance streams', () => {
  test('add up, and have a fault just when they should', () => {
    for (const entry of JSON.parse(readData('conformance', 'manifest.json'))) {
      const dictionary = entry.dictionary && readData('conformance', entry.dictionary);
      const result = outcome(() =>
        accounted(readData('conformance', entry.file), { format: entry.container, dictionary }),
      );
      if (entry.expect === 'ok')
        expect([entry.file, result.content.length]).toEqual([entry.file, entry.expectedSize]);
      else if (entry.expect !== 'policy') expect(result.fault ?? result).toHaveProperty('code');
    }
  });
});

test('a flood of empty blocks takes few entries, which still count them all', () => {
  // Four empty fixed blocks fill five bytes.
  const blocks = Buffer.alloc(500_000, Uint8Array.of(2, 8, 0x20, 0x80, 0));
  const { members, overheadBits, fault } = inspect(Buffer.concat([blocks, Uint8Array.of(3, 0)]));
  expect([fault, overheadBits]).toEqual([undefined, 8 * 500_002]);
  expect(members[0].blocks.length).toBeLessThan(5000);
  expect(members[0].blocks.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(400_001);
});
