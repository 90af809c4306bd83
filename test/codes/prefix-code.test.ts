import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HuffkitError, huffman, PrefixCode } from '../../src/codes/index.ts';
import { describeWithData, readData } from '../support/data.ts';
import { noise } from '../support/random.ts';
import { canonicalCodewords, pack, readBits } from './reference.ts';

const abc = PrefixCode.fromCodewords({ a: '0', b: '10', c: '11' });
const bitString = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom('0', '1'), minLength, maxLength, size: 'max' });
const prefixFree = fc
  .uniqueArray(fc.oneof(bitString(1, 6), bitString(7, 90)), { minLength: 1, maxLength: 30, size: 'max' })
  .map((words) => words.filter((word) => !words.some((other) => other !== word && other.startsWith(word))));
const packing = fc.record({ bitOrder: fc.constantFrom('msb', 'lsb'), padBit: fc.constantFrom(0, 1) });

/** The result, or the code and offset of a HuffkitError. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof HuffkitError)) throw error;
    return { code: error.code, offset: error.offset };
  }
}

describe('fromLengths', () => {
  test('gives the example of RFC 1951, section 3.2.2', () => {
    const code = PrefixCode.fromLengths([3, 3, 3, 3, 3, 2, 4, 4]);
    expect([...new Map(code).values()].join(' ')).toBe('010 011 100 101 110 00 1110 1111');
  });

  test('agrees with counting, on complete, incomplete and impossible lengths', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.nat(4), fc.nat(100))), (lengths) => {
        const expected = canonicalCodewords(lengths);
        if (expected) expect(new Map(PrefixCode.fromLengths(lengths))).toEqual(expected);
        else expect(() => PrefixCode.fromLengths(lengths)).toThrow(/Kraft/);
      }),
      { numRuns: 500 },
    );
  });

  test('sees an excess that a double would round away', () => {
    expect(() => PrefixCode.fromLengths([1, 1, 2000])).toThrow(/Kraft/);
  });

  test.each([-1, 1.5, Number.NaN, 2 ** 20 + 1, 2 ** 32 + 1, '1'])('refuses the length %s', (length) => {
    expect(() => PrefixCode.fromLengths({ a: 0, b: length })).toThrow(/^the length of "b" must be/);
  });

  test('takes a tree 100,000 levels deep', () => {
    const code = PrefixCode.fromLengths(Array.from({ length: 100_000 }, (_, index) => index + 1));
    expect(code.codeword(99_999)).toBe(`${'1'.repeat(99_999)}0`);
    expect(code.decode(code.encode([99_999, 0, 50_000]))).toEqual([99_999, 0, 50_000]);
    expect(PrefixCode.fromCodewords([code.codeword(99_999)]).cost([1])).toBe(100_000);
  });
});

describe('fromCodewords', () => {
  test.each([
    [{ a: '0', b: '1', c: '011' }, '"0" of "a" is a prefix of "011" of "c"'],
    [{ a: '0110', b: '0' }, '"0" of "b" is a prefix of "0110" of "a"'],
    [{ a: '01', b: '01' }, '"01" of "a" is the same as "01" of "b"'],
    [{ a: '' }, 'the codeword of "a" must be a string of 0 and 1, not ""'],
    [{ a: '012' }, 'not "012"'],
    [{ a: 10 }, 'not 10'],
  ])('refuses %j', (codewords, message) => {
    expect(() => PrefixCode.fromCodewords(codewords)).toThrow(message);
  });

  test('is the way in, not the constructor', () => {
    expect(() => new PrefixCode({ a: '0' })).toThrow(/fromCodewords/);
  });
});

test('a code does not change with the table it came from', () => {
  const lengths = Uint32Array.of(1, 1);
  const code = PrefixCode.fromLengths(lengths);
  lengths.fill(5);
  expect(code.codeword(1)).toBe('1');
  expect(Object.isFrozen(code)).toBe(true);
});

test('cost takes weights in any order, and needs a codeword for each that is positive', () => {
  expect(abc.cost({ c: 5, z: 0, a: 1 })).toBe(11);
  expect(abc.averageLength({ c: 3, a: 1 })).toBe(1.75);
  expect(() => abc.cost({ z: 1 })).toThrow(new RangeError('the code has no codeword for the symbol "z"'));
  expect(() => abc.codeword('z')).toThrow(RangeError);
  expect(() => huffman([]).cost(new Map([[undefined, 1]]))).toThrow(RangeError);
});

describe('encode and decode', () => {
  test.each([
    [{ a: '11', b: '01', c: '001', d: '10', e: '000' }, '0010000011101', 'cecab'],
    [{ a: '0', b: '101', c: '100', d: '111', e: '1100', f: '1101' }, '110011011111000101', 'efdcab'],
    [{ a: '0', b: '101', c: '100', d: '111', e: '1100', f: '1101' }, '1100110111111000101', 'efdeab'],
    [{ a: '0', b: '10', c: '11' }, '010110', 'abca'],
    [{ A: '00', C: '01', G: '10', T: '11' }, '000110110000', 'ACGTAA'],
    [{ '😀': '1', é: '0' }, '101', '😀é😀'],
  ])('under %j, %s is %s', (codewords, bits, text) => {
    const code = PrefixCode.fromCodewords(codewords);
    expect(code.encode(text)).toEqual(pack(bits));
    expect(code.decode(pack(bits)).join('')).toBe(text);
  });

  test('take bytes as the numbers they hold', () => {
    const long = `1${'01'.repeat(40)}`;
    const code = PrefixCode.fromCodewords(
      new Map<unknown, string>([
        ['7', '11'],
        [255, long],
        [0, '0'],
      ]),
    );
    expect(code.encode(Uint8Array.of(0, 255, 0))).toEqual(pack(`0${long}0`));
    expect(outcome(() => code.encode(Uint8Array.of(0, 255, 7)))).toEqual({ code: 'CORRUPT', offset: 2 });
  });

  test('agree with joining strings, for any code and packing', () => {
    fc.assert(
      fc.property(prefixFree, fc.array(fc.nat()), packing, (codewords, picks, options) => {
        const code = PrefixCode.fromCodewords(codewords);
        const symbols = picks.map((pick) => pick % codewords.length);
        const expected = pack(symbols.map((symbol) => codewords[symbol]).join(''), options);
        expect(code.encode(symbols, options)).toEqual(expected);
        expect(code.decode(expected, options)).toEqual(symbols);
        const withoutLength = () => code.decode({ bytes: expected.bytes }, options);
        const padding = `${options.padBit}`.repeat(7);
        if (codewords.some((word) => padding.startsWith(word)))
          expect(withoutLength).toThrow(/^bitLength is needed/);
        else expect(withoutLength()).toEqual(symbols);
      }),
      { numRuns: 500 },
    );
  });

  test('damaged or cut bits give what a plain reader gives', () => {
    fc.assert(
      fc.property(prefixFree, bitString(0, 12), fc.nat(), packing, (codewords, tail, cut, options) => {
        const whole = codewords.join('');
        const bits = whole.slice(0, cut % (whole.length + 1)) + tail;
        const code = PrefixCode.fromCodewords(codewords);
        expect(outcome(() => code.decode(pack(bits, options), options))).toEqual(readBits(codewords, bits));
      }),
      { numRuns: 1000 },
    );
  });

  test("zlib reads a block written with DEFLATE's fixed code", () => {
    const lengths = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
    const code = PrefixCode.fromLengths(lengths);
    // Three header bits go in front: the last block, with the fixed code.
    const data = noise(1000);
    const { bytes } = code.encode([...data, 256], { bitOrder: 'lsb' });
    const block = Uint8Array.from(
      [...bytes, 0],
      (byte, at) => (byte << 3) | (at ? bytes[at - 1] >> 5 : 0b011),
    );
    expect(inflateRawSync(block)).toEqual(data);
  });

  test('errors have positions', () => {
    expect(outcome(() => abc.encode('abzc'))).toEqual({ code: 'CORRUPT', offset: 2 });
    expect(outcome(() => abc.decode(pack('0101')))).toEqual({ code: 'TRUNCATED', offset: 3 });
    expect(outcome(() => abc.decode({ bytes: new ArrayBuffer(1), bitLength: 9 }))).toEqual({
      code: 'TRUNCATED',
      offset: 8,
    });
    expect(outcome(() => huffman([]).decode(pack('0')))).toEqual({ code: 'CORRUPT', offset: 0 });
  });

  test('decoding stops at bitLength and leaves its input alone', () => {
    const bytes = Buffer.of(0b1101, 0xff);
    expect(abc.decode({ bytes, bitLength: 4 }, { bitOrder: 'lsb' })).toEqual(['b', 'c']);
    expect([...bytes]).toEqual([0b1101, 0xff]);
  });

  test.each([
    ['symbols', () => abc.encode(5)],
    ['symbols', () => abc.encode(null)],
    ['bitOrder', () => abc.encode('a', { bitOrder: 'big' })],
    ['padBit', () => abc.encode('a', { padBit: 2 })],
    ['encoded', () => abc.decode()],
    ['encoded', () => abc.decode(Uint8Array.of(1))],
    ['encoded.bytes', () => abc.decode({ bytes: '01' })],
    ['bitLength', () => abc.decode({ bytes: Uint8Array.of(1), bitLength: -1 })],
  ])('a wrong %s is named', (name, action) => {
    expect(action).toThrow(`${name} must be`);
  });
});

describe('JSON', () => {
  const text = readFileSync(new URL('stored/code-v1.json', import.meta.url), 'utf8');
  const stored = JSON.parse(text);
  const pairs = [
    ['__proto__', '11'],
    [7, '000'],
    ['7', '01'],
    ['😀', '001'],
    [null, '1011'],
  ];

  test('version 1 is read and written as stored', () => {
    expect([...PrefixCode.fromJSON(text)]).toEqual(pairs);
    expect([...PrefixCode.fromJSON(stored)]).toEqual(pairs);
    expect(JSON.stringify(PrefixCode.fromCodewords(new Map(pairs)))).toBe(JSON.stringify(stored));
  });

  test.each([
    ['{', 'FORMAT'],
    [null, 'FORMAT'],
    [{ a: '0' }, 'FORMAT'],
    [{ ...stored, version: 2 }, 'VERSION'],
    [{ ...stored, codewords: {} }, 'CORRUPT'],
    [{ ...stored, codewords: ['a0'] }, 'CORRUPT'],
    [{ ...stored, codewords: [[{}, '0']] }, 'CORRUPT'],
    [{ ...stored, codewords: [...pairs, [7, '100']] }, 'CORRUPT'],
    [{ ...stored, codewords: [...pairs, [8, '1']] }, 'CORRUPT'],
  ])('%j is refused as %s', (json, code) => {
    expect(outcome(() => PrefixCode.fromJSON(json))).toEqual({ code, offset: 0 });
  });

  test.each([Number.NaN, undefined, 1n, {}])('the symbol %s, which JSON would lose, is refused', (symbol) => {
    expect(() => huffman(new Map([[symbol, 1]])).toJSON()).toThrow(/^a symbol in JSON must be/);
  });
});

describeWithData('HPACK', () => {
  const table = () => JSON.parse(readData('conformance', 'tables', 'hpack.json'));

  test('the examples of RFC 7541 come out bit for bit', () => {
    const { lengths, examples } = table();
    const code = PrefixCode.fromLengths(lengths);
    expect(examples.length).toBeGreaterThan(0);
    for (const { text, hex } of examples) {
      const bytes = Buffer.from(hex, 'hex');
      expect(code.encode(Buffer.from(text), { padBit: 1 }).bytes).toEqual(bytes);
      expect(String.fromCharCode(...code.decode({ bytes }, { padBit: 1 }))).toBe(text);
    }
  });

  test('the lengths give the published codewords', () => {
    const { lengths, codes } = table();
    const values = Array.from(PrefixCode.fromLengths(lengths), ([, word]) => Number.parseInt(word, 2));
    expect(values).toEqual(codes);
  });

  test.each([
    ['a whole byte of padding', '1fff', 'TRUNCATED'],
    ['padding that is not ones', '1e', 'TRUNCATED'],
    ['the end-of-string codeword', '1fffffffff', 'CORRUPT'],
  ])('%s is an error', (_, hex, code) => {
    const withoutEnd = PrefixCode.fromLengths(table().lengths.slice(0, 256));
    expect(outcome(() => withoutEnd.decode({ bytes: Buffer.from(hex, 'hex') }, { padBit: 1 }))).toEqual({
      code,
      offset: 5,
    });
  });
});

test('a logged code shows its codewords', () => {
  expect(inspect(PrefixCode.fromCodewords({ a: '0', b: '1' }))).toBe("Map(2) { 'a' => '0', 'b' => '1' }");
});

test('text in place of weights points to countSymbols', () => {
  expect(() => huffman('abracadabra')).toThrow(/not "abracadabra". For text, use countSymbols$/);
  expect(() => PrefixCode.fromLengths('1 1')).toThrow(/not "1 1"$/);
});
