// What `code` says about the code that it built.
import { entropy, fixedLength, type HuffmanSteps, huffmanSteps, type PrefixCode } from '../../codes/index.ts';
import { columns } from '../display/columns.ts';
import { showBits, showNumber, showPercent, showRate, showSymbol } from '../display/show.ts';

export interface CodeReport {
  symbols: { symbol: string; weight: number; codeword: string; length: number }[];
  totalWeight: number;
  cost: number;
  averageLength: number;
  entropy: number;
  fixedLength: number;
  fixedCost: number;
  /** The share of the fixed-length code's cost that is saved. Negative if this code is worse. */
  saving: number;
}

export function reportOn(code: PrefixCode<string>, weights: Map<string, number>): CodeReport {
  const symbols = Array.from(code, ([symbol, codeword]) => {
    return { symbol, weight: weights.get(symbol) ?? 0, codeword, length: codeword.length };
  });
  const fixed = fixedLength(weights);
  const averageLength = code.averageLength(weights);
  const width = Math.round(fixed.averageLength(weights));
  return {
    symbols,
    totalWeight: symbols.reduce((sum, { weight }) => sum + weight, 0),
    cost: code.cost(weights),
    averageLength,
    entropy: entropy(weights),
    fixedLength: width,
    fixedCost: fixed.cost(weights),
    saving: Number((1 - averageLength / width).toFixed(12)),
  };
}

export function* describeCode(report: CodeReport): Iterable<string> {
  const rows = report.symbols.map(({ symbol, weight, codeword, length }) => {
    return [
      showSymbol(symbol),
      showNumber(weight),
      showPercent(weight / report.totalWeight),
      `${length}`,
      codeword,
    ];
  });
  rows.unshift(['Symbol', 'Weight', 'Share', 'Length', 'Codeword']);
  yield* columns(rows, ['left', 'right', 'right', 'right', 'left']);
  yield '';
  yield `Cost            ${showBits(report.cost)} for a total weight of ${showNumber(report.totalWeight)}`;
  yield `Average length  ${showRate(report.averageLength)}`;
  yield `Entropy         ${showRate(report.entropy)}`;
  yield `Fixed length    ${showRate(report.fixedLength)}, a cost of ${showNumber(report.fixedCost)}`;
  yield `Saving          ${showPercent(report.saving)} against fixed length`;
}

/** Each step lists the whole queue, so the output grows with the square of this. */
const MAX_TRACED = 1024;

export function traceMerges(weights: Map<string, number>, symbolCount: number): HuffmanSteps<string> {
  if (symbolCount <= MAX_TRACED) return huffmanSteps(weights);
  throw new Error(`--steps shows at most ${MAX_TRACED} symbols, and there are ${symbolCount}.`);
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
