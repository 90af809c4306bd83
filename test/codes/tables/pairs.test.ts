import { expect, test } from 'vitest';
import { parseCodewords, parseWeights } from '../../../src/codes/index.ts';

test('any character can be a symbol', () => {
  expect([...parseWeights('==1 <U+0020>=2  ,=0,5\n')]).toEqual([
    ['=', 1],
    [' ', 2],
    [',', 0.5],
  ]);
  expect([...parseCodewords('a=001 <U+000A>=1')]).toEqual([
    ['a', '001'],
    ['\n', '1'],
  ]);
});

test('a fault names its argument', () => {
  expect(() => parseWeights('a=1,000')).toThrow(/argument "a=1,000": .*ambiguous/);
  expect(() => parseCodewords('a=0 a=1')).toThrow(/argument "a=1": .*repeated from argument "a=0"/);
});

test.each(['{"a=b":1}', '{"a=b c=d":1}', 'a=b,1\nc=d,2', 'a=b\t1'])('%j is a table, not pairs', (text) => {
  expect(parseWeights(text).keys().next().value).toMatch(/^a=b/);
});
