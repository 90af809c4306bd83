import fc from 'fast-check';
import { expect, test } from 'vitest';
import { huffman, improveCode, PrefixCode } from '../../../src/codes/index.ts';

/** Carries the steps out on the codewords as strings, checking what each claims. Returns the last cost. */
function replay(codewords, weights) {
  const { initialCost, steps, code } = improveCode(PrefixCode.fromCodewords(codewords), weights);
  const words = new Map(Object.entries(codewords));
  const under = (path) => [...words.keys()].filter((symbol) => words.get(symbol).startsWith(path));
  const cost = () =>
    [...words].reduce((sum, [symbol, word]) => sum + (weights[symbol] ?? 0) * word.length, 0);
  const move = (symbols, from, to) => {
    for (const symbol of symbols) words.set(symbol, to + words.get(symbol).slice(from.length));
  };

  let previous = initialCost;
  expect(initialCost).toBeCloseTo(cost(), 9);
  for (const step of steps) {
    if (step.kind === 'drop') {
      expect(weights[step.symbol] ?? 0).toBe(0);
      words.delete(step.symbol);
    } else if (step.kind === 'contract') {
      const children = ['0', '1'].map((bit) => step.path + bit).filter((path) => under(path).length > 0);
      expect(children).toHaveLength(1);
      move(under(step.path), children[0], step.path);
    } else {
      const [first, second] = step.paths.map(under);
      expect(step.symbols.map((list) => list.toSorted())).toEqual([first.sort(), second.sort()]);
      move(first, step.paths[0], step.paths[1]);
      move(second, step.paths[1], step.paths[0]);
    }
    expect(step.cost).toBeCloseTo(cost(), 9);
    expect(step.cost).toBeLessThanOrEqual(previous);
    previous = step.cost;
  }
  expect(new Map(code)).toEqual(words);
  return { initialCost, cost: cost(), steps };
}

test('swapping c and d takes 2.25 to 2.23', () => {
  const weights = { a: 0.32, b: 0.25, c: 0.2, d: 0.18, e: 0.05 };
  const { initialCost, cost, steps } = replay({ a: '11', b: '01', c: '001', d: '10', e: '000' }, weights);
  expect([initialCost, cost]).toEqual([expect.closeTo(2.25, 9), expect.closeTo(2.23, 9)]);
  expect(steps).toMatchObject([{ kind: 'swap', symbols: [['c'], ['d']] }]);
});

test('exchanges take the 77-character example from 230 to 212', () => {
  const code = { ' ': '100', a: '110', b: '11110', c: '1110', d: '0', e: '1010', f: '11111', '.': '1011' };
  const weights = { ' ': 17, a: 12, b: 4, c: 5, d: 19, e: 12, f: 4, '.': 4 };
  expect(replay(code, weights)).toMatchObject({ initialCost: 230, cost: 212 });
});

test('any prefix code ends optimal, and an optimal one is left alone', () => {
  const word = fc.string({ unit: fc.constantFrom('0', '1'), minLength: 2, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(fc.tuple(word, fc.nat(30)), { maxLength: 30, size: 'max' }), (rows) => {
      const kept = rows.filter(([a], i) => !rows.some(([b], j) => i !== j && b.startsWith(a)));
      const [code, weights] = [0, 1].map((column) =>
        Object.fromEntries(kept.map((row, index) => [`s${index}`, row[column]])),
      );
      const best = huffman(weights);
      expect(replay(code, weights).cost).toBe(best.cost(weights));
      expect(improveCode(best, weights).steps).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test('a very deep tree is no trouble, and a huge one is refused', () => {
  const deep = PrefixCode.fromCodewords({ a: '0', b: '1'.repeat(100_000) });
  const { steps, code } = improveCode(deep, { a: 1, b: 1 });
  expect([steps.length, code.codeword('b')]).toEqual([99_999, '1']);
  expect(() => improveCode(PrefixCode.fromLengths([2 ** 20, 2 ** 20, 1]), [1, 1, 1])).toThrow(/too large/);
});
