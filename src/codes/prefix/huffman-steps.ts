// Huffman's construction as data, for showing it step by step.

import { readWeights, type SymbolOf, type Weights } from '../weights.ts';
import { mergeLightest } from './merge.ts';
import { rankWeights } from './ranking.ts';

/** Every step lists its queue, so n symbols take about n²/2 entries: 8 million at this limit. */
const MAX_SYMBOLS = 4096;

export interface HuffmanSteps<S = unknown> {
  /** The leaves in the order given, then one node for each step. The last is the root. */
  nodes: { weight: number; symbol?: S; children?: [number, number] }[];
  /** Numbers are indices in `nodes`. `queue` holds the trees before the join, lightest first. */
  steps: { queue: number[]; joined: [number, number]; parent: number }[];
}

/**
 * The joins that `huffman(weights)` makes. With two or more symbols, a leaf's depth is the length of its
 * codeword there.
 *
 * @throws {RangeError} For more than 4,096 symbols of positive weight, and as `huffman` does.
 */
export function huffmanSteps<Table extends Weights>(weights: Table): HuffmanSteps<SymbolOf<Table>> {
  const { symbols, values } = readWeights<SymbolOf<Table>>(weights);
  if (symbols.length > MAX_SYMBOLS) {
    throw new RangeError(`steps can be listed for at most ${MAX_SYMBOLS} symbols, not ${symbols.length}`);
  }
  const trace: HuffmanSteps<SymbolOf<Table>> = {
    nodes: symbols.map((symbol, index) => ({ weight: values[index], symbol })),
    steps: [],
  };
  if (symbols.length === 0) return trace;

  const { order, sorted } = rankWeights(values);
  const { sums, taken } = mergeLightest(sorted);
  const turns = Array.from(taken, (node) => (node < symbols.length ? order[node] : node));
  for (let turn = 0; turn < turns.length; turn += 2) {
    const parent = trace.nodes.length;
    // Trees leave lightest first, so the queue is those yet to leave that exist already.
    const queue = turns.slice(turn).filter((node) => node < parent);
    trace.steps.push({ queue, joined: [queue[0], queue[1]], parent });
    trace.nodes.push({ weight: sums[turn / 2], children: [queue[0], queue[1]] });
  }
  return trace;
}
