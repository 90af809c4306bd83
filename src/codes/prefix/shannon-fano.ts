// Fano's top-down construction: cut the sorted symbols into halves of nearly equal weight, and repeat.

import { readExactWeights } from '../exact-weights.ts';
import { type SymbolOf, scaleForSumming, type Weights } from '../weights.ts';
import { linkTree } from './code-tree.ts';
import { Codebook } from './codebook.ts';
import { checkTraceable } from './huffman-steps.ts';
import { PrefixCode } from './prefix-code.ts';
import { rankWeights } from './ranking.ts';
import { type CodeTreeNode, codeTree } from './tree-nodes.ts';

/** One cut of a group of symbols in two. */
export interface ShannonFanoStep<S = unknown> {
  /** The bits that all these symbols have so far. */
  path: string;
  /** Those that now get a 0, which are the heavier, and those that get a 1. Each list is heaviest first. */
  symbols: [S[], S[]];
  /** The total of each list. */
  weights: [number, number];
}

/**
 * Builds the Shannon–Fano code, which is not always optimal. Codewords spell the cuts: `0` for the side
 * of the heavier symbols, `1` for the other. Weights are read as `huffman` reads them.
 */
export function shannonFano<Table extends Weights>(weights: Table): PrefixCode<SymbolOf<Table>> {
  const { symbols, values } = readExactWeights<SymbolOf<Table>>(weights);
  const { order, sorted } = rankWeights(values);
  // Summed from the light end, so that heavy weights do not round the light ones away.
  const sums = new Float64Array(sorted.length + 1);
  scaleForSumming(sorted).forEach((weight, rank) => {
    sums[rank + 1] = sums[rank] + weight;
  });

  const lengths = new Uint32Array(symbols.length);
  const leafBranches = new Uint32Array(symbols.length);
  const nodeBranches = [0];
  const groups: { start: number; end: number; branch: number; depth: number }[] = [];
  const divide = (start: number, end: number, node: number, depth: number) => {
    const cut = closestCut(sums, start, end);
    groups.push(
      { start, end: cut, branch: 2 * node + 1, depth },
      { start: cut, end, branch: 2 * node, depth },
    );
  };

  if (symbols.length > 1) divide(0, symbols.length, 0, 1);
  else lengths.fill(1);
  for (let group = groups.pop(); group; group = groups.pop()) {
    const { start, end, branch, depth } = group;
    if (end - start > 1) {
      divide(start, end, nodeBranches.push(branch) - 1, depth + 1);
    } else {
      lengths[order[start]] = depth;
      leafBranches[order[start]] = branch;
    }
  }
  return PrefixCode.fromCodebook(new Codebook(symbols, lengths, linkTree(nodeBranches, leafBranches)));
}

/**
 * The cuts that `shannonFano` makes, each before those of its halves.
 *
 * @throws {RangeError} For more than 4,096 symbols of positive weight, and as `huffman` does.
 */
export function shannonFanoSteps<Table extends Weights>(weights: Table): ShannonFanoStep<SymbolOf<Table>>[] {
  type S = SymbolOf<Table>;
  const { symbols, values, scale } = readExactWeights<S>(weights);
  checkTraceable(symbols.length);
  const weightOf = new Map(symbols.map((symbol, index) => [symbol, values[index]]));
  const sum = (side: S[]): number => side.reduce((total, symbol) => total + (weightOf.get(symbol) ?? 0), 0);
  const steps: ShannonFanoStep<S>[] = [];
  // Doubles are so few that no tree is deeper than about 2,100 levels.
  function listBelow({ path, symbol, children }: CodeTreeNode<S>): S[] {
    if (!children) return [symbol as S];
    const place = steps.length++;
    const [heavy, light] = children.map((child) => listBelow(child as CodeTreeNode<S>));
    steps[place] = { path, symbols: [heavy, light], weights: [sum(heavy) / scale, sum(light) / scale] };
    return heavy.concat(light);
  }
  if (symbols.length > 1) listBelow(codeTree(shannonFano(weights)) as CodeTreeNode<S>);
  return steps;
}

/** The rank at which the heavy side starts. Of two cuts that are as close, it gets fewer symbols. */
function closestCut(sums: Float64Array, start: number, end: number): number {
  const lightExcess = (cut: number) => sums[cut] - sums[start] - (sums[end] - sums[cut]);
  let low = start + 1;
  let high = end - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lightExcess(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return low > start + 1 && -lightExcess(low - 1) < lightExcess(low) ? low - 1 : low;
}
