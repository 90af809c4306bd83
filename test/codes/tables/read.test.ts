import { describe, expect, test } from 'vitest';
import { HuffkitError, PrefixCode, parseCodewords, parseWeights } from '../../../src/codes/index.ts';
import { MAX_TABLE_BYTES } from '../../../src/codes/tables/limits.ts';
import { readCodeTable } from '../../../src/codes/tables/read.ts';

const refuse = (message) => {
  throw new Error(`warning: ${message}`);
};
const weights = (file, options = {}) => [...parseWeights(file, { onWarning: refuse, ...options })];
const code = (file) => parseCodewords(file, { onWarning: refuse });
const TABLE = [
  ['a', 45],
  ['A', 0.5],
];

describe('weights', () => {
  test('a first symbol may begin as bzip2 does', () => {
    expect(weights(Buffer.from('BZh9,5'))).toEqual([['BZh9', 5]]);
  });

  test.each([
    'a,45\nA,0.5',
    'symbol,weight\r\n\r\na,45\r,\nA,.5\n',
    'a;45\nA;0,5',
    'a\t45\nA\t1/2',
    'sep=|\na|45\nA|5e-1',
    'Count,Note,Letter\n45,x,a\n0.5,,A',
    ',char,freq\n0,a,45\n1,A,0.5',
    ',a,45,\n,A,0.5,',
    ' a , "45"\n"A" ,"0,5"',
    '```csv\na,45\nA,0.5\n```\n',
    'a,４５\nA,０．５',
    '{"a":45,"A":0.5}',
    '// counts\n[["a",45],["A","0,5"]]',
    '[{"symbol":"a","count":45},{"weight":0.5,"symbol":"A"}]',
    '{"entropy":1,"symbols":[{"symbol":"a","weight":45},{"symbol":"A","weight":0.5}]}',
  ])('reads %j', (file) => expect(weights(file)).toEqual(TABLE));

  test.each([
    ['" ",1\n",",2\n"\n",3\n"\r",4\n"\r\n",5\n"""",6\n" a",7', [' ', ',', '\n', '\r', '\r\n', '"', ' a']],
    [' ,1\n;,2\n\t,3', [' ', ';', '\t']],
    [',;1\n.;2', [',', '.']],
    ['[,1\n],2', ['[', ']']],
    ['[PAD],1\nword,2\ncount,3', ['[PAD]', 'word', 'count']],
    ['{"2":1,"1":1,"__proto__":1,"symbols":1}', ['2', '1', '__proto__', 'symbols']],
    ['[5,0,7]', ['0', '1', '2']],
  ])('keeps the symbols of %j', (file, symbols) =>
    expect(weights(file).map(([symbol]) => symbol)).toEqual(symbols),
  );

  test.each([
    ['a;1,000', 'point', 1000],
    ['a;1,000', 'comma', 1],
    ['a;1.000\nb;0,5', undefined, 1000],
    ['a,1.234', undefined, 1.234],
    ['a;12,7 %', undefined, 0.127],
    ['a;1 234,5', undefined, 1234.5],
  ])('reads the number in %j with decimal %s', (file, decimal, value) =>
    expect(weights(file, { decimal })[0][1]).toBe(value),
  );

  test.each([
    ['a,1\nb,"1,000"', /line 2: .*"1,000" is ambiguous.*`decimal: 'point'`/],
    ['a;1.000', /line 1: .*ambiguous/],
    ['a,5\nb,1,000', /line 2: .*more cells/],
    ['symbol,weight\nb,1,000', /line 2: .*more cells/],
    ['a;0,5\nb;0.5', /line 2: .*decimal comma of line 1/],
    ['a,45%\nb,13', /line 2: .*among percentages/],
    ['"\n",1\n\na,1\na,2', /line 5: .*"a" is repeated from line 4/],
    ['{"a":1,\n"\\u0061":2}', /line 2: .*"a" is repeated from line 1/],
    ['[{"symbol":"a","weight":1,\n"weight":2}]', /line 2: the key "weight" is repeated/],
    ['{"a":1,\n"b":2\n]', /line 3: the bracket "]" has no partner/],
    ['a,x\nb,1', /line 1: .*"x" is not a number/],
    ['a,-1', /negative/],
    ['a,1e999', /too large/],
    ['a,1\nb,', /line 2: "b" has no weight/],
    ['a,1\n",2', /line 2: the quotes/],
    ['a,1\nb,\x1b[2J', /"<U\+001B>\[2J"/],
    ['', /empty/],
    [Buffer.from('PK\x03\x04'), /Save the sheet as CSV/],
  ])('refuses %j', (file, message) => expect(() => weights(file)).toThrow(message));

  test.each([
    ['Letters, 2024\nsymbol;count\na;45\nA;0,5', /line 1: .*title/],
    ['Zeichen;Anzahl\na;45\nA;0,5', /line 1: .*header/],
    ['a,45\nA,0.5\nTotal,45.5', /line 3: .*left out/],
  ])('says what it skips in %j', (file, message) => {
    const warnings = [];
    expect(weights(file, { onWarning: (warning) => warnings.push(warning) })).toEqual(TABLE);
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test('reads Unicode with and without a byte-order mark', () => {
    for (const text of ['€,1\n😀,2', '\ufeff€,1\n😀,2']) {
      for (const file of [text, Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
        expect(weights(file)).toEqual([
          ['€', 1],
          ['😀', 2],
        ]);
      }
    }
  });

  test('reads Windows-1252, and warns unless it was asked for', () => {
    const file = Buffer.from('\x80,1\n\x93,2\n\xe9,3', 'latin1');
    expect(weights(file, { encoding: 'windows-1252' })).toEqual([
      ['€', 1],
      ['“', 2],
      ['é', 3],
    ]);
    expect(() => weights(file)).toThrow(/warning: line 1 .*Windows-1252 \("€"\)/);
    expect(() => weights(file, { encoding: 'utf-8' })).toThrow(/line 1: this is not valid utf-8/);
    expect(() => weights(file, { encoding: 'nonsense' })).toThrow(/not a known `encoding`/);
  });

  test('tells bad data, with its line, from a wrong argument', () => {
    expect(() => weights('a,1\nb,x')).toThrow(HuffkitError);
    expect(() => weights('a,1\nb,x')).toThrow(expect.objectContaining({ code: 'FORMAT', offset: 2 }));
    expect(() => weights(5)).toThrow(TypeError);
    expect(() => weights('a,1', { decimal: ',' })).toThrow(RangeError);
    expect(() => weights('a,1', { onWarning: true })).toThrow(/onWarning must be a function/);
  });

  test('refuses a table past the limits', { timeout: 30_000 }, () => {
    expect(() => weights(new Uint8Array(MAX_TABLE_BYTES + 1))).toThrow(/128 MiB/);
    expect(() => weights(`[${'0,'.repeat(16_000_000)}0]`)).toThrow(/16 million cells/);
    expect(() => weights(`[${'0,'.repeat(2_000_000)}0]`)).toThrow(/2 million rows/);
  });
});

describe('codes', () => {
  const codewords = new Map([
    ['a', '001'],
    ['b', '1'],
  ]);

  test.each([
    'a,001\nb,1',
    "Letter;Code\na;'001\nb;1",
    'a,="001"\nb,1',
    '{"a":"001","b":"1"}',
    JSON.stringify(PrefixCode.fromCodewords(codewords)),
  ])('reads %j', (file) => expect(code(file)).toEqual(codewords));

  test('reads weights beside the codewords', () => {
    expect(readCodeTable('a,45,001\nb,13,1', { warn: refuse })).toEqual({
      codewords,
      weights: new Map([
        ['a', 45],
        ['b', 13],
      ]),
    });
  });

  test('keeps dots and dashes, and a shared codeword', () => {
    expect([...code('A,.-\nB,· −').values()]).toEqual(['.-', '.-']);
  });

  test.each([
    ['a,0\nb,1E+10', /line 2: "1E\+10" is not a codeword/],
    ['a,0\nb,.-', /line 2: .*throughout/],
    ['symbol,length,codeword\na,3,1', /line 2: .*leading zeros/],
    ['a,1,0\nb,10,1', /line 1: .*header/],
    ['{"format":"huffkit-prefix-code","version":2,"codewords":[]}', /version 2/],
  ])('refuses %j', (file, message) => expect(() => code(file)).toThrow(message));
});
