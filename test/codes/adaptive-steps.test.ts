import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adaptiveSteps } from '../../src/codes/index.ts';
import { adaptive } from '../../src/formats/huf/methods/adaptive.ts';
import { noise, prose } from '../support/random.ts';
import { greedyCost, pack } from './reference.ts';

const inputs = fc.nat(255).chain((max) => fc.uint8Array({ max, minLength: 1, maxLength: 150, size: 'max' }));

function expectKernelBits(bytes) {
  const bits = adaptiveSteps(bytes)
    .map((step) => step.bits)
    .join('');
  expect(pack(bits, { bitOrder: 'lsb' }).bytes).toEqual(adaptive.encode(bytes));
}

test("the bits are the adaptive method's", () => {
  fc.assert(fc.property(inputs, expectKernelBits), { numRuns: 200 });
  expectKernelBits(prose(4096));
  expectKernelBits(noise(4096));
});

test('a small case, worked out from the rules', () => {
  const steps = adaptiveSteps('abb');
  expect(steps.map(({ isNew, codeword, bits, swaps }) => [isNew, codeword, bits, swaps])).toEqual([
    [true, '', '01100001', []],
    [true, '1', '101100010', []],
    [false, '10', '10', [[3, 1]]],
  ]);
  expect(steps[2].tree).toEqual([
    { id: 1, weight: 3, children: [1, 2] },
    { id: 4, weight: 2, symbol: 'b' },
    { id: 3, weight: 1, children: [3, 4] },
    { id: 2, weight: 1, symbol: 'a' },
    { id: 0, weight: 0 },
  ]);
});

test('each tree is a Huffman tree, and is the one before with the swaps made', () => {
  fc.assert(
    fc.property(inputs, (bytes) => {
      const ids = [0];
      const counts = new Map();
      for (const { symbol, isNew, swaps, tree } of adaptiveSteps(bytes)) {
        counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
        if (isNew) ids.splice(-1, 0, ids.length, ids.length + 1);
        for (const [from, to] of swaps) [ids[from], ids[to]] = [ids[to], ids[from]];
        expect(tree.map((node) => node.id)).toEqual(ids);
        const cost = tree.reduce((sum, node) => sum + (node.children ? node.weight : 0), 0);
        expect(cost).toBe(greedyCost([0, ...counts.values()]));
      }
    }),
    { numRuns: 30 },
  );
});

test('a new character is spelled in UTF-8', () => {
  expect(adaptiveSteps('é')[0].bits).toBe('1100001110101001');
  expect(adaptiveSteps(['😀', '😀']).map((step) => step.bits.length)).toEqual([32, 1]);
});

test('nothing takes no step', () => expect(adaptiveSteps('')).toEqual([]));

test.each([
  [null, /symbols must be iterable/],
  [[1, 256], /symbols\[1\] must be a whole number from 0 to 255/],
  [[0, 'a'], /symbols\[1\] must be a number/],
  [['a', 97], /symbols\[1\] must be one whole code point/],
  [['ab'], /one whole code point/],
  ['\ud800', /one whole code point/],
  [new Uint8Array(4097), /at most 4096/],
  [Array.from({ length: 257 }, (_, index) => String.fromCodePoint(index)), /at most 256 different/],
])('wrong symbols are refused (%#)', (symbols, message) =>
  expect(() => adaptiveSteps(symbols)).toThrow(message),
);
