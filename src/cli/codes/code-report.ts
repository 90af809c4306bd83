// What `code` says about the code that it built.
import { entropy, fixedLength, type PrefixCode } from '../../codes/index.ts';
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
