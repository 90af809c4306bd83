// Codewords as people type them: 0 and 1, or dots and dashes.
import { isBits, isMorse } from '../judge/codewords.ts';
import { type Entry, faultAt, quote } from './entry.ts';

export function isCodeword(cell: string): boolean {
  const codeword = plain(cell);
  return codeword !== '' && isBits(codeword);
}

export function codewordsOf(entries: Entry[]): string[] {
  let usesMorse: boolean | undefined;
  return entries.map(({ place, symbol, codeword: cell = '', length }) => {
    const codeword = plain(cell);
    const wrong = (why: string) => faultAt(place, `${quote(cell)} ${why}`);
    if (codeword === '') throw faultAt(place, `${quote(symbol)} has no codeword. Give it one, or remove it.`);
    if (!isBits(codeword)) {
      throw wrong(
        'is not a codeword. Use 0 and 1, or dots and dashes; in a spreadsheet, format the column as text.',
      );
    }
    usesMorse ??= isMorse(codeword);
    if (isMorse(codeword) !== usesMorse) {
      throw wrong('is not written like the codewords before it. Use 0 and 1 throughout, or dots and dashes.');
    }
    if (length && Number(length.replace(',', '.')) !== codeword.length) {
      throw wrong(
        `does not have the stated length ${quote(length)}. Restore any leading zeros that a spreadsheet dropped, or correct the length.`,
      );
    }
    return codeword;
  });
}

/** Undoes the ways of keeping a cell as text ('010, ="010"), spacing, and typographic dots and dashes. */
function plain(cell: string): string {
  if (isBits(cell)) return cell;
  return cell
    .replace(/\s/g, '')
    .replace(/^'([^']*)'?$|^="(.*)"$/, '$1$2')
    .replace(/[·•∙]/g, '.')
    .replaceAll('…', '...')
    .replace(/[−–]/g, '-');
}
