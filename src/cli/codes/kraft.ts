// Kraft's inequality in words.
import type { CodeFromLengths } from '../../codes/index.ts';
import { sumKraft } from '../../codes/judge/kraft.ts';
import { showBits, showNumber } from '../display/show.ts';

const VERDICTS = {
  under: 'below 1: there is room for a shorter or a further codeword',
  over: 'above 1: no code with these lengths is uniquely decodable',
};

/** A fraction with a larger denominator says less than a decimal. */
const MAX_DENOMINATOR = 2 ** 20;

export function describeKraft(lengths: Uint32Array, arity: number): string {
  const { kraftSum, kraft } = sumKraft(lengths, arity);
  if (kraft === 'exact') return 'exactly 1';
  const denominator = arity ** lengths.reduce((longest, length) => Math.max(longest, length), 0);
  const fraction =
    denominator <= MAX_DENOMINATOR ? `${Math.round(kraftSum * denominator)}/${denominator} = ` : '';
  return `${fraction}${showNumber(kraftSum)}, ${VERDICTS[kraft]}`;
}

export function* describeShortage(
  lengths: number[],
  { shortage }: CodeFromLengths<string>,
  arity: number,
): Iterable<string> {
  const { length = 0, needed, available } = shortage ?? {};
  yield "Kraft's inequality forbids a code with these lengths.";
  yield `The Kraft sum is ${describeKraft(Uint32Array.from(lengths), arity)}.`;
  yield `Codewords of ${showBits(length, arity)}: ${needed} needed, but the shorter ones leave room for ${available}.`;
}
