import { labels, lastBit, preorder, type Tree } from './tree.ts';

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
