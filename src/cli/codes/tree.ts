// A code's tree, its labels, and its drawings in text.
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
function preorder(tree: Tree): Tree[] {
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

/** One line a node, indented as a listing of folders is. */
export function* treeAsText(tree: Tree): Iterable<string> {
  yield `(${labels(tree)[0]})`;
  /** For each ancestor of the node at hand, the line that runs on to its sibling, or a gap. */
  const rails: string[] = [];
  for (const node of preorder(tree).slice(1)) {
    const isLast = node.parent?.children?.at(-1) === node;
    const [first, weight, codeword] = labels(node);
    const text = node.children ? `(${first})` : `${first} (${weight}) ${codeword}`;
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
