// Adaptive Huffman coding as data, for showing it step by step.
import { checkInteger, describeValue } from '../../core/arguments.ts';
import { encodeUtf8 } from '../../core/text.ts';
import { listMessage } from '../message.ts';
import { type AdaptiveNode, AdaptiveTree } from './tree.ts';

/** Every step lists its tree: 2 million entries at these limits. The `adaptive` method rescales much later. */
const MAX_LENGTH = 4096;
const MAX_DISTINCT = 256;

/** What is sent for one symbol, and how the tree then changes. */
export interface AdaptiveStep<S = unknown> {
  /** The symbol that is coded. */
  symbol: S;
  /** Whether this is its first appearance. */
  isNew: boolean;
  /** The path in the tree before the update: to the symbol's leaf, or to the zero node if it is new. */
  codeword: string;
  /** All that is sent: the codeword, and for a new symbol its bytes, each highest bit first. */
  bits: string;
  /** The places whose subtrees were exchanged, in order: that of the node about to gain, and where it went. */
  swaps: [number, number][];
  /** The nodes after the update, from the root to the zero node. A node's place is its index here. */
  tree: AdaptiveNode<S>[];
}

/** The bytes that introduce a symbol. UTF-8 tells where a character ends, so a decoder could read them. */
function spell(symbol: unknown, name: string, isText: boolean): Iterable<number> {
  if (!isText) return [checkInteger(name, symbol, 0, 255)];
  if (typeof symbol === 'string' && /^\P{Surrogate}$/u.test(symbol)) return encodeUtf8(symbol);
  const Refusal = typeof symbol === 'string' ? RangeError : TypeError;
  throw new Refusal(`${name} must be one whole code point, not ${describeValue(symbol)}`);
}

/**
 * What adaptive Huffman coding sends for each symbol, and how its tree changes. The symbols are all bytes
 * or all code points. For bytes, the bits are those of the `adaptive` method.
 *
 * @throws {RangeError} For more than 4,096 symbols, or more than 256 different ones.
 * @throws {TypeError | RangeError} For a symbol of another kind.
 */
export function adaptiveSteps<S extends number | string>(symbols: Iterable<S>): AdaptiveStep<S>[] {
  const message = listMessage(symbols, MAX_LENGTH);
  const tree = new AdaptiveTree<S>();
  const steps: AdaptiveStep<S>[] = [];
  let distinct = 0;
  for (const symbol of message) {
    const isNew = !tree.has(symbol);
    const codeword = tree.codeword(symbol);
    let bits = codeword;
    if (isNew) {
      const isText = typeof message[0] === 'string';
      for (const byte of spell(symbol, `symbols[${steps.length}]`, isText))
        bits += byte.toString(2).padStart(8, '0');
      if (++distinct > MAX_DISTINCT) {
        throw new RangeError(`steps can be listed for at most ${MAX_DISTINCT} different symbols`);
      }
    }
    const swaps = tree.update(symbol);
    steps.push({ symbol, isNew, codeword, bits, swaps, tree: [...tree.nodes] });
  }
  return steps;
}
