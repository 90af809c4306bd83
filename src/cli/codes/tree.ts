// A code's tree, with the labels that every way of drawing it shows.
import { type HierarchyNode, hierarchy } from 'd3-hierarchy';
import { type CodeTreeNode, codeTree, type PrefixCode } from '../../codes/index.ts';
import { showNumber, showSymbol } from '../display/show.ts';

/** Its `value` is the weight of the leaves below. d3 walks it without recursion, so any depth is safe. */
export type Tree = HierarchyNode<CodeTreeNode<string>>;

export function weighTree(code: PrefixCode<string>, weights: Map<string, number>): Tree {
  const root = hierarchy<CodeTreeNode<string>>(codeTree(code) ?? { path: '' }, (node) =>
    node.children?.filter((child) => child !== undefined),
  );
  return root.sum(({ symbol }) => (symbol === undefined ? 0 : (weights.get(symbol) ?? 0)));
}

/** Each node before its children, and the 0 side before the 1 side. */
export function preorder(tree: Tree): Tree[] {
  const nodes: Tree[] = [];
  tree.eachBefore((node) => nodes.push(node));
  return nodes;
}

/** An inner node shows its weight; a leaf its symbol, weight and codeword. */
export function labels({ data: { path, symbol }, value = 0 }: Tree): string[] {
  return symbol === undefined ? [showNumber(value)] : [showSymbol(symbol), showNumber(value), path];
}

/** The bit on the edge from the node's parent. */
export function lastBit(node: Tree): string {
  return node.data.path.slice(-1);
}
