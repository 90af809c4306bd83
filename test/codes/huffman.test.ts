import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { huffman } from '../../src/codes/index.ts';
import { seededRandom } from '../support/random.ts';
import { bruteForceCost, canonicalCodewords, greedyCost, limitedCost } from './reference.ts';

const lengthsOf = (code) => Array.from(code, ([, codeword]) => codeword.length);
const leastLimit = (weights) => Math.max(1, Math.ceil(Math.log2(weights.length)));
const weight = fc.oneof(
  fc.integer({ min: 1, max: 4 }),
  fc.integer({ min: 1, max: 1000 }),
  fc.nat(30).map((power) => 2 ** power),
);

function fibonacci(count) {
  const numbers = [1, 1];
  while (numbers.length < count) numbers.push(numbers.at(-1) + numbers.at(-2));
  return numbers;
}

describe('worked examples', () => {
  test.each([
    [{ A: 110, C: 5, G: 25, T: 60 }, 320],
    [{ a: 45, b: 13, c: 12, d: 16, e: 9, f: 5 }, 224],
    [[1, 1, 1, 1, 1, 1], 16],
    [{ A: 15, B: 7, C: 6, D: 6, E: 5 }, 87],
    [{ A: 50, B: 30, C: 15, D: 5 }, 170],
    [{ A: 50, B: 20, C: 15, D: 10, E: 5 }, 195],
    [{ a: 0.32, b: 0.25, c: 0.2, d: 0.18, e: 0.05 }, 2.23],
    [{ ' ': 17, a: 12, b: 4, c: 5, d: 19, e: 12, f: 4, '.': 4 }, 212],
    [fibonacci(8), 132],
  ])('%j costs %d', (weights, cost) => {
    expect(huffman(weights).cost(weights)).toBeCloseTo(cost, 12);
  });

  test('a chromosome takes 1.6 bits a base', () => {
    const weights = { A: 110, C: 5, G: 25, T: 60 };
    expect(huffman(weights).averageLength(weights)).toBe(1.6);
  });

  test('Fibonacci weights cost more under each tighter limit', () => {
    const weights = fibonacci(8);
    const costs = [7, 5, 4, 3].map((maxLength) => huffman(weights, { maxLength }).cost(weights));
    expect(costs).toEqual([132, 134, 135, 162]);
    expect(() => huffman(weights, { maxLength: 2 })).toThrow(
      new RangeError('maxLength must be at least 3 for 8 symbols, not 2'),
    );
  });
});

describe('optimality', () => {
  test('matches brute force on small alphabets, with no limit and with every limit', () => {
    fc.assert(
      fc.property(fc.array(weight, { minLength: 1, maxLength: 7 }), (weights) => {
        expect(huffman(weights).cost(weights)).toBe(bruteForceCost(weights));
        for (let maxLength = leastLimit(weights); maxLength < weights.length; maxLength++) {
          const code = huffman(weights, { maxLength });
          expect(code.cost(weights)).toBe(bruteForceCost(weights, maxLength));
          expect(Math.max(...lengthsOf(code))).toBeLessThanOrEqual(maxLength);
        }
      }),
      { numRuns: 200 },
    );
  });

  test('matches dynamic programming under a limit, with canonical codewords', () => {
    const alphabet = fc.array(weight, { minLength: 1, maxLength: 50, size: 'max' });
    fc.assert(
      fc.property(alphabet, fc.nat(5), (weights, slack) => {
        const maxLength = leastLimit(weights) + slack;
        const code = huffman(weights, { maxLength });
        expect(code.cost(weights)).toBe(limitedCost(weights, maxLength));
        expect(Math.max(...lengthsOf(code))).toBeLessThanOrEqual(maxLength);
        expect(new Map(code)).toEqual(canonicalCodewords(lengthsOf(code)));
      }),
    );
  });

  test('matches a plain queue on real weights', () => {
    const random = seededRandom(1);
    const weights = Array.from({ length: 2000 }, () => 1.1 ** (random(1e6) / 1e4 - 50));
    expect(huffman(weights).cost(weights) / greedyCost(weights)).toBeCloseTo(1, 12);
  });

  test('tells apart weights that differ in their last bit', () => {
    expect(lengthsOf(huffman([1, 1 + Number.EPSILON, 1]))).toEqual([2, 1, 2]);
  });
});

describe('ties', () => {
  test('a leaf is taken before a joined tree', () => {
    expect(lengthsOf(huffman([1, 1, 2, 2]))).toEqual([2, 2, 2, 2]);
  });

  test('the rule holds for weights that come sorted', () => {
    expect(lengthsOf(huffman([1, 1, 1, 9]))).toEqual([2, 3, 3, 1]);
    expect(lengthsOf(huffman([9, 1, 1, 1]))).toEqual([1, 2, 3, 3]);
  });

  test('of equal weights, the first listed never has the longer codeword', () => {
    fc.assert(
      fc.property(
        fc.array(weight, { maxLength: 64, size: 'max' }),
        fc.constantFrom(6, 8, Infinity),
        (weights, maxLength) => {
          const lengths = lengthsOf(huffman(weights, { maxLength }));
          const heaviestFirst = [...weights.keys()]
            .sort((a, b) => weights[b] - weights[a])
            .map((at) => lengths[at]);
          expect(heaviestFirst).toEqual(lengths.toSorted((a, b) => a - b));
        },
      ),
    );
  });
});

describe('edges', () => {
  test.each([[[]], [{}], [new Map()], [[0, -0]]])('%j gives an empty code', (weights) => {
    const code = huffman(weights, { maxLength: 1 });
    expect([code.size, code.cost(weights), code.averageLength(weights)]).toEqual([0, 0, 0]);
    expect(code.decode(code.encode([]))).toEqual([]);
  });

  test('a lone symbol gets one bit, and zero weights get none', () => {
    expect([...huffman({ a: 0, b: 7, c: 0 })]).toEqual([['b', '0']]);
    expect(huffman([1, 0, 0, 1], { maxLength: 1 }).size).toBe(2);
  });

  test('Fibonacci weights give codewords past 64 bits', () => {
    const code = huffman(fibonacci(76));
    expect(code.codeword(1)).toBe('1'.repeat(75));
    expect(code.decode(code.encode([0, 75, 1, 30]))).toEqual([0, 75, 1, 30]);
  });

  test('weights may span every double, and their sum may overflow', () => {
    const powers = Array.from({ length: 2098 }, (_, index) => 2 ** (index - 1074));
    expect(huffman(powers).codeword(0)).toHaveLength(2097);
    const huge = Array(8).fill(Number.MAX_VALUE);
    expect(huffman(huge).averageLength(huge)).toBe(3);
    expect(lengthsOf(huffman([1, 1, 2, 4, ...huge.slice(5)], { maxLength: 3 }))).toEqual([
      3, 3, 3, 3, 2, 3, 3,
    ]);
  });

  test('a large alphabet is coded', () => {
    const weights = Float64Array.from({ length: 100_000 }, (_, rank) => 1 / (rank + 1));
    const code = huffman(weights, { maxLength: 18 });
    expect(lengthsOf(code).reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
    expect(code.decode(code.encode(weights.keys()))).toEqual([...weights.keys()]);
  });
});

describe('symbols', () => {
  test('may be anything', () => {
    const symbols = [
      '__proto__',
      '😀',
      '',
      1,
      '1',
      1.5,
      -1,
      1024,
      2 ** 32,
      Number.NaN,
      1n,
      null,
      undefined,
      {},
      Symbol(),
    ];
    const code = huffman(new Map(symbols.map((symbol, index) => [symbol, index + 1])));
    expect(code.decode(code.encode(symbols))).toEqual(symbols);
  });

  test("are an object's own keys", () => {
    const code = huffman(JSON.parse('{"__proto__": 2, "length": 1}'));
    expect(['__proto__', 'length', 'toString'].map((symbol) => code.has(symbol))).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('come alike from typed and sparse arrays and from another realm', () => {
    const forms = [
      Uint32Array.of(0, 3, 0, 1),
      Object.assign([], { 1: 3, 3: 1 }),
      runInNewContext('new Map([[1, 3], [3, 1]])'),
    ];
    for (const weights of forms) expect(Object.fromEntries(huffman(weights))).toEqual({ 1: '0', 3: '1' });
  });
});

describe('refusals', () => {
  test.each([
    [-1, RangeError, '-1'],
    [Number.NaN, RangeError, 'NaN'],
    [Infinity, RangeError, 'Infinity'],
    ['3', TypeError, '"3"'],
    [3n, TypeError, '3n'],
    [undefined, TypeError, 'undefined'],
  ])('the weight %s', (bad, Refusal, shown) => {
    expect(() => huffman({ a: 1, b: bad })).toThrow(
      new Refusal(`the weight of "b" must be a finite number of at least 0, not ${shown}`),
    );
  });

  test.each([null, undefined, 'abc', 3, new Set([1]), [1].values()])('the weights %s', (weights) => {
    expect(() => huffman(weights)).toThrow(/^weights must be a Map/);
  });

  test.each([0, -1, 2.5, Number.NaN, '3', null])('the limit %s', (maxLength) => {
    expect(() => huffman([1], { maxLength })).toThrow(/^maxLength must be/);
  });

  test('a limit in place of the options', () => {
    expect(() => huffman([1], 15)).toThrow(/^options must be an object/);
  });
});
