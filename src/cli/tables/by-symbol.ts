import { describePlace, type Entry, faultAt, quote } from './entry.ts';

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
