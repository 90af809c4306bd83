// Huffman's construction as data, for showing it step by step.

import { optionsAmong } from '../../core/arguments.ts';
import { readExactWeights } from '../exact-weights.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { type ArityOptions, readArity } from './digits.ts';
import { prefersTrees, type TieOptions } from './merge.ts';
import { mergeWithDummies } from './nary-huffman.ts';

/** Every step lists its queue or its group, so n symbols take up to n²/2 entries: 8 million at this limit. */
const MAX_SYMBOLS = 4096;

export function checkTraceable(count: number): void {
  if (count > MAX_SYMBOLS)
    throw new RangeError(`steps can be listed for at most ${MAX_SYMBOLS} symbols, not ${count}`);
}

/** The trees that Huffman's construction makes, and the order in which it joins them. */
export interface HuffmanSteps<S = unknown, Group extends number[] = [number, number]> {
  /** The leaves in the order given, any dummy leaves, and then one node for each step. The last is the root. */
  nodes: { weight: number; symbol?: S; dummy?: true; children?: Group }[];
  /** Numbers are indices in `nodes`. `queue` holds the trees before the join, lightest first. */
  steps: { queue: number[]; joined: Group; parent: number }[];
}

/**
 * The joins that `huffman` makes, or with an `arity`, `naryHuffman`. With two or more symbols, a leaf's depth
 * is the length of its codeword there.
 *
 * @throws {RangeError} For more than 4,096 symbols of positive weight, and as `huffman` does.
 */
export function huffmanSteps<Table extends Weights>(
  weights: Table,
  options: TieOptions & { arity?: 2 },
): HuffmanSteps<SymbolOf<Table>>;
export function huffmanSteps<Table extends Weights>(
  weights: Table,
  options: TieOptions & ArityOptions,
): HuffmanSteps<SymbolOf<Table>, number[]>;
export function huffmanSteps<Table extends Weights>(weights: Table): HuffmanSteps<SymbolOf<Table>>;
export function huffmanSteps(weights: Weights, ...rest: unknown[]): HuffmanSteps<unknown, number[]> {
  const options = optionsAmong<TieOptions & ArityOptions>(rest);
  const [arity, treesFirst] = [readArity(options), prefersTrees(options)];
  const { symbols, values, scale } = readExactWeights(weights);
  checkTraceable(symbols.length);
  const trace: HuffmanSteps<unknown, number[]> = {
    nodes: symbols.map((symbol, index) => ({ weight: values[index] / scale, symbol })),
    steps: [],
  };
  if (symbols.length === 0) return trace;

  const { order, merges } = mergeWithDummies(values, treesFirst, arity);
  while (trace.nodes.length < order.length) trace.nodes.push({ weight: 0, dummy: true });
  const turns = Array.from(merges.taken, (node) => (node < order.length ? order[node] : node));
  merges.sums.forEach((sum, step) => {
    const parent = trace.nodes.length;
    // Trees leave lightest first, so the queue is those yet to leave that exist already.
    const queue = turns.slice(arity * step).filter((node) => node < parent);
    trace.steps.push({ queue, joined: queue.slice(0, arity), parent });
    trace.nodes.push({ weight: sum / scale, children: queue.slice(0, arity) });
  });
  return trace;
}
