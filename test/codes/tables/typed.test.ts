import { describe, expect, test } from 'vitest';
import {
  parseCodewords,
  parseLengths,
  parseTable,
  parseWeight,
  parseWeights,
} from '../../../src/codes/index.ts';

const refuse = (message) => {
  throw new Error(`warning: ${message}`);
};
const show = (table) => [...table].map((pair) => pair.join('=')).join(' ');
const weights = (text, options = {}) => show(parseWeights(text, { onWarning: refuse, ...options }));
const code = (text, options = {}) => show(parseCodewords(text, { onWarning: refuse, ...options }));
const r = String.raw;

describe('weights', () => {
  test.each([
    'a=5,b=3,c=2',
    'a=5, b=3, c=2.',
    'a = 5; b = 3; c = 2',
    'a:5 b:3 c:2',
    'a: 5\nb: 3\nc: 2',
    'a:\t5\nb:\t3\nc:\t2',
    'a=5,b=3\nc=2',
    'a 5\r\nb 3\r\nc 2',
    'a 5 b 3 c 2',
    'a 5, b 3, c 2',
    'a,5,b,3,c,2',
    'a,5;b,3;c,2',
    'a 5 b 3\nc 2',
    'a\n5\nb\n3\nc\n2',
    'Symbol\nCount\na\n5\nb\n3\nc\n2',
    'a b c 5 3 2',
    'a -> 5, b → 3, c => 2',
    'a - 5\nb - 3\nc - 2',
    'P(a)=5 P(b)=3 P(c)=2',
    'P(a) = 5, P(b) = 3 and P(c) = 2',
    '(a, 5), (b, 3), (c, 2)',
    '(a,5)\n(b,3)\n(c,2)',
    'a (5), b (3), c (2)',
    '- a: 5\n- b: 3\n- c: 2',
    '• a 5\n• b 3\n• c 2',
    '1. a = 5\n2. b = 3\n3. c = 2',
    '“a”:\u00a05, ‘b’: 3, „c“: 2',
    '"a": 5,\n"b": 3,\n"c": 2',
    '5 3 2',
    '5,3,2',
    '5; 3; 2',
    '5\n3\n2',
    '{5,3,2}',
    '(5, 3, 2)',
    '[5 3 2]',
    'p = [5, 3, 2]',
    'Weights: 5, 3, 2',
    'weight\n5\n3\n2',
    '5, 3 and 2',
    '[1] 5 3 2',
    "{'a': 5, 'b': 3, 'c': 2}",
    "Counter({'a': 5, 'b': 3, 'c': 2})",
    "defaultdict(<class 'int'>, {'a': 5, 'b': 3, 'c': 2})",
    "[('a', 5), ('b', 3), ('c', 2)]",
    "[(5, 'a'), (3, 'b'), (2, 'c')]",
    "{'a': np.int64(5), 'b': Fraction(6, 2), 'c': 2}",
    'a    5\nb    3\nc    2\nName: count, dtype: int64',
    'const w = {\n  a: 5, // most\n  b: 3,\n  c: 2,\n};',
    "Map(3) { 'a' => 5, 'b' => 3, 'c' => 2 }",
    "new Map([['a', 5], ['b', 3], ['c', 2]])",
    "[{ symbol: 'a', count: 5 }, { count: 3, symbol: 'b' }, { symbol: 'c', count: 2 }]",
    '{"a":5,"b":3,"c":2,}',
    '[[5,"a"],[3,"b"],[2,"c"]]',
    '{"symbols":["a","b","c"],"weights":[5,3,2]}',
    '{a=5, b=3, c=2}',
    'Map.of("a", 5, "b", 3, "c", 2)',
    'mapOf("a" to 5, "b" to 3, "c" to 2)',
    '{:a=>5, :b=>3, :c=>2}',
    '{"a"=>5, "b"=>3, "c"=>2}',
    'map[a:5 b:3 c:2]',
    'map[string]int{"a":5, "b":3, "c":2}',
    "vec![('a', 5), ('b', 3), ('c', 2)]",
    'Array\n(\n    [a] => 5\n    [b] => 3\n    [c] => 2\n)',
    'array(3) {\n  ["a"]=>\n  int(5)\n  ["b"]=>\n  int(3)\n  ["c"]=>\n  int(2)\n}',
    'c(a = 5, b = 3, c = 2)',
    "std::map<char, int> m = {{'a', 5}, {'b', 3}, {'c', 2}};",
    'int w[3] = {5, 3, 2};',
    'a b c\n5 3 2',
    'a,b,c\n5,3,2',
    'Symbol\ta\tb\tc\nWeight\t5\t3\t2',
    ',a,b,c\nn,5,3,2',
    'x a b c\nP(x) 5 3 2',
    'Symbols: a, b, c\nWeights: 5, 3, 2',
    'S = {a, b, c}, P = {5, 3, 2}',
    '      5 a\n      3 b\n      2 c\n',
    '5 a\n3 b\n2 c',
    '5,a\n3,b\n2,c',
    '5=a 3=b 2=c',
    'Symbol Count\na 5\nb 3\nc 2',
    '| Symbol | Count |\n|:--|--:|\n| `a` | 5 |\n| **b** | 3 |\n| $c$ | 2 |',
    'a | 5\nb | 3\nc | 2',
    '| | a | b | c |\n|---|---|---|---|\n| p | 5 | 3 | 2 |',
    '┌───┬───┐\n│ a │ 5 │\n│ b │ 3 │\n│ c │ 2 │\n└───┴───┘',
    r`\begin{tabular}{|c|c|} \hline Symbol & $p_i$ \\ \hline \texttt{a} & 5 \\ $b$ & 3 \\ c & $\frac{4}{2}$ \\ \hline \end{tabular}`,
    r`\begin{tabular}{@{}lccc@{}}\toprule $x$ & a & b & c \\ \midrule $P(x)$ & 5 & 3 & 2 \\ \bottomrule\end{tabular} % counts`,
  ])('reads %j', (text) => expect(weights(text)).toBe('a=5 b=3 c=2'));

  test.each([
    ['0,4 0,6', 'a=0.4 b=0.6'],
    ['0,4\n0,6', 'a=0.4 b=0.6'],
    ['{0,4; 0,6}', 'a=0.4 b=0.6'],
    ['(0,4 0,6)', 'a=0.4 b=0.6'],
    ['[.4,.6]', 'a=0.4 b=0.6'],
    ['0,4, 0,6', 'a=0.4 b=0.6'],
    ['0.4, 0.2,\n0.3, 0.1', 'a=0.4 b=0.2 c=0.3 d=0.1'],
    ['a–5, b–3', 'a=5 b=3'],
    ['X 1 2\np .4 .6', '1=0.4 2=0.6'],
    ['  char freq\n0    a    5\n1    b    3', 'a=5 b=3'],
    [r`X = \begin{pmatrix} a & b \\ 5 & 3 \end{pmatrix}`, 'a=5 b=3'],
    ['weights = [5, 3]', 'a=5 b=3'],
    ['0.4,0.6', 'a=0.4 b=0.6'],
    ['a 0,4\nb 0,6', 'a=0.4 b=0.6'],
    ['a=0,4,b=0,6', 'a=0.4 b=0.6'],
    ['a: 40 %, b: 3 / 5', 'a=0.4 b=0.6'],
    ['a,b\n0.4,0.6', 'a=0.4 b=0.6'],
    ['x₁ ½ x₂ ¹⁄₁₆ ␣ 2^-2', 'x₁=0.5 x₂=0.0625  =0.25'],
    [r`$a_1$ & 45\% \\ $a_{10}$ & $0{,}55$ \\`, 'a_1=0.45 a_10=0.55'],
    [r`$\{\frac12, \frac{1}{4}\}$`, 'a=0.5 b=0.25'],
    [' =17 a=12', ' =17 a=12'],
    ['a=12  =17 ,=1 ==2 :=3', 'a=12  =17 ,=1 ==2 :=3'],
    ['{ =17, ,=2, a=1}', ' =17 ,=2 a=1'],
    [', 1\n= 2\n: 3\n( 4\n" 5\n- 6', ',=1 ==2 :=3 (=4 "=5 -=6'],
    [',: 1\n:: 2\n): 3', ',=1 :=2 )=3'],
    ['      7  \n      3 ,\n      2 1\n', ' =7 ,=3 1=2'],
    ['      7 3\n      3 1\n', '3=7 1=3'],
    [r`{'\n': 1, "'": 2, '\x41': 3}`, "\n=1 '=2 A=3"],
    ['new york 5\nrome 3', 'new york=5 rome=3'],
    ['7:5,9:3', '7=5 9=3'],
    ['0=5,1=3', '0=5 1=3'],
    ['7,5\n9,3', '7=5 9=3'],
    ['1 5\n2 9\n3 7', '1=5 2=9 3=7'],
    ['1 2 3\n.5 .3 .2', '1=0.5 2=0.3 3=0.2'],
    ['Chapter 1,5\nChapter 2,7', 'Chapter 1=5 Chapter 2=7'],
    ['12:30,5\n13:30,7', '12:30=5 13:30=7'],
    ['x=1=5 f(x)=2', 'x=1=5 f(x)=2'],
  ])('reads %j', (text, table) => expect(weights(text)).toBe(table));

  test('supplies symbols past z', () => expect(weights('1 '.repeat(27))).toMatch(/^s1=1 .* s27=1$/));

  test('names each reading, and takes the one that is chosen', () => {
    const text = '7 5\n9 3';
    expect(() => weights(text)).toThrow(
      /`layout: 'symbol-first'` if the symbol "7" has "5".*value-first.*rows.*list/,
    );
    expect(
      ['symbol-first', 'value-first', 'rows', 'list'].map((layout) => weights(text, { layout })),
    ).toEqual(['7=5 9=3', '5=7 3=9', '7=9 5=3', 'a=7 b=5 c=9 d=3']);
    expect(weights('7=5 9=3', { layout: 'value-first' })).toBe('5=7 3=9');
    expect(weights('7 5 9 3', { layout: 'symbol-first' })).toBe('7=5 9=3');
  });

  test.each([
    ['symbol,weight,codeword\na,5,1\nb,2,0', /warning: .*codewords were left unused/],
    ['a 5 1\nb 2 0', /warning: .*codewords were left unused/],
    ['symbol,count,probability\na,5,.5\nb,5,.5', /warning: .*"probability" was left unused/],
    ['[{"symbol":"a","count":5,"probability":1}]', /warning: .*"probability" was left unused/],
    ['Windows 10,5\nUbuntu 22,7', /warning: .*`decimal: 'comma'`/],
    ['0.4,0.2\n0.3,0.1', /warning: .*`layout: 'list'`/],
    ['=17 a=12', /symbol is missing/],
    ['lengths: 1 2 2', /clearly the weight/],
    ['a 5 7\nb 3 9', /more cells/],
    ['a=5, b, c=2', /more cells/],
    ['a 5 b 3 c', /"c" has no weight/],
    ['5 3 x 2', /"x" is not a number/],
    ['a b c\n5 3', /2 values for the 3 symbols/],
    ["{'a': 5, 'b': 3", /"{" has no partner/],
    ['['.repeat(99), /nested/],
  ])('does not pass over %j', (text, message) => expect(() => weights(text)).toThrow(message));
});

describe('codewords', () => {
  test.each([
    'a=0,b=1,c=01',
    'a=0;b=1;c=01',
    '0 1 01',
    '0,1,01',
    'a=０ b=１ c=０１',
    'C = {0, 1, 01}',
    "{'a': '0', 'b': '1', 'c': '01'}",
    '0 a\n1 b\n01 c',
    '0,a\n1,b\n01,c',
    '0 → a, 1 → b, 01 → c',
    'a b c\n0 1 01',
    'Symbol Length Code word\na 1 0\nb 1 1\nc 2 01',
  ])('reads %j', (text) => expect(code(text)).toBe('a=0 b=1 c=01'));

  test.each(['e . t - a .-', 'e: .\nt: -\na: .-', 'e=.,t=-,a=.-', '| e | . |\n| t | - |\n| a | .- |'])(
    'reads the Morse in %j',
    (text) => expect(code(text)).toBe('e=. t=- a=.-'),
  );

  test('leaves out a total, which a spreadsheet makes of codewords too', () =>
    expect(code('a,10\nb,11\nTotal,21', { onWarning() {} })).toBe('a=10 b=11'));

  test('takes more digits only with an arity', () => {
    expect(() => code('0 1 20')).toThrow(/"20" is not a codeword.*`arity: 3`/);
    expect(code('0 1 20', { arity: 3 })).toBe('a=0 b=1 c=20');
    expect(code('a=f b=0a', { arity: 16 })).toBe('a=f b=0a');
    expect(code('a 0\nb f\nc 1a', { arity: 16 })).toBe('a=0 b=f c=1a');
    expect(code('9 a b0 b1', { arity: 12 })).toBe('a=9 b=a c=b0 d=b1');
  });
});

test('reads lengths', () => {
  expect(show(parseLengths('1,2,2'))).toBe('a=1 b=2 c=2');
  expect(show(parseLengths('Symbol x y\nLengths 1 1'))).toBe('x=1 y=1');
  expect(() => parseLengths('a=1.5')).toThrow(/not a whole number/);
});

test.each([
  ['a=5 b=3', { weights: 'a=5 b=3' }],
  ['lengths = [1, 1]', { lengths: 'a=1 b=1' }],
  ['0 10 11', { codewords: 'a=0 b=10 c=11' }],
  ['symbol,length\na,1\nb,1', { lengths: 'a=1 b=1' }],
  ["{'a': (5, '0'), 'b': (3, '1')}", { weights: 'a=5 b=3', codewords: 'a=0 b=1' }],
  [
    'Symbol a b\nCount 5 3\nCode 0 1\nLength 1 1',
    { weights: 'a=5 b=3', codewords: 'a=0 b=1', lengths: 'a=1 b=1' },
  ],
])('says what %j holds', (text, columns) => {
  const table = parseTable(text, { onWarning: refuse });
  expect(Object.fromEntries(Object.entries(table).map(([name, column]) => [name, show(column)]))).toEqual(
    columns,
  );
});

test('is told what a column without a name holds', () => {
  expect(parseTable('1 10', { values: 'lengths' })).toEqual({
    lengths: new Map([
      ['a', 1],
      ['b', 10],
    ]),
  });
  expect(() => parseTable('1 10', { onWarning: refuse })).toThrow(/read as weights/);
});

test('reads one weight', () => {
  expect(['45%', '1/6', '0,45', ' ½ ', '1.250'].map((text) => parseWeight(text))).toEqual([
    0.45,
    1 / 6,
    0.45,
    0.5,
    1.25,
  ]);
  expect(() => parseWeight('')).toThrow(/^The weight "" is not a number/);
  expect(() => parseWeight('-1')).toThrow(/^The weight "-1" is negative/);
});

test.each(['{{".", "0"}, {"-", "1"}}', '. 0\n- 1', '. -\n0 1'])(
  'in %j, the dot and the dash are symbols',
  (text) => {
    expect(Object.fromEntries(parseCodewords(text))).toEqual({ '.': '0', '-': '1' });
  },
);
