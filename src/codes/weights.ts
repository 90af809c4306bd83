// Weights, or any value for each symbol, in the three forms that callers may use.
import { checkInteger, describeValue } from '../core/arguments.ts';

/** A value for each symbol: a `Map`, a plain object, or an array indexed by symbol. */
export type SymbolTable<Value> =
  ReadonlyMap<unknown, Value> | Readonly<Record<string, Value>> | ArrayLike<Value>;

/** The type of a table's symbols: a map's keys, an array's indices or an object's property names. */
export type SymbolOf<Table> =
  Table extends ReadonlyMap<infer Key, unknown>
    ? Key
    : Table extends readonly unknown[] | ArrayBufferView
      ? number
      : string;

/** Lists a table's symbols and their unchecked values, in its own order. `name` is for the error. */
export function readTable<S>(table: unknown, name: string): { symbols: S[]; values: ArrayLike<unknown> } {
  // The tag, unlike instanceof, also knows a value from another realm.
  const tag = Object.prototype.toString.call(table);
  if (tag === '[object Map]') {
    const map = table as Map<S, unknown>;
    return { symbols: [...map.keys()], values: [...map.values()] };
  }
  if (tag === '[object Object]' && !(Symbol.iterator in (table as object))) {
    const record = table as Record<string, unknown>;
    const keys = Object.keys(record);
    return { symbols: keys as S[], values: keys.map((key) => record[key]) };
  }
  if (tag.endsWith('Array]')) {
    const array = table as unknown[];
    const indices = new Array<number>(array.length);
    let count = 0;
    // A hole in a sparse array is no symbol.
    for (let index = 0; index < array.length; index++) if (index in array) indices[count++] = index;
    indices.length = count;
    const values = count === array.length ? array : indices.map((index) => array[index]);
    return { symbols: indices as S[], values };
  }
  const advice = name === 'weights' && typeof table === 'string' ? '. For text, use countSymbols' : '';
  throw new TypeError(
    `${name} must be a Map, a plain object or an array, not ${describeValue(table)}${advice}`,
  );
}

/** Checks that every value is a finite number of at least 0, and keeps the symbols of those above 0. */
function readPositive<S>(table: unknown, noun: string): { symbols: S[]; values: Float64Array } {
  const { symbols, values: given } = readTable<S>(table, `${noun}s`);
  const values = new Float64Array(symbols.length);
  let count = 0;
  for (let index = 0; index < symbols.length; index++) {
    const value = given[index];
    if (typeof value !== 'number' || !(value >= 0 && value < Infinity)) {
      const Refusal = typeof value === 'number' ? RangeError : TypeError;
      throw new Refusal(
        `the ${noun} of ${describeValue(symbols[index])} must be a finite number of at least 0, not ${describeValue(value)}`,
      );
    }
    if (value === 0) continue;
    symbols[count] = symbols[index];
    values[count++] = value;
  }
  symbols.length = count;
  return { symbols, values: values.subarray(0, count) };
}

/** A length costs memory in proportion, so it has a limit. This one fits any full tree of a million leaves. */
const MAX_STATED_LENGTH = 2 ** 20;

/** The symbols that have a codeword, and its length. */
export function readLengths<S>(lengths: SymbolTable<number>): { symbols: S[]; values: Uint32Array } {
  const { symbols, values } = readPositive<S>(lengths, 'length');
  const wrong = values.findIndex((length) => !Number.isInteger(length) || length > MAX_STATED_LENGTH);
  if (wrong >= 0) {
    checkInteger(`the length of ${describeValue(symbols[wrong])}`, values[wrong], 0, MAX_STATED_LENGTH);
  }
  return { symbols, values: new Uint32Array(values) };
}

/** How often each symbol occurs: counts or probabilities, on any scale. */
export type Weights = SymbolTable<number>;

/** The symbols of positive weight, in the order given, and their weights. */
export function readWeights<S>(weights: Weights): { symbols: S[]; values: Float64Array } {
  return readPositive<S>(weights, 'weight');
}

/** Weights in the same ratios whose sum is finite. Dividing by a power of two rounds only the negligible. */
export function scaleForSumming(weights: Float64Array): Float64Array {
  return weights.some((weight) => weight > 2 ** 980) ? weights.map((weight) => weight / 2 ** 44) : weights;
}

/**
 * Shannon's entropy in bits a symbol: no prefix code has a lower average length. It is 0 for fewer than
 * two symbols of positive weight. Weights are checked as `huffman` checks them.
 */
export function entropy(weights: Weights): number {
  const values = scaleForSumming(readWeights(weights).values);
  const total = values.reduce((sum, weight) => sum + weight, 0);
  return values.reduce((bits, weight) => {
    const probability = weight / total;
    // A tiny probability can round to 0, where p log p tends to 0 but would compute as NaN.
    return probability > 0 ? bits - probability * Math.log2(probability) : bits;
  }, 0);
}
