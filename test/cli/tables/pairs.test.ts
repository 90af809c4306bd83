import { expect, test } from 'vitest';
import { readCodePairs, readWeightPairs } from '../../../src/cli/tables/pairs.ts';

test('any character can be a symbol', () => {
  expect([...readWeightPairs(['==1', ' =2', ',=0,5'])]).toEqual([
    ['=', 1],
    [' ', 2],
    [',', 0.5],
  ]);
  expect([...readCodePairs(['a=001', '<U+000A>=1'])]).toEqual([
    ['a', '001'],
    ['\n', '1'],
  ]);
});

test('a fault names its argument', () => {
  expect(() => readWeightPairs(['a'])).toThrow(/argument "a": .*a=10/);
  expect(() => readWeightPairs(['a=1,000'])).toThrow(/argument "a=1,000": .*ambiguous/);
  expect(() => readCodePairs(['a=0', 'a=1'])).toThrow(/argument "a=1": .*repeated from argument "a=0"/);
});
