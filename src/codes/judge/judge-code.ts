// The verdict on a code, and what to use instead of one that fails.
import { type ArityOptions, readArity } from '../prefix/digits.ts';
import { naryHuffman } from '../prefix/nary-huffman.ts';
import { PrefixCode } from '../prefix/prefix-code.ts';
import type { Weights } from '../weights.ts';
import { type CodeCheck, checkCode } from './check-code.ts';
import { type Codewords, readCodewords, type SymbolIn } from './codewords.ts';
import { type Improvement, improveCode } from './improve-code.ts';
import { codeFromLengths } from './kraft.ts';
import { type CodeMeasures, measureCode } from './measure-code.ts';

/** A verdict on a code, with the findings that it rests on. */
export interface CodeJudgement<S> extends CodeCheck<S> {
  /** The gravest fault. A valid code is prefix-free and, if there are weights, optimal. */
  verdict: 'ambiguous' | 'not-prefix-free' | 'not-optimal' | 'valid';
  /** Only if there are weights. */
  measures?: CodeMeasures;
  /** The same codewords in 0 and 1, if they are prefix-free and the arity is 2. */
  code?: PrefixCode<S>;
}

export interface Repair<S> {
  by: 'exchanges' | 'same-lengths' | 'huffman' | 'longer-codewords';
  steps?: Improvement<S>[];
  code: Iterable<[S, string]>;
}

/**
 * Gives one verdict on any codewords, with its grounds. Throws as `checkCode` and `measureCode` do.
 *
 * @example
 * console.log(judgeCode({ a: '0', b: '10', c: '11' }).verdict); // => valid
 */
export function judgeCode<Code extends Codewords>(
  codewords: Code,
  weights?: Weights,
  options: ArityOptions = {},
): CodeJudgement<SymbolIn<Code>> {
  const check = checkCode(codewords, options);
  const measures = weights === undefined ? undefined : measureCode(codewords, weights, options);
  if (!check.uniquelyDecodable) return { verdict: 'ambiguous', ...check, measures };
  if (!check.prefixFree) return { verdict: 'not-prefix-free', ...check, measures };
  const verdict = measures && !measures.optimal ? 'not-optimal' : 'valid';
  if (readArity(options) > 2) return { verdict, ...check, measures };
  const { symbols, words } = readCodewords<SymbolIn<Code>>(codewords, 2);
  const code = PrefixCode.fromCodewords(new Map(symbols.map((symbol, index) => [symbol, words[index]])));
  return { verdict, ...check, measures, code };
}

/** A valid code to use instead, if the given one is not. */
export function repairCode<S>(
  { verdict, code, kraft, measures }: CodeJudgement<S>,
  codewords: Map<S, string>,
  weights?: Map<S, number>,
  options: ArityOptions = {},
): Repair<S> | undefined {
  if (verdict === 'valid') return undefined;
  if (weights && code) return { by: 'exchanges', ...improveCode(code, weights) };
  const lengths = new Map(Array.from(codewords, ([symbol, { length }]) => [symbol, length]));
  if (kraft !== 'over' && (!measures || measures.cost <= measures.optimalCost)) {
    return { by: 'same-lengths', code: codeFromLengths(lengths, options).codewords ?? [] };
  }
  // Weights that are all 0 give no symbol a Huffman codeword.
  if (weights && measures?.cost) return { by: 'huffman', code: naryHuffman(weights, options) };
  // A codeword of n digits suits a probability of arity^-n, so these weights keep the order of the lengths.
  const weightFor = (length: number) => Math.max(readArity(options) ** -length, Number.MIN_VALUE);
  const suited = new Map(Array.from(lengths, ([symbol, length]) => [symbol, weightFor(length)]));
  return { by: 'longer-codewords', code: naryHuffman(suited, options) };
}
