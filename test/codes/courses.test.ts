// What courses ask for, against the books' answers and brute force.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  checkCode,
  codeFromLengths,
  codeTree,
  decodeSteps,
  entropy,
  extendSource,
  huffman,
  huffmanSteps,
  judgeCode,
  leastArity,
  listReadings,
  measureCode,
  naryHuffman,
  PrefixCode,
  shannonFanoSteps,
} from '../../src/codes/index.ts';

const LETTERS = { a: 0.45, b: 0.13, c: 0.12, d: 0.16, e: 0.05, f: 0.09 };
const counts = (maxLength) => fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength });
const arities = fc.integer({ min: 2, max: 5 });
const ties = fc.constantFrom('symbols-first', 'trees-first');
const wordsOf = (code) => Array.from(code, ([, codeword]) => codeword);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const isPrefixFree = (words) =>
  words.every((word, i) => words.every((o, j) => i === j || !o.startsWith(word)));

/** Every list of lengths that Kraft's inequality allows, with its cost and its sum of squares. */
function allLengths(weights, arity) {
  const longest = weights.length;
  let found = [{ room: arity ** longest, cost: 0, squares: 0 }];
  for (const weight of weights) {
    found = found.flatMap(({ room, cost, squares }) =>
      Array.from({ length: longest }, (_, less) => ({
        room: room - arity ** less,
        cost: cost + weight * (longest - less),
        squares: squares + weight * (longest - less) ** 2,
      })).filter((next) => next.room >= 0),
    );
  }
  return found.sort((a, b) => a.cost - b.cost || a.squares - b.squares);
}

describe('codewords by the merge tree', () => {
  test('are those of the book', () => {
    expect(wordsOf(huffman(LETTERS, { codewords: 'merge' })).join()).toBe('0,101,100,111,1100,1101');
    expect(wordsOf(huffman(LETTERS, { codewords: 'merge', lighter: 1 })).join()).toBe(
      '1,010,011,000,0011,0010',
    );
  });

  test('spell the paths of the steps', () => {
    fc.assert(
      fc.property(counts(20), arities, ties, (weights, arity, ties) => {
        const { nodes } = huffmanSteps(weights, { arity, ties });
        const paths = [];
        const walk = ({ symbol, children, dummy }, path) => {
          for (const [digit, child] of children?.entries() ?? []) walk(nodes[child], path + digit);
          if (!children && !dummy) paths[symbol] = path;
        };
        walk(nodes.at(-1), '');
        const options = { arity, ties, codewords: 'merge' };
        expect(wordsOf(naryHuffman(weights, options))).toEqual(paths);
        if (arity === 2) expect(wordsOf(huffman(weights, options))).toEqual(paths);
      }),
    );
  });

  test('code messages and survive JSON', () => {
    const code = PrefixCode.fromJSON(JSON.stringify(huffman(LETTERS, { codewords: 'merge' })));
    expect(huffman(LETTERS, { codewords: 'merge' }).encode('abe')).toEqual({
      bytes: Uint8Array.of(0b01011100),
      bitLength: 8,
    });
    expect(code.decode({ bytes: Uint8Array.of(0b01011100), bitLength: 8 }).join('')).toBe('abe');
  });
});

test.each([
  ['symbols-first', 0.16],
  ['trees-first', 1.36],
])('%s gives a variance of %d at 2.2 bits', (ties, variance) => {
  const weights = [0.4, 0.2, 0.2, 0.1, 0.1];
  expect(measureCode(huffman(weights, { ties }), weights)).toMatchObject({
    averageLength: 2.2,
    variance: expect.closeTo(variance, 12),
    efficiency: expect.closeTo(0.9645, 4),
  });
});

describe('n-ary codes', () => {
  test('cost the least, and by default vary the least', () => {
    fc.assert(
      fc.property(counts(6), arities, ties, (weights, arity, ties) => {
        const [best] = allLengths(weights, arity);
        const words = wordsOf(naryHuffman(weights, { arity, ties }));
        expect(isPrefixFree(words) && leastArity(words) <= arity).toBe(true);
        expect(sum(words.map(({ length }, at) => weights[at] * length))).toBe(best.cost);
        const { verdict, measures } = judgeCode(words, weights, { arity });
        expect([verdict, measures.optimalCost]).toEqual(['valid', best.cost]);
        const least = best.squares / sum(weights) - measures.averageLength ** 2;
        if (ties === 'symbols-first') expect(measures.variance).toBeCloseTo(least, 9);
      }),
      { numRuns: 60 },
    );
  });

  test('get dummy symbols where the last join would not be full', () => {
    const weights = [0.25, 0.25, 0.2, 0.1, 0.1, 0.1];
    const { nodes, steps } = huffmanSteps(weights, { arity: 3 });
    expect(steps[0].joined.map((at) => nodes[at])).toMatchObject([
      { dummy: true },
      { weight: 0.1 },
      { weight: 0.1 },
    ]);
    expect(measureCode(naryHuffman(weights, { arity: 3 }), weights, { arity: 3 })).toMatchObject({
      averageLength: 1.7,
      entropy: entropy(weights) / Math.log2(3),
    });
  });

  test('use letters past 9', () => {
    expect(
      wordsOf(naryHuffman(Array(17).fill(1), { arity: 16 }))
        .slice(9)
        .join(),
    ).toBe('9,a,b,c,d,e,f0,f1');
  });

  test('are ambiguous exactly when some short string has two readings', () => {
    const word = fc.string({ unit: fc.constantFrom('0', '1', '2'), minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), (words) => {
        let strings = [''];
        const all = [];
        for (let count = 0; count < 4; count++) {
          strings = strings.flatMap((start) => words.map((next) => start + next));
          all.push(...strings);
        }
        const { uniquelyDecodable, prefixFree, ambiguity } = checkCode(words, { arity: 3 });
        expect([uniquelyDecodable, prefixFree]).toEqual([
          new Set(all).size === all.length,
          isPrefixFree(words),
        ]);
        if (ambiguity) expect(listReadings(words, ambiguity.bits, { arity: 3 }).total).toBeGreaterThan(1n);
      }),
    );
  });
});

describe('an extended source', () => {
  test('costs less a symbol as blocks grow', () => {
    const source = { a: 0.9, b: 0.1 };
    expect(Object.fromEntries(extendSource(source, 2))).toEqual({ aa: 0.81, ab: 0.09, ba: 0.09, bb: 0.01 });
    const costs = [1, 2, 3, 4].map((n) => extendSource(source, n)).map((all) => huffman(all).cost(all));
    expect(costs).toEqual([1, 1.29, 1.598, 1.9702]);
  });

  test('parts longer symbols by spaces', () => {
    expect([...extendSource({ sun: 3, rain: 1, snow: 0 }, 2)].join(';')).toBe(
      'sun sun,9;sun rain,3;rain sun,3;rain rain,1',
    );
  });
});

describe('a code from lengths', () => {
  test("exists exactly when Kraft's inequality holds", () => {
    const lengthLists = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(lengthLists, arities, (lengths, arity) => {
        const excess = sum(lengths.map((length) => arity ** (4 - length))) - arity ** 4;
        const { kraft, codewords, shortage } = codeFromLengths(lengths, { arity });
        expect(kraft).toBe(['under', 'exact', 'over'][Math.sign(excess) + 1]);
        if (excess > 0) return shortage.needed > shortage.available;
        expect(wordsOf(codewords).map(({ length }) => length)).toEqual(lengths);
        expect(isPrefixFree(wordsOf(codewords))).toBe(true);
        if (arity === 2) expect([...codewords]).toEqual([...PrefixCode.fromLengths(lengths)]);
      }),
    );
  });

  test('says where the strings run out', () => {
    expect(codeFromLengths([1, 2, 3, 3, 3])).toEqual({
      kraft: 'over',
      kraftSum: 1.125,
      shortage: { length: 3, needed: 3, available: 2 },
    });
  });
});

test('a given code has a tree, and decodes along it', () => {
  const code = { a: '0', b: '20', c: '21' };
  const paths = codeTree(code, { arity: 3 }).children.map((node) => node?.path);
  expect(paths).toEqual(['0', undefined, '2']);
  const steps = [
    { symbol: 'c', start: 0, end: 2 },
    { symbol: 'a', start: 2, end: 3 },
  ];
  expect(decodeSteps(code, '210', { arity: 3 })).toEqual({ steps });
  expect(decodeSteps(code, '2102', { arity: 3 })).toEqual({ steps, fault: { kind: 'cut-off', start: 3 } });
  expect(decodeSteps(code, '21022', { arity: 3 })).toEqual({ steps, fault: { kind: 'unused', start: 3 } });
});

test("Shannon–Fano's steps are its cuts", () => {
  const steps = shannonFanoSteps({ E: 5, A: 15, B: 7, C: 6, D: 6 });
  expect(steps.map(({ path, symbols, weights }) => `${path}:${symbols.join('|')} ${weights}`)).toEqual([
    ':A,B|C,D,E 22,17',
    '0:A|B 15,7',
    '1:C|D,E 6,11',
    '11:D|E 6,5',
  ]);
});

test('calls that took one argument can still be given to map', () => {
  expect([['0'], ['0', '0']].map(checkCode).map(({ prefixFree }) => prefixFree)).toEqual([true, false]);
  expect([[1, 2]].map(huffmanSteps)[0].steps).toHaveLength(1);
  expect([huffman([1, 2])].map(codeTree)[0].children).toHaveLength(2);
});

test.each([
  [() => huffman(LETTERS, { arity: 3 }), /naryHuffman/],
  [() => huffman(LETTERS, { lighter: 1 }), /lighter needs codewords/],
  [() => huffman(LETTERS, { codewords: 'merge', maxLength: 3 }), /maxLength must be at least 4/],
  [() => huffman(LETTERS, { ties: 'first' }), /ties must be one of/],
  [() => naryHuffman(LETTERS, { arity: 3, maxLength: 2 }), /maxLength/],
  [() => naryHuffman(LETTERS, { arity: 37 }), /arity must be/],
  [() => checkCode(['0', '1', '2']), /higher arity/],
  [() => checkCode(['0', '1'], 3), /options must be an object/],
  [() => codeTree({ a: '01', b: '0' }), /"0" of "b" is a prefix of "01" of "a"/],
  [() => codeTree({ a: '0', b: '01' }), /"0" of "a" is a prefix of "01" of "b"/],
  [() => extendSource(LETTERS, 8), /more than 1048576 blocks/],
  [() => extendSource({ a: 1, 'a a': 1 }, 2), /both be named "a a a"/],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message);
});
