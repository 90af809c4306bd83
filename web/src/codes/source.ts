// What the user typed, turned into weights.
import { countSymbols } from 'huffkit/codes';
import { showSymbol } from '../shared/show-symbol.ts';

/** Positive weights, heaviest first. */
export type WeightMap = Map<string, number>;

/** A symbol and what is typed beside it, which need not make sense yet. */
export type Row = [symbol: string, value: string];

/** A wider tree is past reading. */
export const MAX_SYMBOLS = 256;

/** Keeps every sum finite. */
const MAX_WEIGHT = 1e15;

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
  return Array.from(table, ([symbol, value]) => [symbol, String(value)]);
}

export function isWeight(text: string): boolean {
  return Number(text) >= 0 && Number(text) <= MAX_WEIGHT;
}

function heaviestFirst(weights: Map<string, number>): WeightMap {
  return new Map([...weights].filter(([, weight]) => weight > 0).sort((a, b) => b[1] - a[1]));
}

/** The weights, or a message that says why there are none. */
export function weighText(text: string): WeightMap | string {
  const counts = countSymbols(text) as Map<string, number>;
  if (counts.size === 0) return 'Type some text to build a code for it.';
  if (counts.size > MAX_SYMBOLS) {
    return `This text has ${counts.size} different symbols. At most ${MAX_SYMBOLS} can be drawn.`;
  }
  return heaviestFirst(counts);
}

/** The weights, or a message that says why there are none. A row with no symbol yet is passed over. */
export function weighRows(rows: Row[]): WeightMap | string {
  const weights = new Map<string, number>();
  for (const [symbol, text] of rows) {
    if (symbol === '') continue;
    if (weights.has(symbol)) return `The symbol ${showSymbol(symbol)} is listed twice.`;
    if (!isWeight(text)) return `The weight of ${showSymbol(symbol)} must be a number from 0 to 1e15.`;
    weights.set(symbol, Number(text));
  }
  const positive = heaviestFirst(weights);
  return positive.size > 0 ? positive : 'Give at least one symbol a weight above 0.';
}

export function totalOf(weights: WeightMap): number {
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}
