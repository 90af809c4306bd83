import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { Bunzip2, Bzip2, bunzip2, bunzip2Stream, bzip2, bzip2Stream } from '../../src/formats/bzip2/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { FUZZ, refusal, runChunks } from '../support/codec.ts';
import { corpusNames, describeWithData, readData } from '../support/data.ts';
import { chunked, generate, noise, prose, seededRandom, skewed } from '../support/random.ts';
import { through } from './programs.ts';
import { referenceBunzip2 } from './reference.ts';

function fibonacci(length) {
  let [a, b] = ['a', 'ab'];
  while (b.length < length) [a, b] = [b, b + a];
  return new TextEncoder().encode(b.slice(0, length));
}

const SHAPES = {
  nothing: new Uint8Array(0),
  'one byte': Uint8Array.of(7),
  prose: prose(1_000_000),
  noise: noise(950_000),
  skewed: skewed(300_000),
  zeros: new Uint8Array(6_000_000),
  'runs of four': generate(950_000, (at) => at >> 2),
  'runs of every length': Uint8Array.from(
    Array.from({ length: 600 }, (_, run) => Array(run).fill(run & 3)).flat(),
  ),
  'a period of two': generate(899_000, (at) => at & 1),
  'a period of a thousand': new Uint8Array(Buffer.alloc(800_000, noise(1000))),
  'a Fibonacci string': fibonacci(899_000),
  'high and low by turns': noise(899_500).map((byte, at) => (byte >> 1) | ((at & 1) << 7)),
};

test.each(Object.entries(SHAPES))('%s goes both ways with bzip2 and lbzip2', (_name, data) => {
  const ours = bzip2(data);
  for (const program of ['bzip2', 'lbzip2']) expect(through(program, '-d', ours)).toEqual(data);
  expect(bunzip2(ours)).toEqual(data);
  expect(bunzip2(through('bzip2', '-1', data))).toEqual(data);
  expect(bunzip2(through('lbzip2', '-9', data))).toEqual(data);
});

test('short texts of few letters, with periods and runs, are what the reference decodes', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 3000 * FUZZ; trial++) {
    const letters = 1 + random(4);
    const period = generate(1 + random(trial % 10 ? 12 : 200), () => 250 + random(letters));
    const data = generate(period.length * (1 + random(6)) + random(2), (at) => period[at % period.length]);
    const coded = bzip2(data);
    expect(referenceBunzip2(coded)).toEqual(data);
    expect(bunzip2(coded)).toEqual(data);
  }
});

test.each([1, 2, 5])('block size %i is kept, and blocks are filled', (blockSize) => {
  const data = prose(600_000);
  const coded = bzip2(data, { blockSize });
  expect(through('bzip2', '-d', coded)).toEqual(data);
  expect(bzip2(data, { level: blockSize })).toEqual(coded);
  const [member] = inspect(coded).members;
  expect(member.blockSize).toBe(blockSize);
  expect(member.blocks[0].outputLength / (100_000 * blockSize)).toBeCloseTo(1, 1);
});

test('wrong options are refused', () => {
  for (const options of [{ blockSize: 0 }, { level: 10 }, { level: 1, blockSize: 2 }])
    expect(() => bzip2('a', options)).toThrow(RangeError);
  expect(() => bzip2('a', { dictionary: 'a' })).toThrow(TypeError);
  expect(() => bunzip2(bzip2('a'), () => {})).toThrow(/callback/);
});

test('chunks change nothing, and decoders may take turns', () => {
  const texts = [prose(450_000), Buffer.concat([new Uint8Array(5_000_000), noise(50_000)])];
  const coded = texts.map((text) => through('bzip2', '-2', text));
  expect(runChunks(new Bzip2({ level: 1 }), chunked(texts[0], [1, 70_001]))).toEqual(
    bzip2(texts[0], { level: 1 }),
  );
  expect(runChunks(new Bunzip2(), chunked(bzip2(prose(9000)), [1]))).toEqual(prose(9000));
  const streams = coded.map((bytes) => ({
    decoder: new Bunzip2(),
    chunks: chunked(bytes, [3, 5000]),
    pieces: [],
  }));
  while (streams.some(({ decoder }) => !decoder.finished)) {
    for (const { decoder, chunks, pieces } of streams) {
      const piece = decoder.pull();
      if (piece) pieces.push(piece);
      else {
        const { value } = chunks.next();
        if (value) decoder.push(value);
        else decoder.end();
      }
    }
  }
  expect(streams.map(({ pieces }, index) => Buffer.concat(pieces).equals(texts[index]))).toEqual([
    true,
    true,
  ]);
});

test('a flush makes all so far decodable', () => {
  const [encoder, decoder] = [new Bzip2({ level: 1 }), new Bunzip2()];
  for (const text of [prose(10), prose(250_000, 2), new Uint8Array(0)]) {
    const pieces = [...encoder.push(text).flush()].flatMap((chunk) => [...decoder.push(chunk)]);
    expect(Buffer.concat(pieces).equals(text)).toBe(true);
  }
});

test('web streams', async () => {
  const stream = new Blob([prose(5000)]).stream().pipeThrough(bzip2Stream()).pipeThrough(bunzip2Stream());
  expect(new Uint8Array(await new Response(stream).arrayBuffer())).toEqual(prose(5000));
});

test("joined streams, and gzip's options", () => {
  const [a, b] = [bzip2('ab'), bzip2('cd', { level: 1 })];
  const joined = Buffer.concat([a, bzip2(''), b]);
  const text = (...call) => new TextDecoder().decode(bunzip2(...call));
  expect(text(joined)).toBe('abcd');
  expect(text(joined, { singleMember: true, trailing: 'ignore' })).toBe('ab');
  expect(text(joined.subarray(0, -20), { truncated: 'ignore' })).toBe('ab');
  expect(text(joined, { out: new Uint8Array(4) })).toBe('abcd');
  expect(refusal(() => bunzip2(joined, { maxOutputLength: 3 })).code).toBe('OUTPUT_LIMIT');
  expect(refusal(() => bunzip2(Buffer.concat([a, Buffer.from('more')]))).code).toBe('TRAILING_DATA');
  for (let length = 0; length < a.length; length++)
    expect(refusal(() => bunzip2(a.subarray(0, length))).code).toBe('TRUNCATED');
});

test('inspect accounts for every bit, and the codes are full', () => {
  const data = prose(250_000);
  const coded = through('bzip2', '-1', data);
  const { format, content, bitsPerByte, overheadBits, members } = inspect(coded);
  expect([format, content, members[0].blocks.length]).toEqual(['bzip2', data, 3]);
  expect(bitsPerByte.reduce((sum, bits) => sum + bits, overheadBits)).toBe(8 * coded.length);
  expect(
    members[0].blocks.reduce((at, block) => (block.bitOffset === at ? at + block.bitLength : NaN), 32),
  ).toBeGreaterThan(8 * coded.length - 88);
  for (const lengths of inspect(bzip2(data)).members[0].blocks[0].tables)
    expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
  expect(inspect(coded.subarray(0, -100))).toMatchObject({
    fault: { code: 'TRUNCATED' },
    members: [{ blocks: [{}, {}] }],
  });
});

describeWithData('public data', () => {
  test.each(JSON.parse(readData('conformance/bzip2/manifest.json')))('$file', ({ file, sha256 }) => {
    for (const decode of [bunzip2, referenceBunzip2])
      expect(
        createHash('sha256')
          .update(decode(readData('conformance/bzip2', file)))
          .digest('hex'),
      ).toBe(sha256);
  });

  test('the corpus is no larger than by bzip2 -9', () => {
    expect(
      corpusNames().reduce((sum, name) => sum + bzip2(readData('corpus', name)).length, 0),
    ).toBeLessThanOrEqual(8_828_373);
  }, 60_000);
});
