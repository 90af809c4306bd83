import { type ArityOptions, digitAt, readArity } from '../prefix/digits.ts';
import { codeTree } from '../prefix/tree-nodes.ts';
import { type Codewords, readDigits, type SymbolIn } from './codewords.ts';

/** What `decodeSteps` reads, and where it stops. */
export interface DecodeSteps<S> {
  /** Each symbol, and which of the digits spell it. */
  steps: { symbol: S; start: number; end: number }[];
  /** If digits are left from `start` on: they end within the tree, or take a branch that it lacks. */
  fault?: { kind: 'cut-off' | 'unused'; start: number };
}

/**
 * Reads a string of digits along the tree of a prefix code, as far as it goes.
 *
 * @throws {RangeError} If one codeword starts another, or a digit is beyond the arity.
 */
export function decodeSteps<Code extends Codewords>(
  codewords: Code,
  digits: string,
  options: ArityOptions = {},
): DecodeSteps<SymbolIn<Code>> {
  const arity = readArity(options);
  const root = codeTree(codewords, { arity });
  const text = readDigits(digits, arity, () => 'digits');
  const steps: DecodeSteps<SymbolIn<Code>>['steps'] = [];
  let [node, start] = [root, 0];
  for (let at = 0; at < text.length; at++) {
    node = node?.children?.[digitAt(text, at)];
    if (!node) return { steps, fault: { kind: 'unused', start } };
    if (node.children) continue;
    steps.push({ symbol: node.symbol as SymbolIn<Code>, start, end: at + 1 });
    [node, start] = [root, at + 1];
  }
  return start < text.length ? { steps, fault: { kind: 'cut-off', start } } : { steps };
}
