// Fano's top-down construction: cut the sorted symbols into halves of nearly equal weight, and repeat.

import { readWeights, type SymbolOf, scaleForSumming, type Weights } from '../weights.ts';
import { linkTree } from './code-tree.ts';
import { Codebook } from './codebook.ts';
import { PrefixCode } from './prefix-code.ts';
import { rankWeights } from './ranking.ts';

/**
 * Builds the Shannon–Fano code, which is not always optimal. Codewords spell the cuts: `0` for the side
 * of the heavier symbols, `1` for the other. Weights are read as `huffman` reads them.
 */
export function shannonFano<Table extends Weights>(weights: Table): PrefixCode<SymbolOf<Table>> {
  const { symbols, values } = readWeights<SymbolOf<Table>>(weights);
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
