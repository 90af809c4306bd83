import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  extendSource,
  fixedLength,
  huffman,
  huffmanSteps,
  improveCode,
  measureCode,
  naryHuffman,
  shannonFano,
  shannonFanoSteps,
  wholeWeights,
} from '../../src/codes/index.ts';

/** Small, so that ties are common. */
const counts = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 2, maxLength: 12 });

const codesFor = (weights) => [
  [...huffman(weights)],
  [...huffman(weights, { ties: 'trees-first', codewords: 'merge' })],
  [...huffman(weights, { maxLength: 4 })],
  [...naryHuffman(weights, { arity: 3 })],
  [...shannonFano(weights)],
  [...improveCode(fixedLength(weights), weights).code],
  huffmanSteps(weights).steps,
];

test('the examples that doubles get wrong', () => {
  const lengths = Array.from(huffman([0.34, 0.32, 0.25, 0.09]), ([, codeword]) => codeword.length);
  expect(lengths).toEqual([2, 2, 2, 2]);
  const weights = [0.41, 0.18, 0.18, 0.14, 0.09];
  expect(shannonFano(weights).averageLength(weights)).toBe(2.18);
});

test('moving the decimal point never changes a code', () => {
  const exponents = fc.oneof(fc.integer({ min: -14, max: 0 }), fc.integer({ min: -290, max: 290 }));
  fc.assert(
    fc.property(counts, fc.integer({ min: 1, max: 99_999_999 }), exponents, (whole, factor, exponent) => {
      expect(codesFor(whole.map((count) => Number(`${count * factor}e${exponent}`)))).toEqual(
        codesFor(whole),
      );
    }),
    { numRuns: 400 },
  );
});

test('nor does dividing by a whole number', () => {
  fc.assert(
    fc.property(counts, fc.integer({ min: 1, max: 10_000_000 }), (whole, divisor) => {
      expect(codesFor(whole.map((count) => count / divisor))).toEqual(codesFor(whole));
    }),
    { numRuns: 400 },
  );
});

test('sums and costs are the doubles that one would type', () => {
  const weights = { a: 0.1, b: 0.2, c: 0.7 };
  expect(huffmanSteps(weights).nodes.map(({ weight }) => weight)).toEqual([0.1, 0.2, 0.7, 0.3, 1]);
  expect(shannonFanoSteps(weights)[0].weights).toEqual([0.7, 0.3]);
  expect(huffman(weights).cost(weights)).toBe(1.3);
  expect(measureCode({ a: '0', b: '10', c: '11' }, weights)).toMatchObject({ cost: 1.9, optimalCost: 1.3 });
  expect(extendSource(weights, 2).get('ab')).toBe(0.02);
});

test.each([
  [
    [0.7, 0.1, 0.2],
    [7, 1, 2],
  ],
  [
    [1 / 6, 0.25, 1 / 3, 2],
    [2, 3, 4, 24],
  ],
  [
    [30, 20],
    [3, 2],
  ],
  [
    [3e-40, 4.5e-40],
    [2, 3],
  ],
  [
    [0.123456789012, 1],
    [30864197253, 250000000000],
  ],
  [[Math.PI, 1], undefined],
  [[1e-30, 1], undefined],
])('wholeWeights(%j)', (weights, whole) => {
  expect(wholeWeights(weights) && [...wholeWeights(weights).values()]).toEqual(whole);
});
