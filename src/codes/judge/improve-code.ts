// The exchange argument that proves Huffman's algorithm right, run on a given code.
import { describeValue } from '../../core/arguments.ts';
import { readExactWeights } from '../exact-weights.ts';
import { mergeLightest } from '../prefix/merge.ts';
import { PrefixCode } from '../prefix/prefix-code.ts';
import { rankWeights } from '../prefix/ranking.ts';
import type { Weights } from '../weights.ts';
import { TreeNode } from './editable-tree.ts';
import { costCeiling } from './measure-code.ts';

/** A change to the tree. Paths are those just before it, and `cost` is the code's just after it. */
export type Improvement<S> =
  /** Cut off a leaf that has no weight. */
  | { kind: 'drop'; symbol: S; path: string; cost: number }
  /** Remove a node that has one child. */
  | { kind: 'contract'; path: string; cost: number }
  /** Swap two subtrees, of which the first is no lighter and lies no higher. */
  | { kind: 'swap'; paths: [string, string]; weights: [number, number]; symbols: [S[], S[]]; cost: number };

/** The way from a code to an optimal one. */
export interface ImprovedCode<S> {
  /** Of the given code. */
  initialCost: number;
  /** In order. An optimal code with no unused symbol needs none. */
  steps: Improvement<S>[];
  /** Where the steps end: an optimal code. */
  code: PrefixCode<S>;
}

/** Bits of all codewords together. Each step spells out paths and symbols, so the trace outgrows the code. */
const MAX_CODE_BITS = 2 ** 21;

/** Makes a step of a change that saves `saving`. That and the step's weights are on the exact scale. */
type Recorder<S> = (saving: number, step: (cost: number) => Improvement<S>) => void;

function weightOf(leaves: readonly { weight: number }[]): number {
  return leaves.reduce((sum, { weight }) => sum + weight, 0);
}

function contractAll<S>(root: TreeNode<S>, record: Recorder<S>): void {
  for (const node of root.nodes()) {
    if (!node.onlyChild) continue;
    const [weight, path] = [weightOf(node.leaves()), node.path];
    // A lone symbol keeps its one bit.
    for (
      let child: TreeNode<S> | undefined = node.onlyChild;
      child && !(node === root && child.leaf);
      child = node.onlyChild
    ) {
      node.contract(child);
      record(weight, (cost) => ({ kind: 'contract', path, cost }));
    }
  }
}

/**
 * Makes the two lightest subtrees siblings. The sibling of the deeper one is made of other subtrees, so it
 * is no lighter than the shallower one, and lies no higher: swapping those two cannot raise the cost.
 */
function makeSiblings<S>(first: TreeNode<S>, second: TreeNode<S>, record: Recorder<S>): void {
  const [deep, light] = first.path.length >= second.path.length ? [first, second] : [second, first];
  const heavy = deep.sibling as TreeNode<S>;
  const paths: [string, string] = [heavy.path, light.path];
  const leaves = [heavy.leaves(), light.leaves()];
  const weights = leaves.map(weightOf) as [number, number];
  const symbols = leaves.map((list) => list.map(({ symbol }) => symbol)) as [S[], S[]];
  heavy.swapWith(light);
  const saving = Math.max(0, weights[0] - weights[1]) * (paths[0].length - paths[1].length);
  record(saving, (cost) => ({ kind: 'swap', paths, weights, symbols, cost }));
}

/**
 * Steps from `code` to an optimal code for `weights`, none of which raises the cost. A swap within a
 * level saves nothing itself, but prepares one that does.
 *
 * @throws {RangeError} If a symbol of positive weight has no codeword, or the codewords have over 2^21 bits.
 */
export function improveCode<S>(code: PrefixCode<S>, weights: Weights): ImprovedCode<S> {
  if (!(code instanceof PrefixCode))
    throw new TypeError(`code must be a PrefixCode, not ${describeValue(code)}`);
  const initialCost = code.cost(weights);
  const { symbols, values, scale } = readExactWeights<S>(weights);
  const weightBySymbol = new Map(symbols.map((symbol, index) => [symbol, values[index]]));
  const steps: Improvement<S>[] = [];
  let cost = code.cost(weightBySymbol);
  const record: Recorder<S> = (saving, step) => {
    cost -= saving;
    const made = step(cost / scale);
    if (made.kind === 'swap') made.weights = [made.weights[0] / scale, made.weights[1] / scale];
    steps.push(made);
  };

  const root = new TreeNode<S>();
  const unused: TreeNode<S>[] = [];
  let bits = 0;
  for (const [symbol, path] of code) {
    bits += path.length;
    if (bits > MAX_CODE_BITS)
      throw new RangeError(`code is too large to trace: it has over ${MAX_CODE_BITS} bits`);
    const node = root.descend(path);
    node.leaf = { symbol, weight: weightBySymbol.get(symbol) ?? 0 };
    if (node.leaf.weight > 0) continue;
    unused.push(node);
    steps.push({ kind: 'drop', symbol, path, cost: initialCost });
  }
  for (const node of unused) node.drop();
  contractAll(root, record);

  const leafBySymbol = new Map(
    [...root.nodes()].flatMap((node) => (node.leaf ? [[node.leaf.symbol, node]] : [])),
  );
  const leafOf = (symbol: S): TreeNode<S> => leafBySymbol.get(symbol) as TreeNode<S>;
  if (symbols.length > 2) {
    // The subtrees are numbered as Huffman's algorithm numbers them: leaves by rank, then one for each merge.
    const { order, sorted } = rankWeights(values);
    const { sums, taken } = mergeLightest(sorted);
    const subtrees = Array.from(order, (index) => leafOf(symbols[index]));
    // Each join adds a bit for all the weight below it.
    const ceiling = costCeiling(
      sums.reduce((total, sum) => total + sum),
      values,
    );
    for (let merge = 0; merge < symbols.length - 1 && cost > ceiling; merge++) {
      const [first, second] = [subtrees[taken[2 * merge]], subtrees[taken[2 * merge + 1]]];
      if (first.sibling !== second) makeSiblings(first, second, record);
      subtrees.push(first.parent as TreeNode<S>);
    }
  }

  const kept = [...code].filter(([symbol]) => weightBySymbol.has(symbol));
  const improved = PrefixCode.fromCodewords(new Map(kept.map(([symbol]) => [symbol, leafOf(symbol).path])));
  return { initialCost, steps, code: improved as PrefixCode<S> };
}
