// Codewords as given, which may form no prefix code at all.
import { describeValue } from '../../core/arguments.ts';
import { digitAt, MAX_ARITY, spellDigit } from '../prefix/digits.ts';
import { PrefixCode } from '../prefix/prefix-code.ts';
import { readTable, type SymbolOf, type SymbolTable } from '../weights.ts';

/** A codeword for each symbol, written in digits or in dots and dashes. */
export type Codewords = SymbolTable<string> | PrefixCode;

/** The type of a code's symbols. */
export type SymbolIn<Code> = Code extends PrefixCode<infer S> ? S : SymbolOf<Code>;

/** Whether `text` is written in 0 and 1, or else in dots and dashes. */
const isBits = (text: string): boolean => /^(?:[01]*|[.-]*)$/.test(text);

export const isMorse = (bits: string): boolean => /^[.-]/.test(bits);

/** A dot is 0 and a dash is 1. */
const toBinary = (bits: string): string => bits.replaceAll('.', '0').replaceAll('-', '1');

/** Writes bits in the notation of the first codeword. */
export function spellLike([[, first]]: Iterable<[unknown, string]>, bits: string): string {
  return isMorse(first) ? bits.replaceAll('0', '.').replaceAll('1', '-') : toBinary(bits);
}

/** The least arity that has these digits, or `Infinity` if they are none. */
export function arityOf(digits: string): number {
  if (isBits(digits)) return 2;
  if (!/^[\da-z]*$/.test(digits)) return Infinity;
  let arity = 2;
  for (let at = 0; at < digits.length; at++) arity = Math.max(arity, digitAt(digits, at) + 1);
  return arity;
}

/** For a message: what codewords of this arity may be written in. */
export function describeDigits(arity: number): string {
  return arity === 2 ? '0 and 1, or dots and dashes' : `the digits 0 to ${spellDigit(arity - 1)}`;
}

/** Gives `text` in 0 to 9 and a to z. `name` is called only for the error. */
export function readDigits(text: unknown, arity: number, name: () => string): string {
  if (typeof text !== 'string') throw new TypeError(`${name()} must be a string, not ${describeValue(text)}`);
  if (isBits(text)) return toBinary(text);
  const digits = text.toLowerCase();
  if (arityOf(digits) <= arity) return digits;
  const advice = /^\d+$/.test(digits) ? '. More digits need a higher arity' : '';
  throw new RangeError(
    `${name()} must be written in ${describeDigits(arity)}, not ${describeValue(text)}${advice}`,
  );
}

/** `written` has the codewords as they were given, and `words` has them as `readDigits` gives them. */
export function readCodewords<S>(
  codewords: Codewords,
  arity: number,
): { symbols: S[]; written: string[]; words: string[] } {
  const table = codewords instanceof PrefixCode ? new Map(codewords) : codewords;
  const { symbols, values } = readTable<S>(table, 'codewords');
  const words = Array.from(values, (word, index) => {
    const name = (): string => `the codeword of ${describeValue(symbols[index])}`;
    if (word === '') throw new RangeError(`${name()} is empty`);
    return readDigits(word, arity, name);
  });
  return { symbols, written: Array.from(values as ArrayLike<string>), words };
}

export function lengthsOf(words: Iterable<string>): Uint32Array {
  return Uint32Array.from(words, (word) => word.length);
}

/** The least arity whose digits spell all the codewords: 3 if there is a 2, and never below 2. */
export function leastArity(codewords: Codewords): number {
  return readCodewords(codewords, MAX_ARITY).words.reduce((most, word) => Math.max(most, arityOf(word)), 2);
}
