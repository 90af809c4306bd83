// What the user typed, turned into weights, codewords or lengths.
import { checkCode, countSymbols, leastArity } from 'huffkit/codes';
import { attempt } from '../shared/attempt.ts';
import { showSymbol } from '../shared/show-symbol.ts';
import { readWeight, writeWeight } from '../shared/typed-weight.ts';
import { formatBits } from './format.ts';

/** Positive weights. */
export type WeightMap = Map<string, number>;

export type Code = Map<string, string>;

/** A symbol and what is typed beside it, which need not make sense yet. */
export type Row = [symbol: string, value: string];

/** What a table can hold, and the name of one such value. */
export const COLUMNS = { weights: 'weight', codewords: 'codeword', lengths: 'length' };

export type Column = keyof typeof COLUMNS;

/** A wider tree is past reading. */
export const MAX_SYMBOLS = 256;

/** Bounds the depth of a tree and the number of exchanges. */
const MAX_LENGTH = 32;

/** Reads rows from their form in the URL, a JSON list of pairs. */
export function parseRows(json: string): Row[] | undefined {
  try {
    const rows: unknown[] = JSON.parse(json);
    const isRow = (row: unknown): row is Row =>
      Array.isArray(row) && row.length === 2 && row.every((cell) => typeof cell === 'string');
    return rows.length <= MAX_SYMBOLS && rows.every(isRow) ? rows : undefined;
  } catch {
    return undefined;
  }
}

export function rowsOf(table: Iterable<[string, string | number]>): Row[] {
  return Array.from(table, ([symbol, value]) => [
    symbol,
    typeof value === 'string' ? value : writeWeight(value),
  ]);
}

export function describeDigits(arity: number): string {
  return arity === 2 ? '0 and 1, or in dots and dashes' : `the digits 0 to ${(arity - 1).toString(arity)}`;
}

/** The arity at hand, or a higher one if these codewords, which the library has read, need it. */
export const arityFor = (codewords: Row[], arity: number): number =>
  Math.max(arity, leastArity(new Map(codewords)));

export const areDigits = (text: string, arity: number): boolean =>
  typeof attempt(() => checkCode([text], { arity })) !== 'string';

/** The end of a sentence that says what is wrong with a value, if anything is. */
export function faultOf(text: string, column: Column, arity: number): string | undefined {
  if (column === 'weights') {
    const weight = weightOf(text);
    return typeof weight === 'string' ? weight : undefined;
  }
  if (text === '') return 'is missing';
  if (column === 'lengths') {
    return /^\d+$/.test(text) && Number(text) <= MAX_LENGTH
      ? undefined
      : `must be a whole number up to ${MAX_LENGTH}`;
  }
  if (text.length > MAX_LENGTH) return `is longer than ${formatBits(MAX_LENGTH, arity)}`;
  return areDigits(text, arity) ? undefined : `must be written in ${describeDigits(arity)}`;
}

/** A field that is being retyped is empty for a moment. */
const weightOf = (text: string): number | string => (text.trim() === '' ? 0 : readWeight(text));

/** The values as typed, or a message about the first that is wrong. A row with no symbol yet is passed over. */
export function readRows(rows: Row[], column: Column, arity = 2): Map<string, string> | string {
  const values = new Map<string, string>();
  for (const [symbol, text] of rows) {
    if (symbol === '') continue;
    if (values.has(symbol)) return `The symbol ${showSymbol(symbol)} is listed twice.`;
    const fault = faultOf(text, column, arity);
    if (fault) return `The ${COLUMNS[column]} of ${showSymbol(symbol)} ${fault}.`;
    values.set(symbol, text);
  }
  return values.size > 0 ? values : `Give at least one symbol a ${COLUMNS[column]}.`;
}

/** The weights or lengths that are above 0, in the order typed, or a message that says why there are none. */
export function readNumbers(rows: Row[], column: 'weights' | 'lengths'): Map<string, number> | string {
  const typed = readRows(rows, column);
  if (typeof typed === 'string') return typed;
  const numbers = Array.from(typed, ([symbol, text]) => [symbol, weightOf(text) as number] as const);
  const positive = new Map(numbers.filter(([, value]) => value > 0));
  return positive.size > 0 ? positive : `Give at least one symbol a ${COLUMNS[column]} above 0.`;
}

export const heaviestFirst = (weights: WeightMap): WeightMap =>
  new Map([...weights].sort((a, b) => b[1] - a[1]));

/** The weights, heaviest first, or a message that says why there are none. */
export function weighText(text: string): WeightMap | string {
  const counts = countSymbols(text) as Map<string, number>;
  if (counts.size === 0) return 'Type some text to build a code for it.';
  if (counts.size > MAX_SYMBOLS) {
    return `This text has ${counts.size} different symbols. At most ${MAX_SYMBOLS} can be drawn.`;
  }
  return heaviestFirst(counts);
}

export function totalOf(weights: WeightMap): number {
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}
