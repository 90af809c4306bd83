// What every source of a table is reduced to, and how a fault in it is reported.
import { escapeInvisible } from './escapes.ts';

/** A line of a file, or an argument as it was typed. */
export type Place = number | string;

/** One row of a table, still as text. */
export interface Entry {
  place: Place;
  symbol: string;
  /** A number where the source has already settled the value, as JSON does. */
  weight?: string | number;
  codeword?: string;
  length?: string;
}

/** The column that a caller cannot do without. */
export type Wanted = 'weight' | 'codeword';

export type Warn = (message: string) => void;

const LONGEST_QUOTATION = 40;

/** A user's text for a message: short, and safe on a terminal. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
  return `"${escapeInvisible(shown)}"`;
}

export function describePlace(place: Place): string {
  return typeof place === 'number' ? `line ${place}` : `argument ${quote(place)}`;
}

export function faultAt(place: Place, message: string): Error {
  return new Error(`${describePlace(place)}: ${message}`);
}
