// A code's tree as linked objects, for callers that draw or walk it.
import { optionsAmong } from '../../core/arguments.ts';
import { type Codewords, readCodewords, type SymbolIn } from '../judge/codewords.ts';
import type { SymbolOf, SymbolTable } from '../weights.ts';
import { overlapError } from './code-tree.ts';
import { type ArityOptions, digitAt, readArity } from './digits.ts';
import type { PrefixCode } from './prefix-code.ts';

/** A node of a binary code's tree. */
export interface CodeTreeNode<S = unknown> {
  /** The bits that lead here from the root. At a leaf, that is the codeword. */
  path: string;
  /** Only on a leaf. */
  symbol?: S;
  /** Only on an inner node: where a 0 and a 1 lead. An unused branch is `undefined`. */
  children?: [CodeTreeNode<S> | undefined, CodeTreeNode<S> | undefined];
}

/** The same for any arity: `children` has a place for each digit. */
export interface NaryTreeNode<S = unknown> extends Omit<CodeTreeNode<S>, 'children'> {
  /** Only on an inner node. An unused branch is `undefined`. */
  children?: (NaryTreeNode<S> | undefined)[];
}

/**
 * The root of a new copy of the code's tree, or `undefined` for an empty code.
 *
 * @throws {RangeError} If one codeword starts another.
 */
export function codeTree<Code extends Codewords>(
  code: Code,
  options: ArityOptions,
): NaryTreeNode<SymbolIn<Code>> | undefined;
export function codeTree<Code extends SymbolTable<string>>(
  code: Code,
): CodeTreeNode<SymbolOf<Code>> | undefined;
export function codeTree<S>(code: PrefixCode<S>): CodeTreeNode<S> | undefined;
export function codeTree(code: Codewords, ...rest: unknown[]): NaryTreeNode | undefined {
  const arity = readArity(optionsAmong(rest));
  const { symbols, words } = readCodewords(code, arity);
  if (words.length === 0) return undefined;
  const root: NaryTreeNode = { path: '' };
  words.forEach((word, index) => {
    let node = root;
    for (let at = 0; at < word.length && !('symbol' in node); at++) {
      node.children ??= new Array(arity).fill(undefined);
      node = node.children[digitAt(word, at)] ??= { path: node.path + word[at] };
    }
    if ('symbol' in node || node.children) {
      const rival = words.findIndex((other) => other.startsWith(node.path));
      throw overlapError(words, symbols, rival, index);
    }
    node.symbol = symbols[index];
  });
  return root;
}
