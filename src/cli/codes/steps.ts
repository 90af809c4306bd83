import { type HuffmanSteps, huffmanSteps } from '../../codes/index.ts';
import { showNumber, showSymbol } from '../display/show.ts';

/** Each step lists the whole queue, so the output grows with the square of this. */
const MAX_SYMBOLS = 1024;

export function traceMerges(weights: Map<string, number>, symbolCount: number): HuffmanSteps<string> {
  if (symbolCount <= MAX_SYMBOLS) return huffmanSteps(weights);
  throw new Error(`--steps shows at most ${MAX_SYMBOLS} symbols, and there are ${symbolCount}.`);
}

/** A tree goes by the number of the step that made it. */
export function* describeMerges({ nodes, steps }: HuffmanSteps<string>): Iterable<string> {
  const madeBy = new Map(steps.map(({ parent }, index) => [parent, index + 1]));
  const names = nodes.map(({ symbol, weight }, node) => {
    return `${symbol === undefined ? `[${madeBy.get(node)}]` : showSymbol(symbol)}:${showNumber(weight)}`;
  });
  if (steps.length === 0) yield 'There is nothing to join.';
  for (const [index, { queue, joined, parent }] of steps.entries()) {
    yield `Step ${index + 1}`;
    yield `  queue  ${queue.map((node) => names[node]).join('  ')}`;
    yield `  join   ${names[joined[0]]} + ${names[joined[1]]} -> ${names[parent]}`;
  }
}
