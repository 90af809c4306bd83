// Trees as the figure draws them, made from the library's codes and traces.
import { type CodeTreeNode, codeTree, type HuffmanSteps, PrefixCode } from 'huffkit/codes';
import type { WeightMap } from './source.ts';

export interface Branch {
  /** The same from step to step, so that a node glides to its new place. */
  id: string;
  /** 0 only for a branch that no codeword uses. */
  weight: number;
  symbol?: string;
  children?: Branch[];
  /** The step at hand is about this node. */
  marked?: boolean;
}

/** The trees after `step` of Huffman's merges, lightest first, with the next two to be joined marked. */
export function forestAfter({ nodes, steps }: HuffmanSteps<string>, step: number): Branch[] {
  const next = steps.at(step);
  const grow = (index: number): Branch => {
    const { weight, symbol, children } = nodes[index];
    const id = children ? `join ${index}` : `leaf ${symbol}`;
    return { id, weight, symbol, children: children?.map(grow), marked: next?.joined.includes(index) };
  };
  return (next?.queue ?? [nodes.length - 1]).map(grow);
}

/** The code that the finished tree spells. `huffman` gives the same lengths, but canonical codewords. */
export function codeOfMerges({ nodes }: HuffmanSteps<string>): PrefixCode<string> {
  const codewords = new Map<string, string>();
  const visit = (index: number, path: string): void => {
    const { symbol, children } = nodes[index];
    if (symbol !== undefined) codewords.set(symbol, path || '0');
    for (const [bit, child] of children?.entries() ?? []) visit(child, path + bit);
  };
  visit(nodes.length - 1, '');
  return PrefixCode.fromCodewords(codewords);
}

export function treeOfCode(code: PrefixCode<string>, weights: WeightMap, markedPaths: string[] = []): Branch {
  const grow = (node: CodeTreeNode<string> | undefined, path: string): Branch => {
    const marked = markedPaths.includes(path);
    if (!node) return { id: `unused ${path}`, weight: 0 };
    const { symbol } = node;
    if (symbol !== undefined)
      return { id: `leaf ${symbol}`, weight: weights.get(symbol) ?? 0, symbol, marked };
    const children = [0, 1].map((bit) => grow(node.children?.[bit], path + bit));
    return { id: `node ${path}`, weight: children[0].weight + children[1].weight, children, marked };
  };
  return grow(codeTree(code), '');
}
