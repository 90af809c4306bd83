// What `check` finds, as plain data. It is also what --json prints.
import {
  type CodeCheck,
  type CodeMeasures,
  checkCode,
  huffman,
  type Improvement,
  improveCode,
  measureCode,
  PrefixCode,
} from '../../codes/index.ts';
import { showSymbol } from '../display/show.ts';
import { asBinary } from './messages.ts';

type Codewords = Map<string, string>;
type Weights = Map<string, number>;

/** The exit status for each verdict. 1 and 2 are those of every command. */
export const VERDICT_STATUS = { sound: 0, ambiguous: 3, 'not-prefix-free': 4, 'not-optimal': 5 } as const;

/** 2 to the minus this is still above 0 as a double. */
const MAX_EXPONENT = 1000;

export interface Mend {
  by: 'exchanges' | 'same-lengths' | 'huffman' | 'longer-codewords';
  steps?: Improvement<string>[];
  symbols: { symbol: string; codeword: string }[];
}

export interface Findings extends CodeCheck<string> {
  verdict: keyof typeof VERDICT_STATUS;
  measures?: CodeMeasures;
}

export function judge(codewords: Codewords, weights?: Weights): Findings {
  for (const [symbol, weight] of weights ?? []) {
    if (weight > 0 && !codewords.has(symbol)) {
      throw new Error(`The symbol ${showSymbol(symbol)} has a weight but no codeword.`);
    }
  }
  const facts = checkCode(codewords);
  const measures = weights && measureCode(codewords, weights);
  let verdict: Findings['verdict'] = 'sound';
  if (!facts.uniquelyDecodable) verdict = 'ambiguous';
  else if (!facts.prefixFree) verdict = 'not-prefix-free';
  else if (measures && !measures.optimal) verdict = 'not-optimal';
  return { verdict, ...facts, measures };
}

/** A sound code to use instead, written in the same two signs as the given one. */
export function mend(findings: Findings, codewords: Codewords, weights?: Weights): Mend | undefined {
  if (findings.verdict === 'sound') return undefined;
  const { code, ...how } = replacement(findings, codewords, weights);
  const spell = spelling(codewords);
  return { ...how, symbols: Array.from(code, ([symbol, bits]) => ({ symbol, codeword: spell(bits) })) };
}

/** Writes 0 and 1 as dots and dashes if the codewords do. */
export function spelling(codewords: Codewords): (bits: string) => string {
  const [first = ''] = codewords.values();
  return /[.-]/.test(first) ? (bits) => bits.replaceAll('0', '.').replaceAll('1', '-') : (bits) => bits;
}

function replacement(
  { prefixFree, kraft, measures }: Findings,
  codewords: Codewords,
  weights?: Weights,
): Omit<Mend, 'symbols'> & { code: PrefixCode<string> } {
  const each = <Value>(valueFor: (codeword: string) => Value) =>
    new Map(Array.from(codewords, ([symbol, codeword]) => [symbol, valueFor(codeword)]));
  if (weights && prefixFree) {
    const { steps, code } = improveCode(PrefixCode.fromCodewords(each(asBinary)), weights);
    return { by: 'exchanges', steps, code };
  }
  if (kraft !== 'over' && (!measures || measures.cost <= measures.optimalCost)) {
    return { by: 'same-lengths', code: PrefixCode.fromLengths(each(({ length }) => length)) };
  }
  if (weights) return { by: 'huffman', code: huffman(weights) };
  // A codeword of n bits suits a probability of 2^-n, so these weights keep the order of the lengths.
  return {
    by: 'longer-codewords',
    code: huffman(each(({ length }) => 2 ** -Math.min(length, MAX_EXPONENT))),
  };
}
