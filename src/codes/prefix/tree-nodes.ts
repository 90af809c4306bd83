// A code's tree as linked objects, for callers that draw or walk it.
import { describeValue } from '../../core/arguments.ts';
import { PrefixCode } from './prefix-code.ts';

export interface CodeTreeNode<S = unknown> {
  /** The bits that lead here from the root. At a leaf, that is the codeword. */
  path: string;
  /** Only on a leaf. */
  symbol?: S;
  /** Only on an inner node: where a 0 and a 1 lead. An unused branch is `undefined`. */
  children?: [CodeTreeNode<S> | undefined, CodeTreeNode<S> | undefined];
}

/** The root of a new copy of the code's tree, or `undefined` for an empty code. */
export function codeTree<S>(code: PrefixCode<S>): CodeTreeNode<S> | undefined {
  if (!(code instanceof PrefixCode)) {
    throw new TypeError(`code must be a PrefixCode, not ${describeValue(code)}`);
  }
  if (code.size === 0) return undefined;
  const root: CodeTreeNode<S> = { path: '' };
  for (const [symbol, codeword] of code) {
    let node = root;
    for (const digit of codeword) {
      const bit = Number(digit);
      node.children ??= [undefined, undefined];
      node = node.children[bit] ??= { path: node.path + digit };
    }
    node.symbol = symbol;
  }
  return root;
}
