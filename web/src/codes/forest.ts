// Trees as the figure draws them, made from the library's codes and traces.
import { codeTree, type HuffmanSteps, type NaryTreeNode, type ShannonFanoStep } from 'huffkit/codes';
import { totalOf, type WeightMap } from './source.ts';

export interface Branch {
  /** The same from step to step, so that a node glides to its new place. */
  id: string;
  weight?: number;
  symbol?: string;
  /** Symbols that are yet to be parted. */
  group?: string[];
  children?: Branch[];
  /** On the edge that leads here. */
  digit?: string;
  /** A leaf without a symbol: a branch that no codeword uses, or a dummy that fills a merge. */
  vacant?: 'stub' | 'dummy';
  /** The step at hand is about this node. */
  marked?: boolean;
  /** The path to this node is lit. */
  reached?: boolean;
}

export const leavesOf = (branch: Branch): Branch[] => branch.children?.flatMap(leavesOf) ?? [branch];

/**
 * The trees after `step` of Huffman's merges, lightest first, with the next to be joined marked. `digits` label
 * each node's children, from the lightest.
 */
export function forestAfter(
  { nodes, steps }: HuffmanSteps<string, number[]>,
  step: number,
  digits: string[],
): Branch[] {
  const next = steps.at(step);
  const grow = (index: number, digit?: string): Branch => {
    const { weight, symbol, children, dummy } = nodes[index];
    return {
      id: symbol === undefined ? `join ${index}` : `leaf ${symbol}`,
      weight,
      symbol,
      digit,
      vacant: dummy && 'dummy',
      children: children?.map((child, place) => grow(child, digits[place])),
      marked: next?.joined.includes(index),
    };
  };
  return (next?.queue ?? [nodes.length - 1]).map((index) => grow(index));
}

/** The tree after `step` of the Shannon–Fano cuts, with the next group to be cut marked. */
export function treeAfterCuts(cuts: ShannonFanoStep<string>[], step: number, weights: WeightMap): Branch {
  const made = new Map(cuts.slice(0, step).map((cut) => [cut.path, cut]));
  const grow = (path: string, group: string[], weight: number): Branch => {
    const digit = path.at(-1);
    if (group.length === 1) return { id: `leaf ${group[0]}`, symbol: group[0], weight, digit };
    const cut = made.get(path);
    const node = { id: `node ${path}`, weight, digit, marked: path === cuts.at(step)?.path };
    if (!cut) return { ...node, group };
    return { ...node, children: cut.symbols.map((side, bit) => grow(path + bit, side, cut.weights[bit])) };
  };
  return grow('', cuts[0].symbols.flat(), totalOf(weights));
}

interface TreeOptions {
  arity?: number;
  weights?: WeightMap;
  /** Paths. */
  marked?: string[];
  reached?: string;
}

export function treeOfCode(code: Iterable<[string, string]>, options: TreeOptions): Branch {
  const { arity = 2, weights, marked = [], reached } = options;
  const grow = (node: NaryTreeNode<string> | undefined, path: string): Branch => {
    const place = { digit: path.at(-1), marked: marked.includes(path), reached: path === reached };
    if (!node) return { ...place, id: `unused ${path}`, vacant: 'stub' };
    const { symbol } = node;
    if (symbol !== undefined) return { ...place, id: `leaf ${symbol}`, weight: weights?.get(symbol), symbol };
    const children = node.children?.map((child, digit) => grow(child, path + digit.toString(arity))) ?? [];
    const weight = weights && children.reduce((sum, child) => sum + (child.weight ?? 0), 0);
    return { ...place, id: `node ${path}`, weight, children };
  };
  return grow(codeTree(new Map(code), { arity }), '');
}
