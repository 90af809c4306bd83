// Codewords as people type them: digits, or dots and dashes.
import { arityOf, describeDigits, isMorse } from '../judge/codewords.ts';
import { MAX_ARITY } from '../prefix/digits.ts';
import { type Entry, faultAt, quote, type Settings } from './entry.ts';

export function isCodeword(cell: string, arity = 2): boolean {
  const codeword = plain(cell);
  return codeword !== '' && arityOf(codeword.toLowerCase()) <= arity;
}

export function codewordsOf(entries: Entry[], { arity = 2, wording }: Settings): string[] {
  let usesMorse: boolean | undefined;
  return entries.map(({ place, symbol, codeword: cell = '', length }) => {
    const codeword = plain(cell);
    const wrong = (why: string) => faultAt(place, `${quote(cell)} ${why}`);
    if (codeword === '') throw faultAt(place, `${quote(symbol)} has no codeword. Give it one, or remove it.`);
    const needed = arityOf(codeword.toLowerCase());
    if (needed > arity) {
      const advice =
        needed <= (arity > 10 ? MAX_ARITY : 10)
          ? `for more digits, use ${wording.option('arity', needed)}`
          : 'in a spreadsheet, format the column as text';
      throw wrong(`is not a codeword. Use ${describeDigits(arity)}; ${advice}.`);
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
  if (/^\w*$/.test(cell)) return cell;
  return cell
    .replace(/\s|₂$/g, '')
    .replace(/^'([^']*)'?$|^="(.*)"$/, '$1$2')
    .replace(/[·•∙]/g, '.')
    .replaceAll('…', '...')
    .replace(/[−–—]/g, '-')
    .normalize('NFKC');
}
