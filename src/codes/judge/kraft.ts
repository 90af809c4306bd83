// Kraft's inequality: a prefix code with given lengths exists exactly if the sum of arity^−length is at most 1.
import { countLevels } from '../prefix/code-tree.ts';
import { type ArityOptions, canonicalCodewords, readArity } from '../prefix/digits.ts';
import { readLengths, type SymbolOf, type SymbolTable } from '../weights.ts';

/** The left side of Kraft's inequality. */
export interface KraftSum {
  /** The sum of arity^−length, rounded. */
  kraftSum: number;
  /** How that sum compares with 1, decided without rounding. */
  kraft: 'under' | 'exact' | 'over';
}

/** A code with given lengths, or the reason that there is none. */
export interface CodeFromLengths<S> extends KraftSum {
  /** The canonical code, unless the sum is over 1. */
  codewords?: Map<S, string>;
  /** If it is: the first length that needs more codewords than the shorter ones leave available. */
  shortage?: { length: number; needed: number; available: number };
}

export function sumKraft(lengths: Uint32Array, arity: number): KraftSum {
  const { leaves, inner } = countLevels(lengths, arity);
  let sum = 0;
  let hasGap = inner[0] === 0;
  for (let depth = leaves.length - 1; depth > 0; depth--) {
    sum = (sum + leaves[depth]) / arity;
    hasGap ||= (leaves[depth] + inner[depth]) % arity !== 0;
  }
  return { kraftSum: sum, kraft: inner[0] > 1 ? 'over' : hasGap ? 'under' : 'exact' };
}

/**
 * The canonical code with these lengths, or why there is none. A length of 0 means no codeword.
 *
 * @throws {RangeError} If a length is not a whole number up to 2^20, or they add up to over 2^26.
 */
export function codeFromLengths<Table extends SymbolTable<number>>(
  lengths: Table,
  options: ArityOptions = {},
): CodeFromLengths<SymbolOf<Table>> {
  const arity = readArity(options);
  const { symbols, values } = readLengths<SymbolOf<Table>>(lengths);
  const sum = sumKraft(values, arity);
  if (sum.kraft !== 'over') {
    const codewords = canonicalCodewords(values, arity);
    return { ...sum, codewords: new Map(symbols.map((symbol, index) => [symbol, codewords[index]])) };
  }
  const { leaves } = countLevels(values);
  let [length, available] = [1, arity];
  while (leaves[length] <= available) available = arity * (available - leaves[length++]);
  return { ...sum, shortage: { length, needed: leaves[length], available } };
}
