import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkCode, huffman, listReadings, measureCode } from '../../../src/codes/index.ts';

const CLASSIC = { a: 45, b: 13, c: 12, d: 16, e: 9, f: 5 };
const spelled = (readings) => readings.map((reading) => reading.join('')).sort();

describe('worked examples', () => {
  test('an incomplete code', () => {
    const code = { a: '00', b: '01', d: '10', c: '1100', e: '1101', f: '1110' };
    expect(checkCode(code)).toEqual({
      prefixFree: true,
      uniquelyDecodable: true,
      kraftSum: 15 / 16,
      kraft: 'under',
      full: false,
      prefixes: [],
    });
    expect(measureCode(code, CLASSIC)).toMatchObject({
      cost: 252,
      averageLength: 2.52,
      optimalCost: 224,
      optimal: false,
    });
  });

  test('the same with c shortened', () => {
    const code = { a: '00', b: '01', d: '10', c: '110', e: '1101', f: '1110' };
    const { ambiguity, prefixes } = checkCode(code);
    expect(spelled(listReadings(code, '1101110').readings)).toEqual(['cf', 'ec']);
    expect(prefixes).toEqual([{ prefix: 'c', of: 'e' }]);
    expect([ambiguity.bits, spelled(ambiguity.parses)]).toEqual(['110110', ['cc', 'ed']]);
  });

  test('a full code that is not optimal', () => {
    const code = { a: '00', b: '01', c: '100', d: '101', e: '110', f: '111' };
    expect(checkCode(code)).toMatchObject({ full: true, kraft: 'exact' });
    expect(measureCode(code, CLASSIC).cost).toBe(242);
  });

  test('a code that beats the entropy is ambiguous, and so not optimal', () => {
    const code = { A: '0', C: '00', G: '10', T: '1' };
    expect(checkCode(code)).toMatchObject({ uniquelyDecodable: false, kraftSum: 1.5, kraft: 'over' });
    expect(measureCode(code, { A: 1, C: 1, G: 1, T: 1 })).toMatchObject({
      entropy: 2,
      redundancy: -0.5,
      optimal: false,
    });
  });

  test('0, 1, 01', () => {
    expect(checkCode({ a: '0', b: '1', c: '01' }).ambiguity).toEqual({
      bits: '01',
      parses: [['a', 'b'], ['c']],
    });
  });

  test('Morse without gaps', () => {
    const morse = { e: '.', t: '-', a: '.-' };
    expect(checkCode(morse).ambiguity.bits).toBe('.-');
    expect(spelled(listReadings(morse, '.-.-').readings)).toEqual(['aa', 'aet', 'eta', 'etet']);
    expect(listReadings(morse, '.-'.repeat(100), { limit: 1 })).toEqual({
      readings: [[...'et'.repeat(100)]],
      total: 2n ** 100n,
    });
  });

  test('0, 01, 11 is uniquely decodable, and can be optimal', () => {
    const code = { a: '0', b: '01', c: '11' };
    expect(checkCode(code)).toMatchObject({ prefixFree: false, uniquelyDecodable: true, full: false });
    expect(measureCode(code, { a: 0.5, b: 0.25, c: 0.25 })).toMatchObject({ redundancy: 0, optimal: true });
  });
});

const word = fc.string({ unit: fc.constantFrom('0', '1'), minLength: 1, maxLength: 4 });
const smallCodes = fc.array(word, { maxLength: 5 });

function allReadings(words, bits) {
  if (bits === '') return [[]];
  return words.flatMap((start, index) =>
    bits.startsWith(start)
      ? allReadings(words, bits.slice(start.length)).map((rest) => [index, ...rest])
      : [],
  );
}

/** Builds every message up to `longest` bits, shortest first, until two spell the same. */
function shortestAmbiguousLength(words, longest) {
  const byLength = [['']];
  for (let length = 1; length <= longest; length++) {
    byLength[length] = words.flatMap((last) =>
      (byLength[length - last.length] ?? []).map((start) => start + last),
    );
    if (new Set(byLength[length]).size < byLength[length].length) return length;
  }
  return undefined;
}

test('the ambiguity is real, and as short as brute force finds', () => {
  fc.assert(
    fc.property(smallCodes, (words) => {
      const { ambiguity, prefixFree } = checkCode(words);
      expect(prefixFree).toBe(!words.some((a, i) => words.some((b, j) => i !== j && b.startsWith(a))));
      expect(ambiguity?.bits.length).toBe(shortestAmbiguousLength(words, ambiguity?.bits.length ?? 13));
      if (!ambiguity) return;
      expect(ambiguity.parses[0]).not.toEqual(ambiguity.parses[1]);
      for (const parse of ambiguity.parses)
        expect(parse.map((index) => words[index]).join('')).toBe(ambiguity.bits);
    }),
    { numRuns: 2000 },
  );
});

test('the readings are those that brute force finds', () => {
  fc.assert(
    fc.property(smallCodes, fc.array(word, { maxLength: 2 }), (words, parts) => {
      const expected = allReadings(words, parts.join(''));
      const { readings, total } = listReadings(words, parts.join(''), { limit: Infinity });
      expect([spelled(readings), total]).toEqual([spelled(expected), BigInt(expected.length)]);
    }),
    { numRuns: 1000 },
  );
});

test('the Kraft sum is compared exactly where a double rounds it to 1', () => {
  const chain = Array.from({ length: 2000 }, (_, depth) => `${'1'.repeat(depth)}0`);
  const last = '1'.repeat(2000);
  const verdicts = [chain, [...chain, last], [...chain, last, `${last}1`]].map((words) => checkCode(words));
  expect(verdicts.map(({ kraft, kraftSum }) => [kraft, kraftSum])).toEqual([
    ['under', 1],
    ['exact', 1],
    ['over', 1],
  ]);
});

test('a PrefixCode, no symbols and odd symbols can be judged', () => {
  expect(checkCode(huffman(CLASSIC)).full).toBe(true);
  expect(checkCode({})).toMatchObject({ uniquelyDecodable: true, kraftSum: 0, kraft: 'under', full: false });
  expect(
    checkCode(
      new Map([
        ['__proto__', '1'],
        ['😀', '1'],
      ]),
    ).ambiguity.parses,
  ).toEqual([['__proto__'], ['😀']]);
});

test('a tie that only rounding breaks is optimal', () => {
  const weights = [0.1, 0.2, 0.3, 0.3];
  for (const code of [
    ['00', '01', '10', '11'],
    ['000', '001', '01', '1'],
  ])
    expect(measureCode(code, weights).optimal).toBe(true);
});

test('bad input is refused by name', () => {
  expect(() => checkCode({ a: '' })).toThrow('the codeword of "a" is empty');
  expect(() => checkCode({ a: '0.1' })).toThrow(/codeword of "a" must be written in 0 and 1/);
  expect(() => checkCode({ a: 10 })).toThrow(TypeError);
  expect(() => listReadings({ a: '0' }, '02')).toThrow(/^bits must be written/);
  expect(() => listReadings({ a: '0' }, '0'.repeat(40_000))).toThrow(/at most 32768/);
  expect(() => listReadings(['0', '0'], '0'.repeat(64), { limit: Infinity })).toThrow(
    /limit must be at most/,
  );
  expect(() => measureCode({ a: '0' }, { b: 1 })).toThrow(/no codeword for the symbol "b"/);
  expect(() => checkCode(['0', `${'0'.repeat(50_000)}1`])).toThrow(/too large to judge/);
});
