// The lengths of codewords.
import { type Entry, faultAt, quote } from './entry.ts';

export function lengthsOf(entries: Entry[]): number[] {
  return entries.map(({ place, symbol, length = '' }) => {
    if (length.trim() === '')
      throw faultAt(place, `${quote(symbol)} has no length. Give it one, or remove it.`);
    const digits = length
      .normalize('NFKC')
      .trim()
      .match(/^(\d{1,9})(?:[.,]00?)?$/)?.[1];
    if (!digits) throw faultAt(place, `the length ${quote(length)} is not a whole number of digits.`);
    return Number(digits);
  });
}
