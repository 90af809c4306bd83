// --steps: Huffman's merges, or Shannon–Fano's cuts.
import * as codes from '../../codes/index.ts';
import { showSymbol, showSymbols, showWeight } from '../display/show.ts';
import type { BuildOptions, Weights } from './builders.ts';

export interface Steps {
  merges?: codes.HuffmanSteps<string, number[]>;
  cuts?: codes.ShannonFanoStep<string>[];
}

/** Each step lists the whole queue, so the output grows with the square of this. */
const MAX_TRACED = 1024;

export function traceSteps(
  weights: Weights,
  symbolCount: number,
  { method, ties, arity }: BuildOptions,
): Steps {
  if (symbolCount > MAX_TRACED)
    throw new Error(`--steps shows at most ${MAX_TRACED} symbols, and there are ${symbolCount}.`);
  return method === 'huffman'
    ? { merges: codes.huffmanSteps(weights, { ties, arity }) }
    : { cuts: codes.shannonFanoSteps(weights) };
}

/** A tree goes by the number of the step that made it. */
function* describeMerges({ nodes, steps }: codes.HuffmanSteps<string, number[]>): Iterable<string> {
  const madeBy = new Map(steps.map(({ parent }, index) => [parent, index + 1]));
  const names = nodes.map(({ symbol, weight }, node) => {
    return `${symbol === undefined ? `[${madeBy.get(node) ?? 'dummy'}]` : showSymbol(symbol)}:${showWeight(weight)}`;
  });
  if (steps.length === 0) yield 'There is nothing to join.';
  if (nodes.some(({ dummy }) => dummy))
    yield 'Dummy symbols of weight 0 are added, so that every join is full.';
  for (const [index, { queue, joined, parent }] of steps.entries()) {
    yield `Step ${index + 1}`;
    yield `  queue  ${queue.map((node) => names[node]).join('  ')}`;
    yield `  join   ${joined.map((node) => names[node]).join(' + ')} -> ${names[parent]}`;
  }
}

function* describeCuts(cuts: codes.ShannonFanoStep<string>[]): Iterable<string> {
  if (cuts.length === 0) yield 'There is nothing to cut.';
  for (const [index, { path, symbols, weights }] of cuts.entries()) {
    yield `Step ${index + 1}`;
    for (const bit of [0, 1])
      yield `  ${path}${bit}  ${showSymbols(symbols[bit])}  (${showWeight(weights[bit])})`;
  }
}

export function describeSteps({ merges, cuts = [] }: Steps): Iterable<string> {
  return merges ? describeMerges(merges) : describeCuts(cuts);
}
