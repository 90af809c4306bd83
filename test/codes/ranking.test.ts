import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankWeights } from '../../src/codes/prefix/ranking.ts';

const weight = fc.oneof(
  fc.integer({ min: 1, max: 5 }),
  fc.integer({ min: 1, max: 2 ** 31 - 1 }),
  fc.integer({ min: 0, max: 999 }).map((ulps) => 1 + ulps * Number.EPSILON),
  fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true }),
);

test('ranks as a comparison sort does, later ties first, and leaves the weights alone', () => {
  fc.assert(
    fc.property(fc.array(weight, { maxLength: 60, size: 'max' }), (list) => {
      for (const weights of [list, list.toSorted((a, b) => a - b), list.toSorted((a, b) => b - a)]) {
        const given = Float64Array.from(weights);
        const { order, sorted } = rankWeights(given);
        const expected = [...weights.keys()].sort((a, b) => weights[a] - weights[b] || b - a);
        expect([...order]).toEqual(expected);
        expect([...sorted]).toEqual(expected.map((index) => weights[index]));
        expect([...given]).toEqual(weights);
      }
    }),
  );
});
