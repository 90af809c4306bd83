import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  entropy,
  fixedLength,
  huffman,
  huffmanSteps,
  oneLeafALevel,
  shannonFano,
} from '../../src/codes/index.ts';

const LETTERS = { a: 45, b: 13, c: 12, d: 16, e: 9, f: 5 };
const alphabets = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 1000 })), {
  minLength: 2,
  maxLength: 40,
  size: 'max',
});
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

test.each([
  ['fixed length', { A: 110, C: 5, G: 25, T: 60 }, 400, fixedLength],
  ['fixed length', LETTERS, 300, fixedLength],
  ['one leaf a level', LETTERS, 234, oneLeafALevel],
  ['Shannon–Fano', LETTERS, 224, shannonFano],
  ['one leaf a level', [1, 1, 1, 1, 1, 1], 20, oneLeafALevel],
  ['Shannon–Fano', { A: 15, B: 7, C: 6, D: 6, E: 5 }, 89, shannonFano],
  ['fixed length', { A: 50, B: 30, C: 15, D: 5 }, 200, fixedLength],
  ['fixed length', { a: 0.32, b: 0.25, c: 0.2, d: 0.18, e: 0.05 }, 3, fixedLength],
  ['fixed length', { ' ': 17, a: 12, b: 4, c: 5, d: 19, e: 12, f: 4, '.': 4 }, 231, fixedLength],
])('%s of %j costs %d', (_, weights, cost, build) => {
  expect(build(weights).cost(weights)).toBeCloseTo(cost, 12);
});

describe.each(Object.entries({ shannonFano, fixedLength, oneLeafALevel }))('%s', (_, build) => {
  test('leaves out zero weights, and gives a lone symbol 0', () => {
    expect([...build({ a: 0 })]).toEqual([]);
    expect([...build({ a: 0, b: 2 })]).toEqual([['b', '0']]);
  });

  test.each([
    ['a large alphabet', Array.from({ length: 100_000 }, (_, at) => 1 + (at % 977))],
    ['every scale', Array.from({ length: 2098 }, (_, at) => 2 ** (at - 1074))],
  ])('codes messages over %s', (_, weights) => {
    const code = build(weights);
    const message = [0, weights.length - 1, 1, 1000];
    expect(code.decode(code.encode(message))).toEqual(message);
  });
});

test.each([shannonFano, fixedLength, oneLeafALevel, entropy, huffmanSteps])(
  '%o names a bad weight',
  (call) => {
    for (const bad of [-1, NaN, Infinity]) expect(() => call({ a: 1, b: bad })).toThrow(/weight of "b"/);
  },
);

test('the baselines have the expected codewords', () => {
  expect([...new Map(fixedLength([1, 9, 5])).values()]).toEqual(['00', '01', '10']);
  expect([...new Map(oneLeafALevel([1, 9, 5, 5])).values()]).toEqual(['110', '0', '10', '111']);
});

test('Shannon–Fano has the codewords that trying every cut gives', () => {
  const cutUp = (entries, path) => {
    if (entries.length === 1) return [[entries[0][0], path]];
    const weights = entries.map(([, weight]) => weight);
    const gaps = weights.map((_, cut) => Math.abs(sum(weights) - 2 * sum(weights.slice(0, cut))));
    const cut = gaps.indexOf(Math.min(...gaps));
    return [...cutUp(entries.slice(0, cut), `${path}0`), ...cutUp(entries.slice(cut), `${path}1`)];
  };
  fc.assert(
    fc.property(alphabets, (weights) => {
      const heaviestFirst = [...weights.entries()].sort((a, b) => b[1] - a[1]);
      expect(new Map(shannonFano(weights))).toEqual(new Map(cutUp(heaviestFirst, '')));
    }),
  );
});

test('weights whose sum overflows keep their ratios', () => {
  const weights = new Array(4).fill(Number.MAX_VALUE);
  expect(shannonFano(weights).averageLength(weights)).toBe(2);
  expect(entropy([...weights, Number.MIN_VALUE])).toBe(2);
});

describe('entropy', () => {
  test('has the known values', () => {
    expect([[], [0, 7], [3, 3], [2, 1, 1, 0]].map(entropy)).toEqual([0, 0, 1, 1.5]);
    expect(entropy([1, 1, 1])).toBeCloseTo(Math.log2(3), 14);
  });

  test("is less than a bit below Huffman's average length", () => {
    fc.assert(
      fc.property(alphabets, (weights) => {
        const redundancy = huffman(weights).averageLength(weights) - entropy(weights);
        expect(redundancy).toBeGreaterThan(-1e-12);
        expect(redundancy).toBeLessThan(1);
      }),
    );
  });
});

describe('huffmanSteps', () => {
  test('replays as a sorted queue would, and ends in the lengths of huffman', () => {
    fc.assert(
      fc.property(alphabets, (weights) => {
        const { nodes, steps } = huffmanSteps(weights);
        const queue = [...weights.keys()].reverse();
        for (const step of steps) {
          queue.sort((a, b) => nodes[a].weight - nodes[b].weight);
          expect(step.queue).toEqual(queue);
          const children = queue.splice(0, 2);
          expect(step.joined).toEqual(children);
          expect(nodes[step.parent]).toEqual({
            weight: sum(children.map((at) => nodes[at].weight)),
            children,
          });
          queue.push(step.parent);
        }
        expect(queue).toEqual([nodes.length - 1]);
        const depths = (at, depth) =>
          nodes[at].children?.flatMap((child) => depths(child, depth + 1)) ?? [[nodes[at].symbol, depth]];
        const lengths = Array.from(huffman(weights), ([symbol, codeword]) => [symbol, codeword.length]);
        expect(new Map(depths(queue[0], 0))).toEqual(new Map(lengths));
      }),
    );
  });

  test('has no steps for fewer than two symbols', () => {
    expect(huffmanSteps({})).toEqual({ nodes: [], steps: [] });
    expect(huffmanSteps({ a: 0, b: 2 })).toEqual({ nodes: [{ weight: 2, symbol: 'b' }], steps: [] });
  });

  test('takes 4,096 symbols and refuses more', () => {
    expect(huffmanSteps(new Array(4096).fill(1)).steps.length).toBe(4095);
    expect(() => huffmanSteps(new Array(4097).fill(1))).toThrow(/at most 4096 symbols, not 4097/);
  });
});
