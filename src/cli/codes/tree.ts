// A code's tree, its labels, and its drawings in text.
import { type HierarchyNode, hierarchy } from 'd3-hierarchy';
import { codeTree, type NaryTreeNode } from '../../codes/index.ts';
import { showSymbol, showWeight } from '../display/show.ts';
import type { Code, Weights } from './builders.ts';

/** Its `value` is the weight of the leaves below. d3 walks it without recursion, so any depth is safe. */
export type Tree = HierarchyNode<NaryTreeNode<string>>;

/** Without `weights`, no node has a `value`. */
export function weighTree(code: Code, weights: Weights | undefined, arity: number): Tree {
  const root = hierarchy<NaryTreeNode<string>>(codeTree(code, { arity }) ?? { path: '' }, (node) =>
    node.children?.filter((child) => child !== undefined),
  );
  return weights ? root.sum(({ symbol }) => (symbol === undefined ? 0 : (weights.get(symbol) ?? 0))) : root;
}

/** Each node before its children, in the order of their digits. */
function preorder(tree: Tree): Tree[] {
  const nodes: Tree[] = [];
  tree.eachBefore((node) => nodes.push(node));
  return nodes;
}

/** An inner node shows its weight; a leaf its symbol, weight and codeword. */
export function labels({ data: { path, symbol }, value }: Tree): string[] {
  const weight = value === undefined ? [] : [showWeight(value)];
  return symbol === undefined ? weight : [showSymbol(symbol), ...weight, path];
}

/** The bit on the edge from the node's parent. */
export function lastBit(node: Tree): string {
  return node.data.path.slice(-1);
}

/** One line a node, indented as a listing of folders is. */
export function* treeAsText(tree: Tree): Iterable<string> {
  const joint = (node: Tree): string => (node.value === undefined ? '•' : `(${labels(node)[0]})`);
  yield joint(tree);
  /** For each ancestor of the node at hand, the line that runs on to its sibling, or a gap. */
  const rails: string[] = [];
  for (const node of preorder(tree).slice(1)) {
    const isLast = node.parent?.children?.at(-1) === node;
    const [symbol, weight, codeword] = labels(node);
    const text = node.children ? joint(node) : `${symbol} ${codeword ? `(${weight}) ${codeword}` : weight}`;
    rails.length = node.depth - 1;
    yield `${rails.join('')}${isLast ? '└' : '├'}─${lastBit(node)}─ ${text}`;
    rails.push(isLast ? '     ' : '│    ');
  }
}

/** Graphviz's language. Nodes are numbered, so a symbol only ever appears inside a label. */
export function* treeAsDot(tree: Tree): Iterable<string> {
  yield 'digraph code {';
  yield '  ordering=out;';
  const numbers = new Map<Tree | null, number>();
  for (const [number, node] of preorder(tree).entries()) {
    numbers.set(node, number);
    const shape = node.data.symbol === undefined ? 'ellipse' : 'box';
    yield `  n${number} [shape=${shape}, label="${labels(node).map(escapeLabel).join('\\n')}"];`;
    if (node.parent) yield `  n${numbers.get(node.parent)} -> n${number} [label="${lastBit(node)}"];`;
  }
  yield '}';
}

/** Graphviz expands HTML entities even in a quoted label. */
function escapeLabel(text: string): string {
  return text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
