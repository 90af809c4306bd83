// Tells values from labels, which is all that finding a table's shape needs to know of them.
import { isCodeword } from './codewords.ts';
import type { IsValue, Wanted } from './entry.ts';
import { isNumber } from './weights.ts';

/** Any number counts, so that a wrong one is an error in its place, and does not change the shape. */
export function valueTest(wanted?: Wanted, arity = 2): IsValue {
  if (wanted === 'weight' || wanted === 'length') return isNumber;
  // Letters alone are taken for a symbol, even where they are digits too.
  return (cell) => isNumber(cell) || isCodeword(cell, /\d/.test(cell) ? arity : 2);
}

/** The values in a stretch of text, whatever stands between them. */
export function valuesIn(text: string, isValue: IsValue): string[] {
  return text.split(/[\s=:,;()[\]{}'"‘’“”|→⇒↦]|[-=]>/).filter(isValue);
}
