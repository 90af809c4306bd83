import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readRows } from '../../../src/codes/tables/rows.ts';

test.each([',', ';', '\t', '|'])('reads what Papa Parse writes with %j between cells', (delimiter) => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;\t|"\r\n') }).map((text) => `x${text}x`);
  const table = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(table, fc.constantFrom('\n', '\r\n', '\r'), (cells, newline) => {
      const { rows } = readRows(`sep=${delimiter}\n${Papa.unparse(cells, { delimiter, newline })}`);
      expect(rows.map((row) => row.cells)).toEqual(cells);
    }),
    { seed: 1, numRuns: 300 },
  );
});
