// A code as CSV that is safe to print and to open in a spreadsheet.
import { escapeSymbol } from './escapes.ts';

export function writeCsv(rows: { symbol: string; weight?: number; codeword: string }[]): string {
  const lines = rows.map(({ symbol, weight, codeword }) => {
    const name = escapeSymbol(symbol);
    const cell = /[,;"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
    // The apostrophe keeps a spreadsheet from reading 0010 as ten, or -.- as a formula.
    return `${cell},${weight === undefined ? '' : `${weight},`}${codeword.length},'${codeword}\n`;
  });
  return `symbol,${rows[0]?.weight === undefined ? '' : 'weight,'}length,codeword\n${lines.join('')}`;
}
