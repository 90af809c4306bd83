// Tables with what surrounds them in books and on slides.
import { expect, test } from 'vitest';
import { parseCodewords, parseWeights } from '../../../src/codes/index.ts';

function read(text, parse = parseWeights) {
  const warnings = [];
  const table = parse(text, { onWarning: (message) => warnings.push(message) });
  return [[...table].map((pair) => pair.join('=')).join(' '), warnings.join('\n')];
}

test.each([
  'a-5 b-3 c-2',
  'a-5, b-3, c-2',
  'a-5\nb-3\nc-2',
  'a b c\nFrequency (in thousands) 5 3 2',
  'a b c\ntimes seen 5 3 2',
  "char arr[] = { 'a', 'b', 'c' };\nint freq[] = { 5, 3, 2 };",
  "const chars = ['a', 'b', 'c'];\nconst counts = [5, 3, 2];",
  'Letter Count Letter Count\na 5 c 2\nb 3',
  'Letter,Count,,Letter,Count\na,5,,c,2\nb,3,,,',
  'Symbol a b\nCount 5 3\nSymbol c\nCount 2',
])('reads %j', (text) => expect(read(text)).toEqual(['a=5 b=3 c=2', '']));

test.each([
  ['Table 1\na 5\nb 3\nc 2', /"Table 1" was taken for a title/],
  ['Problem 3.2\r\na=5 b=3 c=2', /"Problem 3.2" was taken for a title/],
  ['Exercise 2: a=5, b=3, c=2', /"Exercise 2:" was taken for a title/],
  ['Letter frequencies\na b c\n5 3 2', /"Letter frequencies" was taken for a title/],
  ['Our little source\nSymbol a b c\nCount 5 3 2', /"Our little source" was taken for a title/],
  ['1 a 5\n2 b 3\n3 c 2', /row numbers/],
  ['symbol,weight,later\na,5,n/a\nb,3,4\nc,2,7', /"later" was left unused/],
])('reads %j, and says what it left out', (text, warning) =>
  expect(read(text)).toEqual(['a=5 b=3 c=2', expect.stringMatching(warning)]),
);

test.each([
  ['P(a1) = P(a3) = 0.2, P(a2) = 0.6', 'a1=0.2 a3=0.2 a2=0.6', /^$/],
  ['a = 1/4; b = c = d = 1/4', 'a=0.25 b=0.25 c=0.25 d=0.25', /^$/],
  ['A-0,4 B-0,6', 'A=0.4 B=0.6', /^$/],
  ['A-0,4\nB-0,6', 'A=0.4 B=0.6', /^$/],
  ['x-1 5\nx-2 3', 'x-1=5 x-2=3', /^$/],
  ['x-1,5\nx-2,3', 'x-1=5 x-2=3', /^$/],
  ['Table 4\nChair 9', 'Table=4 Chair=9', /"Table" was read as a symbol/],
])('keeps the symbols of %j', (text, table, warning) =>
  expect(read(text)).toEqual([table, expect.stringMatching(warning)]),
);

test('takes no missing value or unknown separator for a chain', () => {
  expect(() => read('c=1, a= b=5')).toThrow(/weight/);
  expect(() => read('a=0/b=1/c=01', parseCodewords)).toThrow(/no codeword/);
});

test.each([',=,', ',,=,', '===,'])('refuses the bare marks %j as a fault of the table', (text) =>
  expect(() => read(text)).toThrow(expect.objectContaining({ code: 'FORMAT' })),
);
