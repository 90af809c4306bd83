// What `code` says about a code.
import { lengthsOf } from '../../codes/judge/codewords.ts';
import { sumKraft } from '../../codes/judge/kraft.ts';
import { type CodeMeasures, measureLengths } from '../../codes/judge/measure-code.ts';
import { columns } from '../display/columns.ts';
import {
  showBits,
  showNumber,
  showPercent,
  showRate,
  showRounded,
  showSymbol,
  showWeight,
} from '../display/show.ts';
import { type Code, fixedWidth, type Weights } from './builders.ts';
import { describeKraft } from './kraft.ts';

export interface Row {
  symbol: string;
  weight?: number;
  codeword: string;
  length: number;
}

/** Lengths and the entropy are in digits of the arity. */
interface Figures
  extends Pick<CodeMeasures, 'cost' | 'averageLength' | 'variance' | 'entropy' | 'efficiency'> {
  totalWeight: number;
  fixedLength: number;
  fixedCost: number;
  /** The fraction of the fixed-length code's cost that is saved. Negative if this code is worse. */
  saving: number;
}

/** The average length of a block, when the source is coded in blocks of this length. */
export interface BlockCost {
  length: number;
  averageLength: number;
  perSymbol: number;
}

export interface CodeReport extends Partial<Figures> {
  arity: number;
  symbols: Row[];
  kraftSum: number;
  blocks?: BlockCost[];
}

/** Hides the rounding noise in a sum of decimals. */
const tidy = (value: number): number => Number(showNumber(value));

function figuresOf(code: Code, weights: Weights, arity: number): Figures {
  const { cost, averageLength, variance, entropy, efficiency } = measureLengths(code, weights, arity);
  const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  const fixedLength = fixedWidth(code.size, arity);
  const [totalWeight, fixedCost] = [tidy(total), tidy(total * fixedLength)];
  const saving = Number((1 - averageLength / fixedLength).toFixed(12));
  return {
    totalWeight,
    cost,
    averageLength,
    variance: tidy(variance),
    entropy,
    efficiency,
    fixedLength,
    fixedCost,
    saving,
  };
}

export function rowsOf(code: Code, weights?: Weights): Row[] {
  return Array.from(code, ([symbol, codeword]) => ({
    symbol,
    weight: weights && (weights.get(symbol) ?? 0),
    codeword,
    length: codeword.length,
  }));
}

export function reportOn(code: Code, weights: Weights | undefined, arity: number): CodeReport {
  const symbols = rowsOf(code, weights);
  const { kraftSum } = sumKraft(lengthsOf(code.values()), arity);
  return { arity, symbols, ...(weights && figuresOf(code, weights, arity)), kraftSum };
}

const hasFigures = (report: CodeReport): report is CodeReport & Figures => report.cost !== undefined;

function* describeBlocks({ blocks = [], entropy, arity }: CodeReport & Figures): Iterable<string> {
  const rows = blocks.map((block) => [block.length, block.averageLength, block.perSymbol].map(showRounded));
  const unit = arity === 2 ? 'Bits' : 'Digits';
  const head = ['Block length', `${unit} a block`, `${unit} a symbol`];
  yield '';
  yield* columns(
    [head, ...rows, ['Entropy', '', showRounded(entropy / blocks.length)]],
    ['left', 'right', 'right'],
  );
}

export function* describeCode(report: CodeReport): Iterable<string> {
  const { symbols, arity } = report;
  if (!hasFigures(report)) {
    const rows = symbols.map(({ symbol, codeword, length }) => [showSymbol(symbol), `${length}`, codeword]);
    yield* columns([['Symbol', 'Length', 'Codeword'], ...rows], ['left', 'right', 'left']);
    const lengths = Uint32Array.from(symbols, ({ length }) => length);
    yield* ['', `Kraft sum  ${describeKraft(lengths, arity)}`];
    return;
  }
  const rows = symbols.map(({ symbol, weight = 0, codeword, length }) => [
    showSymbol(symbol),
    showWeight(weight),
    showPercent(weight && weight / report.totalWeight),
    `${length}`,
    codeword,
  ]);
  rows.unshift(['Symbol', 'Weight', 'Share', 'Length', 'Codeword']);
  const rate = (value: number): string => showRate(value, arity, report.blocks ? 'block' : 'symbol');
  yield* columns(rows, ['left', 'right', 'right', 'right', 'left']);
  yield '';
  yield `Cost            ${showBits(report.cost, arity)} for a total weight of ${showNumber(report.totalWeight)}`;
  yield `Average length  ${rate(report.averageLength)}`;
  yield `Entropy         ${rate(report.entropy)}`;
  yield `Fixed length    ${rate(report.fixedLength)}, a cost of ${showNumber(report.fixedCost)}`;
  yield `Saving          ${showPercent(report.saving)} against fixed length`;
  yield `Efficiency      ${showPercent(report.efficiency)}`;
  yield `Variance        ${showRounded(report.variance)}`;
  if (report.blocks) yield* describeBlocks(report);
}
