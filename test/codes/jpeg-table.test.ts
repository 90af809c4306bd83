import { expect, test } from 'vitest';
import { fromJpegTable } from '../../src/codes/index.ts';
import { describeWithData, readData } from '../support/data.ts';
import { pack } from './reference.ts';

const counts = (...first) => [...first, ...new Array(16 - first.length).fill(0)];

describeWithData('the tables of T.81 Annex K', () => {
  const table = (name) => JSON.parse(readData('conformance', 'tables', 'jpeg-annex-k.json')).tables[name];

  test.each([
    ['dc_luminance', { 0: '00', 1: '010', 5: '110', 6: '1110', 11: '111111110' }],
    ['dc_chrominance', { 0: '00', 2: '10', 3: '110', 11: '11111111110' }],
    ['ac_luminance', { 0: '1010', 1: '00', 17: '1100', 240: '11111111001', 250: '1111111111111110' }],
    ['ac_chrominance', { 0: '00', 1: '01', 240: '1111111010', 250: '1111111111111110' }],
  ])('%s comes out bit for bit', (name, known) => {
    const { BITS, HUFFVAL } = table(name);
    const code = fromJpegTable(Uint8Array.from(BITS), HUFFVAL);
    for (const [symbol, codeword] of Object.entries(known))
      expect(code.codeword(Number(symbol))).toBe(codeword);

    // Count up within a length, and double between lengths.
    const codewords = [];
    for (let length = 1, next = 0; length <= 16; length++, next *= 2) {
      for (let left = BITS[length - 1]; left > 0; left--)
        codewords.push((next++).toString(2).padStart(length, '0'));
    }
    expect([...code]).toEqual(HUFFVAL.map((symbol, at) => [symbol, codewords[at]]));
    const packed = pack(codewords.join(''), { padBit: 1 });
    expect(code.encode(HUFFVAL, { padBit: 1 })).toEqual(packed);
    expect(code.decode({ bytes: packed.bytes }, { padBit: 1 })).toEqual(HUFFVAL);
  });
});

test('codewords follow the order of huffval, not of the symbols', () => {
  expect(Object.fromEntries(fromJpegTable(counts(0, 2), [9, 3]))).toEqual({ 9: '00', 3: '01' });
});

test.each([
  [null, [], /^bits must be an array/],
  [counts(1), 'a', /^huffval must be an array/],
  [[0, ...counts(1)], [0], /16 counts.*not 17/],
  [counts(0, -1), [], /^bits\[1\]/],
  [counts(1), [1, 2], /1 symbols that bits counts, not 2/],
  [counts(1), [256], /^huffval\[0\]/],
  [counts(1, 1), [4, 4], /symbol 4 twice/],
  [counts(3), [1, 2, 3], /Kraft/],
])('refuses %j and %j', (bits, huffval, message) => {
  expect(() => fromJpegTable(bits, huffval)).toThrow(message);
});
