import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InflateRaw, inflateRaw } from '../../src/formats/gzip/index.ts';
import { FUZZ, refusal } from '../support/codec.ts';
import { chunked, noise, seededRandom } from '../support/random.ts';
import { decodeChunks } from './formats.ts';
import { DISTANCES, END, LENGTHS } from './rfc1951.ts';
import { flatCode, randomCode, range, StreamBuilder, steepCode } from './stream-builder.ts';

const [A, B] = [97, 98];
const PLAIN = { litlen: flatCode([A, B, END, 257]), distance: flatCode(range(30)) };
const COMPLETE = { litlen: flatCode(range(286)), distance: flatCode(range(30)) };
const ONE_DISTANCE = { ...PLAIN, distance: { 0: 1 } };

/**
 * A case is built twice. Alone, it meets only the careful decoder. Deep in a long stream, with `filler`
 * in its own block and plenty of input after it, it meets the fast loop and its paired entries.
 */
const PLACES = [
  { place: 'alone', before: () => new StreamBuilder(), filler: 'a', after: new Uint8Array(0) },
  {
    place: 'deep in a long stream',
    before: () => new StreamBuilder().stored(noise(3000)).dynamic(COMPLETE).literals(noise(3001)).endBlock(),
    filler: 'ab'.repeat(1500),
    after: noise(6000),
  },
];

const inBlock = (codes, fault) => (stream, filler) =>
  fault((codes ? stream.dynamic(codes) : stream.fixed()).literals(filler));
const withCodes = (codes) => (stream) => stream.dynamic({ ...PLAIN, ...codes });
const tooFar = (stream) => stream.match(3, stream.content.length + 1);

const INVALID = [
  ['block type 3', /reserved type/, (stream) => stream.header(3)],
  ['a wrong complement', /complement/, (stream) => stream.stored([], { complement: 0xfffe })],
  ['287 literals and lengths', /too many/, withCodes({ litlen: flatCode(range(287)) })],
  ['288 literals and lengths', /too many/, withCodes({ litlen: flatCode(range(288)) })],
  ['31 distances', /too many/, withCodes({ distance: flatCode(range(31)) })],
  ['32 distances', /too many/, withCodes({ distance: flatCode(range(32)) })],
  ['an empty precode', /code for code lengths/, withCodes({ precode: {}, sent: [] })],
  ['a precode of one codeword', /code for code lengths/, withCodes({ precode: { 0: 1 }, sent: [] })],
  ['a precode with room left', /code for code lengths/, withCodes({ precode: { 0: 1, 2: 2 }, sent: [] })],
  ['an overfull precode', /code for code lengths/, withCodes({ precode: { 0: 1, 1: 1, 2: 1 }, sent: [] })],
  ['a repeat with nothing before it', /nothing to repeat/, withCodes({ sent: [[16, 3]] })],
  ['a repeat one past the end', /too long/, withCodes({ sent: [...Array(286).fill(2), [16, 3]] })],
  ['zeros one past the end', /too long/, withCodes({ sent: [...Array(151).fill(2), [18, 138]] })],
  ['no end of block', /no codeword for its end/, withCodes({ litlen: { [A]: 1, [B]: 1 } })],
  ['overfull literals', /literal and length code/, withCodes({ litlen: { [A]: 1, [B]: 15, [END]: 1 } })],
  ['literals with room left', /literal and length code/, withCodes({ litlen: { [A]: 1, [END]: 2 } })],
  ['a lone end of two bits', /literal and length code/, withCodes({ litlen: { [END]: 2 } })],
  ['overfull distances', /distance code is/, withCodes({ distance: { 0: 1, 1: 1, 2: 1 } })],
  [
    'distances with room left',
    /distance code is/,
    withCodes({ distance: { ...steepCode(range(16)), 15: 0 } }),
  ],
  ['a lone distance of two bits', /distance code is/, withCodes({ distance: { 0: 2 } })],
  ['symbol 286', /length codeword/, inBlock(null, (stream) => stream.symbol(286))],
  ['symbol 287', /length codeword/, inBlock(null, (stream) => stream.symbol(287))],
  [
    'the unused half of a lone end',
    /length codeword/,
    (stream) =>
      withCodes({ litlen: { [END]: 1 } })(stream)
        .beginStep()
        .codeword('1'),
  ],
  [
    'distance symbol 30',
    /distance codeword/,
    inBlock(null, (stream) => stream.symbol(257).codeword('11110')),
  ],
  [
    'distance symbol 31',
    /distance codeword/,
    inBlock(null, (stream) => stream.symbol(257).codeword('11111')),
  ],
  [
    'the unused half of a lone distance',
    /distance codeword/,
    inBlock(ONE_DISTANCE, (stream) => stream.symbol(257).codeword('1')),
  ],
  [
    'a match with no distance code',
    /distance codeword/,
    inBlock({ ...PLAIN, distance: {} }, (stream) => stream.symbol(257).codeword('0')),
  ],
  ['a match too far, in a fixed block', /reaches back/, inBlock(null, tooFar)],
  ['a match too far, in a dynamic block', /reaches back/, inBlock(PLAIN, tooFar)],
  [
    'a match too far, after one more literal',
    /reaches back/,
    inBlock(PLAIN, (stream) => tooFar(stream.literals('a'))),
  ],
  [
    'a match too far, by a 15-bit codeword',
    /reaches back/,
    inBlock({ ...PLAIN, distance: steepCode(range(16, 14)) }, (stream) => stream.match(3, 32_768)),
  ],
];

const ODD = [
  ['an empty stored block', (stream) => stream.stored([])],
  ['ones as padding before a stored block', (stream) => stream.stored([1, 2], { padding: 0xff })],
  ['the longest stored block', (stream) => stream.stored(noise(65_535))],
  ['a lone end of block', (stream) => withCodes({ litlen: { [END]: 1 }, distance: {} })(stream).endBlock()],
  ['no distance code', inBlock({ ...PLAIN, distance: {} }, (stream) => stream.endBlock())],
  ['one distance codeword', inBlock(ONE_DISTANCE, (stream) => stream.match(3, 1).endBlock())],
  ['length 258 by symbol 284', inBlock(null, (stream) => stream.match(258, 1, 284).endBlock())],
  [
    'length 258 by a short codeword for 284',
    inBlock({ ...PLAIN, litlen: flatCode([A, B, END, 284]) }, (stream) =>
      stream.match(258, 1, 284).endBlock(),
    ),
  ],
  [
    'a match to the very first byte',
    inBlock(PLAIN, (stream) => stream.match(3, stream.content.length).endBlock()),
  ],
  [
    'distance 32768, as the window slides',
    (stream) => {
      stream.stored(noise(32_768)).fixed();
      for (const turn of range(1400)) stream.match(258, 32_768).literals([turn & 0xff]);
      stream.endBlock();
    },
  ],
  [
    'matches of 48 bits in a row',
    (stream) => {
      const litlen = steepCode([END, ...range(13), A, 284]);
      stream.stored(noise(32_768)).dynamic({ litlen, distance: steepCode(range(16, 14)) });
      for (const turn of range(200))
        stream.match(227 + (turn % 31), 32_768 - 77 * turn).literals(turn % 5 ? '' : 'a');
      stream.endBlock();
    },
  ],
  [
    'every overlap of a match with itself',
    (stream) => {
      stream.dynamic(COMPLETE);
      for (const distance of range(40, 1)) {
        for (const length of [3, 15, 16, 17, 31, 32, 33, 64, 65, 258])
          stream.literals(noise(distance, length)).match(length, distance);
      }
      stream.endBlock();
    },
  ],
  [
    'a repeat that crosses from literal to distance lengths',
    inBlock(
      {
        litlen: PLAIN.litlen,
        distance: flatCode(range(4)),
        sent: [[18, 97], 2, 2, [18, 138], [18, 19], 2, [16, 5]],
      },
      (stream) => stream.literals('ab').match(3, 2).endBlock(),
    ),
  ],
  [
    'zeros that cross from literal to distance lengths, and a repeat of zeros',
    inBlock(
      {
        litlen: { ...PLAIN.litlen, 260: 0 },
        distance: { 2: 1 },
        sent: [[18, 91], [16, 6], 2, 2, [18, 138], [18, 19], 2, 2, [17, 5], 1],
      },
      (stream) => stream.literals('ab').match(3, 3).endBlock(),
    ),
  ],
  [
    'the longest header: 316 lengths of 7 bits each',
    inBlock(
      { ...COMPLETE, precode: { 15: 1, 16: 2, 17: 3, 18: 4, 0: 5, 4: 7, 5: 7, 8: 7, 9: 7 } },
      (stream) => stream.match(258, 1).endBlock(),
    ),
  ],
  [
    'a flood of empty blocks of each type',
    (stream) => {
      for (const _ of range(50)) stream.fixed().endBlock().stored([]).dynamic(PLAIN).endBlock();
    },
  ],
];

function expectDecoded(stream, sizes) {
  const [bytes, content] = [stream.finish(), Uint8Array.from(stream.content)];
  expect(zlib.inflateRawSync(bytes)).toEqual(content);
  expect(inflateRaw(bytes)).toEqual(content);
  expect(decodeChunks(new InflateRaw(), chunked(bytes, sizes))).toEqual({ data: content, error: undefined });
}

describe.each(PLACES)('$place', ({ before, filler, after }) => {
  test.each(INVALID)('refuses %s', (_name, message, build) => {
    const stream = before();
    build(stream, filler);
    const bytes = Buffer.concat([stream.bytes, after]);
    // zlib may read on through a header before it objects.
    expect(() => zlib.inflateRawSync(Buffer.concat([bytes, new Uint8Array(64)]))).toThrow(/invalid|too many/);
    const expected = { code: 'CORRUPT', offset: stream.stepOffset, message: expect.stringMatching(message) };
    expect(refusal(() => inflateRaw(bytes))).toMatchObject(expected);
    for (const size of [1, bytes.length]) {
      const { data, error } = decodeChunks(new InflateRaw(), chunked(bytes, [size]));
      expect(error).toMatchObject(expected);
      expect(data).toEqual(Uint8Array.from(stream.content));
    }
    expect(inflateRaw(zlib.deflateRawSync('a good call'))).toEqual(Buffer.from('a good call'));
  });

  test.each(ODD)('takes %s', (_name, build) => {
    const stream = before();
    build(stream, filler);
    expectDecoded(after.length ? stream.stored(after) : stream, [1]);
  });
});

test('takes random symbols in codes of random shape', () => {
  for (const seed of range(25 * FUZZ)) {
    const random = seededRandom(seed);
    const pick = (list) => list[random(list.length)];
    const within = ({ base, extraBits }) => base + random(2 ** extraBits);
    const stream = new StreamBuilder().stored(noise(32_768, seed));
    for (const _block of range(4)) {
      const rarity = 1 + random(40);
      const symbols = range(286).filter((symbol) => symbol === A || (symbol !== END && !random(rarity)));
      const slots = range(30).filter((slot) => slot < 2 || random(2));
      stream.dynamic({ litlen: randomCode([...symbols, END], random), distance: randomCode(slots, random) });
      for (const _symbol of range(random(2000))) {
        const symbol = pick(symbols);
        if (symbol < END) stream.literals([symbol]);
        else stream.match(within(LENGTHS[symbol - 257]), within(DISTANCES[pick(slots)]), symbol);
      }
      stream.endBlock();
    }
    expectDecoded(stream, [1 + random(60), 1 + random(6000)]);
  }
});
