import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTable } from '../../../src/codes/index.ts';
import { writeCsv } from '../../../src/codes/tables/write.ts';

test('only what a spreadsheet or a terminal would act on is escaped', () => {
  const symbols = ['a', '7', '😀', ',', '"', '=A1', '007', ' ', '\x1b'];
  const cells = ['a', '7', '😀', '","', '""""', '<U+003D>A1', '<U+0030>07', '<U+0020>', '<U+001B>'];
  expect(writeCsv(symbols.map((symbol) => ({ symbol, weight: 2, codeword: '01' })))).toBe(
    `symbol,weight,length,codeword\n${cells.map((cell) => `${cell},2,2,'01\n`).join('')}`,
  );
});

test('any table is inert and reads back exactly', () => {
  const unit = fc.constantFrom(
    ...' ,;\t\r\n"\'=+-@01.a#[{😀\0\x9b\u202e\ufeff\xa0',
    '\ud800',
    '<U+0041>',
    '__proto__',
    'total',
    'symbol',
  );
  const weight = fc.oneof(fc.constantFrom(1, 2, 1.234), fc.double({ min: 0, max: 1e300, noNaN: true }));
  const row = fc.record({
    symbol: fc.string({ unit, minLength: 1, maxLength: 4 }),
    weight,
    codeword: fc.stringMatching(/^[01]{1,70}$/),
  });
  const options = { onWarning: (message) => expect.unreachable(message) };
  fc.assert(
    fc.property(fc.uniqueArray(row, { minLength: 1, selector: ({ symbol }) => symbol }), (rows) => {
      const csv = writeCsv(rows);
      expect(csv).not.toMatch(/(^|[,;])[" ]*[=+\-@]/m);
      expect(csv.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
      const { weights, codewords } = parseTable(Buffer.from(csv), options);
      expect([...weights]).toEqual(rows.map(({ symbol, weight }) => [symbol, weight]));
      expect([...codewords]).toEqual(rows.map(({ symbol, codeword }) => [symbol, codeword]));
    }),
    { seed: 3, numRuns: 2000 },
  );
});
