import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../src/formats/gzip/deflate-settings.ts';
import { Deflater, PIECE_SIZE } from '../../src/formats/gzip/deflater.ts';
import { DeflateRaw, deflate, deflateRaw, inflateRaw } from '../../src/formats/gzip/index.ts';
import { FUZZ, runChunks } from '../support/codec.ts';
import { chunked, generate, noise, prose, seededRandom, skewed } from '../support/random.ts';
import { FORMATS, GZIP, LEVELS, STRATEGIES, UNFINISHED } from './formats.ts';
import { dissect } from './reference-inflate.ts';
import { patchwork, SHAPES } from './shapes.ts';

/** One for each way of parsing. */
const KINDS_OF_LEVEL = [0, 1, 3, 6, 9, 10];
const MATCHING_LEVELS = LEVELS.slice(1);
const text = prose(60_000);
const largest = (numbers) => numbers.reduce((most, number) => Math.max(most, number), 0);

function expectValid(content, options, context = JSON.stringify(options)) {
  const stream = deflateRaw(content, options);
  expect(zlib.inflateRawSync(stream), context).toEqual(content);
  expect(inflateRaw(stream), context).toEqual(content);
  return stream;
}

test.each(FORMATS)(
  'zlib reads $name over all options and flush points, and chunking changes no byte',
  (format) => {
    for (let seed = 0; seed < 52 * FUZZ; seed++) {
      const random = seededRandom(seed);
      const content = patchwork(random(2 ** (4 + random(15))), seed);
      const dictionary = format !== GZIP && random(2) ? patchwork(1 + random(50_000), seed) : undefined;
      const strategy = random(2) ? 'default' : STRATEGIES[random(4)];
      const options = { level: seed % 13, strategy, windowBits: 8 + random(8), dictionary };
      const parts = [...chunked(content, [1 + random(content.length * 2), 1 + random(content.length)])].slice(
        0,
        6,
      );
      const modes = parts.map(() => (random(3) ? 'sync' : 'full'));
      const encode = (sizes) => {
        const [encoder, pieces] = [new format.Encoder(options), []];
        for (const [index, part] of parts.entries()) {
          for (const chunk of chunked(part, sizes)) pieces.push(...encoder.push(chunk));
          pieces.push(...encoder.flush(modes[index]));
        }
        return Buffer.concat([...pieces, ...encoder.end()]);
      };
      const sizes = content.length < 5000 ? [1] : [1, 1 + random(30_000)];
      const [whole, flushed, context] = [format.compress(content, options), encode(sizes), `seed ${seed}`];
      expect(format.zlibDecompress(whole, { dictionary }), context).toEqual(content);
      expect(runChunks(new format.Encoder(options), chunked(content, sizes)), context).toEqual(whole);
      expect(format.zlibDecompress(flushed, { dictionary }), context).toEqual(Buffer.concat(parts));
      expect(encode([2 ** 30]), context).toEqual(flushed);
    }
  },
  60_000 * FUZZ,
);

describe('sizes', () => {
  test.each(LEVELS)('level %i takes every short length', (level) => {
    for (const source of [text, new Uint8Array(300), noise(300)]) {
      for (let length = 0; length < 300; length += length < 40 || length > 255 ? 1 : 19)
        expectValid(source.subarray(0, length), { level });
    }
  });

  test.each(Object.keys(SHAPES))('%s, around the ends of a stored block and of a piece', (shape) => {
    const content = SHAPES[shape](PIECE_SIZE + 1, 1);
    const lengths = [65_534, 65_535, 65_536, PIECE_SIZE - 1, PIECE_SIZE, PIECE_SIZE + 1];
    for (const level of [0, 1, 6])
      for (const length of lengths) expectValid(content.subarray(0, length), { level });
    for (const level of [9, 10]) expectValid(content, { level });
    expectValid(content.subarray(0, 65_536), { level: 12 });
  });

  test.each([0, 1, 6])('level %i takes many pieces, giving bounded chunks as input arrives', (level) => {
    const content = patchwork(3_000_000);
    const [encoder, pieces] = [new DeflateRaw({ level }), []];
    let fed = 0;
    for (const chunk of chunked(content, [100_000, 900_000])) {
      pieces.push(...encoder.push(chunk));
      fed += chunk.length;
      expect(fed - encoder.bytesRead).toBeLessThanOrEqual(PIECE_SIZE);
    }
    pieces.push(...encoder.end());
    expect(largest(pieces.map((piece) => piece.length))).toBeLessThan(PIECE_SIZE * 1.01);
    expect(zlib.inflateRawSync(Buffer.concat(pieces))).toEqual(content);
  });

  test.each(KINDS_OF_LEVEL)('level %i lets noise grow by at most 0.1% and 16 bytes', (level) => {
    for (const strategy of STRATEGIES) {
      for (const length of [0, 1, 100, 5000, 300_000]) {
        const { length: size } = expectValid(noise(length), { level, strategy });
        expect(size, `${strategy}, ${length}`).toBeLessThanOrEqual(length * 1.001 + 16);
      }
    }
  });
});

describe('levels', () => {
  test("more effort gives less, and level 12 less than zlib's best", () => {
    const content = prose(200_000);
    const [fastest, usual, thorough, shortest] = [1, 6, 9, 12].map(
      (level) => deflateRaw(content, { level }).length,
    );
    expect(usual).toBeLessThan(fastest);
    expect(thorough).toBeLessThanOrEqual(usual);
    expect(shortest).toBeLessThan(thorough);
    expect(shortest).toBeLessThan(zlib.deflateRawSync(content, { level: 9 }).length);
  });

  test('the default is 6, also when asked for as −1', () => {
    expect(deflate(text)).toEqual(deflate(text, { level: 6 }));
    expect(deflate(text, { level: -1 })).toEqual(deflate(text, { level: 6 }));
  });

  test.each(MATCHING_LEVELS)('level %i finds runs and short periods', (level) => {
    for (const shape of ['zeros', 'a short period'])
      expect(expectValid(SHAPES[shape](100_000, 5), { level }).length).toBeLessThan(1000);
  });
});

describe('blocks', () => {
  const typesOf = (content, options) => [...new Set(dissect(deflateRaw(content, options)).types)];

  test('level 0 only stores', () => expect(typesOf(text, { level: 0 })).toEqual(['stored']));

  test.each([1, 6, 12])('level %i picks the cheapest type', (level) => {
    expect(typesOf(noise(5000), { level })).toEqual(['stored']);
    expect(typesOf('a few words', { level })).toEqual(['fixed']);
    expect(typesOf(text.subarray(0, 5000), { level })).toEqual(['dynamic']);
  });

  test.each([6, 12])('level %i splits where the content changes', (level) => {
    const halves = [0, 128].map((first) => noise(50_000, first).map((byte) => first + (byte & 63)));
    // One code for both halves would take 7 bits a byte, and one for each takes 6.
    expect(expectValid(Buffer.concat(halves), { level }).length * 8).toBeLessThan(100_000 * 6.4);
  });

  test('counts that call for codewords past 15 bits are coded within the limit', () => {
    const counts = [1, 2];
    while (counts.length < 22) counts.push(counts.at(-1) + counts.at(-2));
    const pool = counts.flatMap((count, byte) => Array(count).fill(byte));
    const content = generate(pool.length, (index) => pool[(index * 7919) % pool.length]);
    const theirs = zlib.deflateRawSync(content, { strategy: zlib.constants.Z_HUFFMAN_ONLY });
    expect(expectValid(content, { strategy: 'huffmanOnly' }).length).toBeLessThan(theirs.length * 1.01);
  });
});

describe.each([1, 6, 12])('strategies at level %i', (level) => {
  const content = Buffer.concat([text.subarray(0, 9000), SHAPES.runs(9000, 1), skewed(9000)]);
  function dissected(strategy) {
    const stream = expectValid(content, { level, strategy });
    expect(stream.length).toBeLessThan(content.length * 0.9);
    return dissect(stream);
  }

  test('huffmanOnly has no matches', () => expect(dissected('huffmanOnly').distances).toEqual([]));
  test('rle has only distance 1', () => expect(new Set(dissected('rle').distances)).toEqual(new Set([1])));
  test('fixed has matches, and no dynamic block', () => {
    const { types, distances } = dissected('fixed');
    expect(types).not.toContain('dynamic');
    expect(largest(distances)).toBeGreaterThan(1);
  });
});

describe('windows and dictionaries', () => {
  test.each([8, 9, 10, 11, 12, 13, 14, 15])('no match reaches past a window of %i bits', (windowBits) => {
    const size = 2 ** windowBits;
    const repeated = (period) => Buffer.alloc(period + 400, noise(period, period));
    const content = Buffer.concat([
      text.subarray(0, 6000),
      repeated(size + 1),
      repeated(size),
      repeated(size - 20),
    ]);
    const dictionary = text.subarray(0, 40_000);
    for (const level of [1, 3, 6, 9, 10]) {
      const found = dissect(deflateRaw(content, { level, windowBits, dictionary }), dictionary);
      expect(found.content).toEqual(content);
      expect(largest(found.distances), `level ${level}`).toBeLessThanOrEqual(size);
      expect(largest(found.distances), `level ${level}`).toBeGreaterThan(size / 2);
    }
    expect(deflate('', { windowBits })[0]).toBe(((windowBits - 8) << 4) | 8);
  });

  test.each(MATCHING_LEVELS)('level %i matches against the end of a dictionary', (level) => {
    const dictionary = noise(50_000);
    const content = dictionary.subarray(-3000, -1000);
    const stream = deflate(content, { level, dictionary });
    expect(stream.length).toBeLessThan(200);
    expect(zlib.inflateSync(stream, { dictionary })).toEqual(content);
    expect(() => zlib.inflateSync(stream)).toThrow(/dictionary/);
  });

  test('a dictionary may be a string, and an empty one is none', () => {
    expect(deflate(text, { dictionary: 'wörd' })).toEqual(deflate(text, { dictionary: Buffer.from('wörd') }));
    expect(deflate(text, { dictionary: '' })).toEqual(deflate(text));
  });
});

describe.each(LEVELS)('level %i', (level) => {
  test('a sync flush at any position ends in 00 00 ff ff, with all input decodable', () => {
    const [encoder, pieces] = [new DeflateRaw({ level }), []];
    let fed = 0;
    for (const chunk of chunked(text.subarray(0, 6000), [0, 1, 2, 3, 0, 0, 700, 31])) {
      fed += chunk.length;
      pieces.push(Buffer.concat([...encoder.push(chunk).flush()]));
      expect(pieces.at(-1).subarray(-4).toString('hex')).toBe('0000ffff');
      expect(zlib.inflateRawSync(Buffer.concat(pieces), UNFINISHED)).toEqual(text.subarray(0, fed));
    }
    expect(zlib.inflateRawSync(Buffer.concat([...pieces, ...encoder.end()]))).toEqual(text.subarray(0, 6000));
  });

  test('what follows a full flush stands alone, while a sync flush keeps the history', () => {
    const message = text.subarray(0, 4000);
    const after = (mode) => {
      const encoder = new DeflateRaw({ level, dictionary: message });
      Array.from(encoder.push(message).flush(mode));
      return runChunks(encoder, [message]);
    };
    expect(zlib.inflateRawSync(after('full'))).toEqual(message);
    expect(after('full')).toEqual(deflateRaw(message, { level }));
    if (level > 0) expect(() => zlib.inflateRawSync(after('sync'))).toThrow(/too far back/);
  });

  test('a piece depends only on itself and the 32 KiB before it', () => {
    const content = Buffer.concat([patchwork(PIECE_SIZE - 40_000, level), text]);
    const [, ...rest] = new DeflateRaw({ level }).push(content).end();
    const primed = new Deflater(readSettings({ level }), content.subarray(PIECE_SIZE - 32_768, PIECE_SIZE));
    expect(primed.compress(content.subarray(PIECE_SIZE), 'end')).toEqual(Buffer.concat(rest));
  });
});

test.each([1, 6, 9])('at level %i, pieces made apart and out of order join into the one stream', (level) => {
  const content = patchwork(4 * PIECE_SIZE + 5, level);
  const pieces = [4, 3, 2, 1, 0].map((index) => {
    const start = index * PIECE_SIZE;
    const deflater = new Deflater(
      readSettings({ level }),
      content.subarray(Math.max(0, start - 32_768), start),
    );
    return deflater
      .compress(content.subarray(start, start + PIECE_SIZE), index === 4 ? 'end' : 'size')
      .slice();
  });
  expect(Buffer.concat(pieces.reverse())).toEqual(deflateRaw(content, { level }));
});
