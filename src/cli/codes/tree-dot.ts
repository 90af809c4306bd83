import { labels, lastBit, preorder, type Tree } from './tree.ts';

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
