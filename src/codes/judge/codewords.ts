// Codewords as given, which may form no prefix code at all.
import { describeValue } from '../../core/arguments.ts';
import { PrefixCode } from '../prefix/prefix-code.ts';
import { readTable, type SymbolOf, type SymbolTable } from '../weights.ts';

/** A codeword for each symbol, written in 0 and 1 or in dots and dashes. */
export type Codewords = SymbolTable<string> | PrefixCode;

export type SymbolIn<Code> = Code extends PrefixCode<infer S> ? S : SymbolOf<Code>;

/** Whether `text` is written in 0 and 1, or else in dots and dashes. */
export const isBits = (text: string): boolean => /^(?:[01]*|[.-]*)$/.test(text);

export const isMorse = (bits: string): boolean => /^[.-]/.test(bits);

/** A dot is 0 and a dash is 1. */
export const toBinary = (bits: string): string => bits.replaceAll('.', '0').replaceAll('-', '1');

/** Writes bits in the notation of the first codeword. */
export function spellLike([[, first]]: Iterable<[unknown, string]>, bits: string): string {
  return isMorse(first) ? bits.replaceAll('0', '.').replaceAll('1', '-') : toBinary(bits);
}

/** `name` is called only for the error. */
export function readBits(text: unknown, name: () => string): string {
  if (typeof text !== 'string') throw new TypeError(`${name()} must be a string, not ${describeValue(text)}`);
  if (isBits(text)) return toBinary(text);
  throw new RangeError(
    `${name()} must be written in 0 and 1, or in dots and dashes, not ${describeValue(text)}`,
  );
}

/** `written` has the codewords as they were given, and `words` has them in 0 and 1. */
export function readCodewords<S>(codewords: Codewords): { symbols: S[]; written: string[]; words: string[] } {
  const table = codewords instanceof PrefixCode ? new Map(codewords) : codewords;
  const { symbols, values } = readTable<S>(table, 'codewords');
  const words = Array.from(values, (word, index) => {
    const name = (): string => `the codeword of ${describeValue(symbols[index])}`;
    if (word === '') throw new RangeError(`${name()} is empty`);
    return readBits(word, name);
  });
  return { symbols, written: Array.from(values as ArrayLike<string>), words };
}
