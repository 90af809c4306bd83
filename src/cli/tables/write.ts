// A code as CSV that is safe to print and to open in a spreadsheet.
import Papa from 'papaparse';
import { escapeSymbol } from './escapes.ts';

export function writeCsv(rows: { symbol: string; weight: number; codeword: string }[]): string {
  // The apostrophe keeps a spreadsheet from reading 0010 as ten, or -.- as a formula.
  const cells = rows.map(({ symbol, weight, codeword }) => [
    escapeSymbol(symbol),
    weight,
    codeword.length,
    `'${codeword}`,
  ]);
  const quotes = (cell: unknown) => String(cell).includes(';');
  return `${Papa.unparse([['symbol', 'weight', 'length', 'codeword'], ...cells], { newline: '\n', quotes })}\n`;
}
