import { expect, test } from 'vitest';
import { checkCode, huffman, judgeCode, measureCode } from '../../../src/codes/index.ts';
import { repairCode } from '../../../src/codes/judge/judge-code.ts';

const weights = new Map(Object.entries({ a: 5, b: 2, c: 1 }));
const codeOf = (words) => new Map(words.split(' ').map((word, index) => ['abc'[index], word]));

test.each([
  ['0 10 11', weights, 'valid', undefined],
  ['00 01 10', undefined, 'valid', undefined],
  ['00 01 10', weights, 'not-optimal', 'exchanges'],
  ['0 01 11', weights, 'not-prefix-free', 'same-lengths'],
  ['0 1 01', weights, 'ambiguous', 'huffman'],
  ['0 1 01', new Map([['a', 0]]), 'ambiguous', 'longer-codewords'],
  ['. - .-', undefined, 'ambiguous', 'longer-codewords'],
])('%s with weights %o is %s', (words, given, verdict, by) => {
  const codewords = codeOf(words);
  const judgement = judgeCode(codewords, given);
  expect(judgement).toMatchObject({ verdict, ...checkCode(codewords) });
  expect(judgement.measures).toEqual(given && measureCode(codewords, given));
  expect(judgement.code !== undefined).toBe(judgement.prefixFree);
  const repair = repairCode(judgement, codewords, given);
  expect(repair?.by).toBe(by);
  if (repair) expect(judgeCode(repair.code, given).verdict).toBe('valid');
});

test('dots and dashes come back as a code in 0 and 1', () => {
  expect(new Map(judgeCode(codeOf('. -. --')).code)).toEqual(codeOf('0 10 11'));
});

test('a PrefixCode, an object and an empty table can be judged', () => {
  expect(judgeCode(huffman(weights), weights).verdict).toBe('valid');
  expect(judgeCode({ a: '0', b: '0' }).verdict).toBe('ambiguous');
  expect(judgeCode({}).verdict).toBe('valid');
});

test('a weight needs a codeword', () => {
  expect(() => judgeCode({ a: '0' }, weights)).toThrow(/no codeword for the symbol "b"/);
});
