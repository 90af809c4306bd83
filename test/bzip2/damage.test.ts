import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { bunzip2, bzip2 } from '../../src/formats/bzip2/index.ts';
import { HuffkitError, salvage } from '../../src/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { FUZZ, flipBit, outcome, refusal } from '../support/codec.ts';
import { findOnPath } from '../support/missing.ts';
import { noise, prose, seededRandom, skewed } from '../support/random.ts';
import { through } from './programs.ts';
import { crcOf, referenceBunzip2 } from './reference.ts';

const field = (value, count) => value.toString(2).padStart(count, '0');
const isValid = (input) => spawnSync(findOnPath('bzip2'), ['-t'], { input }).status === 0;

/** The stream of "a", with any parts changed. Its codewords are 00 and 01 for the digits, and 10 for the end. */
function stream(changes = {}) {
  const crc = field(crcOf([97]), 32);
  const parts = {
    header: field(0x425a6831, 32),
    magic: field(0x314159265359, 48),
    crc,
    randomised: '0',
    origin: field(0, 24),
    used: field(0x0200_4000, 32),
    tableCount: '010',
    selectors: `${field(1, 15)}0`,
    lengths: '00010000'.repeat(2),
    symbols: '0010',
    end: field(0x177245385090, 48),
    combined: crc,
    ...changes,
  };
  return Uint8Array.from(
    Object.values(parts)
      .join('')
      .match(/.{1,8}/g),
    (bits) => Number.parseInt(bits.padEnd(8, '0'), 2),
  );
}

test('the stream that the others differ from is valid, as is one with an unused code that is overfull', () => {
  for (const bytes of [stream(), stream({ lengths: '0001000000001000' })])
    expect([bunzip2(bytes), isValid(bytes)]).toEqual([Uint8Array.of(97), true]);
});

test.each([
  ['FORMAT', /not bzip2/, { header: field(0x425a6830, 32) }],
  ['CORRUPT', /Neither a block/, { magic: field(1, 48) }],
  ['CHECKSUM', /A block does not match/, { crc: field(1, 32) }],
  ['CHECKSUM', /A block does not match/, { randomised: '1', crc: field(1, 32) }],
  ['CORRUPT', /origin/, { origin: field(1, 24) }],
  ['CORRUPT', /origin/, { symbols: '10' }],
  ['CORRUPT', /no byte value/, { used: field(0, 16) }],
  ['CORRUPT', /2 to 6 tables/, { tableCount: '001' }],
  ['CORRUPT', /2 to 6 tables/, { tableCount: '111' }],
  ['CORRUPT', /no selectors/, { selectors: field(0, 15) }],
  ['CORRUPT', /not there/, { selectors: `${field(1, 15)}110` }],
  ['CORRUPT', /length is not/, { lengths: '00000000'.repeat(2) }],
  ['CORRUPT', /length is not/, { lengths: '1010010000'.repeat(2) }],
  ['CORRUPT', /unused/, { symbols: '11' }],
  ['CORRUPT', /longer than/, { symbols: `${'01'.repeat(17)}10` }],
  [
    'CORRUPT',
    /too few selectors/,
    { used: field(0x0200_6000, 32), lengths: '000100000'.repeat(2), symbols: `${'10'.repeat(50)}11` },
  ],
  ['CORRUPT', /last run/, { symbols: '010010' }],
  ['CHECKSUM', /The stream does not match/, { combined: field(1, 32) }],
])('%s: %s', (code, message, changes) => {
  const bytes = stream(changes);
  expect(refusal(() => bunzip2(bytes))).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(() => referenceBunzip2(bytes)).toThrow();
  expect(isValid(bytes)).toBe(false);
});

test(
  'mutants are judged as bzip2 -t and the reference judge them',
  () => {
    const random = seededRandom(2);
    const texts = [prose(30), prose(900), skewed(400), new Uint8Array(700)];
    const seeds = texts.flatMap((text) => [bzip2(text), through('bzip2', '-1', text)]);
    for (let trial = 0; trial < 800 * FUZZ; trial++) {
      let mutant = seeds[trial % seeds.length];
      for (let flips = 1 + random(2); flips > 0; flips--) mutant = flipBit(mutant, random(8 * mutant.length));
      const result = outcome(() => bunzip2(mutant));
      expect(result instanceof HuffkitError).toBe(!isValid(mutant));
      if (!(result instanceof HuffkitError)) expect(result).toEqual(referenceBunzip2(mutant));
      const kept = outcome(() => salvage(mutant).data);
      if (kept.length > 0) expect(kept).toEqual(texts[(trial % seeds.length) >> 1]);
    }
  },
  60_000 * FUZZ,
);

describe('salvage', () => {
  const text = prose(450_000);
  const sample = () => {
    const coded = through('bzip2', '-1', text);
    return { coded, blocks: inspect(coded).members[0].blocks };
  };

  test('valid streams lose nothing', () => {
    const { coded } = sample();
    expect(salvage(Buffer.concat([coded, bzip2(''), coded, new Uint8Array(9)]))).toEqual({
      data: new Uint8Array(Buffer.concat([text, text])),
      lost: [],
    });
  });

  test.each([
    ['a flipped bit', 2, (coded, at) => flipBit(coded, 8 * at + 9000)],
    ['a damaged magic number', 2, (coded, at) => flipBit(coded, 8 * at + 20)],
    [
      'deleted bytes',
      1,
      (coded, at) => Buffer.concat([coded.subarray(0, at + 500), coded.subarray(at + 777)]),
    ],
    [
      '3 MB of other data',
      3,
      (coded, at) => Buffer.concat([coded.subarray(0, at + 500), noise(3e6), coded.subarray(at + 500)]),
    ],
    ['a zeroed start', 0, (coded) => coded.fill(0, 0, 4096)],
    ['a lost end', 4, (coded, at) => coded.subarray(0, at + 500)],
  ])('%s costs one block', (_name, index, damage) => {
    const { coded, blocks } = sample();
    const { bitOffset, outputOffset: offset, outputLength } = blocks[index];
    const { data, lost } = salvage(damage(coded, bitOffset >> 3));
    expect(lost).toEqual([{ offset, length: undefined }]);
    expect(Buffer.concat([text.subarray(0, offset), text.subarray(offset + outputLength)]).equals(data)).toBe(
      true,
    );
  });

  test('a block that is cut out whole is missed', () => {
    const coded = bzip2(text, { level: 1 });
    const [, { bitOffset, bitLength }] = inspect(coded).members[0].blocks;
    const shorter = Buffer.concat([
      coded.subarray(0, bitOffset / 8),
      coded.subarray((bitOffset + bitLength) / 8),
    ]);
    expect(salvage(shorter).lost).toHaveLength(1);
  });

  test('forged blocks that expand and then fail cannot take long', () => {
    const forged = flipBit(through('bzip2', '-9', new Uint8Array(40e6).fill(255)), 90);
    expect(refusal(() => salvage(Buffer.alloc(5000 * forged.length, forged))).code).toBe('OUTPUT_LIMIT');
  }, 30_000);
});

test.each([
  ['text', Buffer.from('hello'), 'It looks like plain text; perhaps it is not compressed.'],
  ['noise', noise(99), 'It may be damaged, or not compressed.'],
  ['a damaged block size', bzip2('a').fill(0x30, 3, 4), 'It may be damaged, or not compressed.'],
])('for %s, bunzip2 advises no call that cannot help', (_, data, guess) => {
  expect(refusal(() => bunzip2(data)).message).toBe(`This is not bzip2 data. ${guess}`);
});
