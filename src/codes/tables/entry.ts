// What every source of a table is reduced to, and how a fault in it is reported.
import { dataError, type HuffkitError } from '../../core/errors.ts';
import { escapeInvisible } from './escapes.ts';

/** A line of a file, or an argument as it was typed. A value on its own has none. */
export type Place = number | string | undefined;

/** One row of a table, still as text. */
export interface Entry {
  place?: Place;
  symbol: string;
  /** A number where the source has already settled the value, as JSON does. */
  weight?: string | number;
  codeword?: string;
  length?: string;
}

/** The column that a caller cannot do without. */
export type Wanted = 'weight' | 'codeword' | 'length';

export const LAYOUTS = ['symbol-first', 'value-first', 'rows', 'list'] as const;
/** Where a table has its symbols: before or after each value, in a row above the values, or nowhere. */
export type Layout = (typeof LAYOUTS)[number];

export type IsValue = (cell: string) => boolean;

export type Warn = (message: string) => void;

/** Advice in the caller's own terms: a program sets options, and a user of the command gives flags. */
export interface Wording {
  option(name: 'arity' | 'decimal' | 'encoding' | 'layout', value?: string | number): string;
  decompress: string;
}

export interface Settings {
  arity?: number;
  layout?: Layout;
  decimal?: 'point' | 'comma';
  encoding?: string;
  /** The symbols of a bare list, where another table has named them. */
  symbols?: string[];
  warn: Warn;
  wording: Wording;
}

/** What one attempt to read a text is looking for. */
export interface Reading {
  wanted: Wanted;
  isValue: IsValue;
  settings: Settings;
}

const LONGEST_QUOTATION = 40;

/** A user's text for a message: short, and safe on a terminal. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
  return `"${escapeInvisible(shown)}"`;
}

export function describePlace(place: Place = ''): string {
  return typeof place === 'number' ? `line ${place}` : `argument ${quote(place)}`;
}

export function describeTitle(line: number, text: string): string {
  return `line ${line}: ${quote(text)} was taken for a title, not a symbol.`;
}

export function faultAt(place: Place, message: string): HuffkitError {
  if (place === undefined) return fault(message[0].toUpperCase() + message.slice(1));
  return dataError(
    'FORMAT',
    'table',
    typeof place === 'number' ? place : 0,
    `${describePlace(place)}: ${message}`,
  );
}

/** A fault of the table as a whole. */
export function fault(message: string): HuffkitError {
  return dataError('FORMAT', 'table', 0, message);
}

/** Pairs each entry's symbol with its value, in order. */
export function bySymbol<Value>(entries: Entry[], values: Value[]): Map<string, Value> {
  const table = new Map<string, Value>();
  for (const [index, { place, symbol }] of entries.entries()) {
    if (symbol === '')
      throw faultAt(place, 'the symbol is missing. Put a space or a comma in quotes: " " or ",".');
    table.set(symbol, values[index]);
    if (table.size > index) continue;
    const first = entries.find((entry) => entry.symbol === symbol)?.place ?? place;
    throw faultAt(
      place,
      `the symbol ${quote(symbol)} is repeated from ${describePlace(first)}. Merge the two, or remove one.`,
    );
  }
  return table;
}
