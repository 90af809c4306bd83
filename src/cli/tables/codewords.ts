// Codewords as people type them: 0 and 1, or dots and dashes.
import { type Entry, faultAt, quote } from './entry.ts';

const CODEWORD = /^(?:[01]+|[.-]+)$/;

export function isCodeword(cell: string): boolean {
  return CODEWORD.test(plain(cell));
}

export function readCodewords(entries: Entry[]): string[] {
  let usesBits: boolean | undefined;
  return entries.map(({ place, symbol, codeword: cell = '', length }) => {
    const codeword = plain(cell);
    if (codeword === '') throw faultAt(place, `${quote(symbol)} has no codeword. Give it one, or remove it.`);
    if (!CODEWORD.test(codeword)) {
      throw faultAt(
        place,
        `${quote(cell)} is not a codeword. Use 0 and 1, or dots and dashes; in a spreadsheet, format the column as text.`,
      );
    }
    const isBits = /^[01]/.test(codeword);
    usesBits ??= isBits;
    if (isBits !== usesBits) {
      throw faultAt(
        place,
        `${quote(cell)} is not written like the codewords before it. Use 0 and 1 throughout, or dots and dashes.`,
      );
    }
    if (length && Number(length.replace(',', '.')) !== codeword.length) {
      throw faultAt(
        place,
        `${quote(cell)} does not have the stated length ${quote(length)}. Restore any leading zeros that a spreadsheet dropped, or correct the length.`,
      );
    }
    return codeword;
  });
}

/** Undoes the ways of keeping a cell as text ('010, ="010"), spacing, and typographic dots and dashes. */
function plain(cell: string): string {
  if (CODEWORD.test(cell)) return cell;
  return cell
    .replace(/\s/g, '')
    .replace(/^'([^']*)'?$|^="(.*)"$/, '$1$2')
    .replace(/[·•∙]/g, '.')
    .replaceAll('…', '...')
    .replace(/[−–]/g, '-');
}
