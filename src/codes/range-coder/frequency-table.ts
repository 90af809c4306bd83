// Weights as the range coder wants them: whole counts, added up.
import { checkInteger, describeValue } from '../../core/arguments.ts';
import { readWeights, type SymbolOf, type Weights } from '../weights.ts';
import type { Share } from './interval.ts';

/** Half of the largest total, which leaves room to round every count up. */
const SCALED_TOTAL = 2 ** 52;

/** Weights made ready for the range coder, which then need not read them for every symbol. Immutable. */
export class FrequencyTable<Table extends Weights = Weights> {
  readonly #symbols: SymbolOf<Table>[];
  /** The symbol at `index` has the counts from `bounds[index]` up to `bounds[index + 1]`. */
  readonly #bounds = [0];
  #indices?: Map<unknown, number>;

  /**
   * Whole weights are kept as counts, and others are scaled to whole numbers.
   *
   * @throws {RangeError} If no weight is positive, and as `huffman` does.
   */
  constructor(weights: Table) {
    const { symbols, values } = readWeights<SymbolOf<Table>>(weights);
    if (symbols.length === 0) throw new RangeError('weights must give some symbol a weight above 0');
    this.#symbols = symbols;
    for (const count of wholeCounts(values)) this.#bounds.push(this.total + count);
  }

  /** The sum of all counts. */
  get total(): number {
    return this.#bounds[this.#bounds.length - 1];
  }

  /**
   * The counts that the symbol has.
   *
   * @throws {RangeError} If the symbol has no positive weight.
   */
  shareOf(symbol: SymbolOf<Table>): Share {
    this.#indices ??= new Map(this.#symbols.map((known, index) => [known, index]));
    const index = this.#indices.get(symbol);
    if (index === undefined) {
      throw new RangeError(`the symbol ${describeValue(symbol)} must have a weight above 0 to be coded`);
    }
    return { start: this.#bounds[index], end: this.#bounds[index + 1], total: this.total };
  }

  /** The symbol whose share holds `count`. */
  symbolAt(count: number): SymbolOf<Table> {
    checkInteger('count', count, 0, this.total - 1);
    let first = 0;
    for (let last = this.#symbols.length - 1; first < last; ) {
      const middle = (first + last) >>> 1;
      if (count < this.#bounds[middle + 1]) last = middle;
      else first = middle + 1;
    }
    return this.#symbols[first];
  }
}

/** Weights as they are, or made ready. */
export type Frequencies<Table extends Weights = Weights> = FrequencyTable<Table> | Table;

export function toFrequencyTable<Table extends Weights>(weights: Frequencies<Table>): FrequencyTable<Table> {
  return weights instanceof FrequencyTable ? weights : new FrequencyTable(weights);
}

/** Sums, products and quotients of doubles are rounded alike in every engine, so the counts are too. */
function wholeCounts(weights: Float64Array): Float64Array {
  let [total, largest, areWhole] = [0, 0, true];
  for (const weight of weights) {
    total += weight;
    largest = Math.max(largest, weight);
    areWhole &&= Number.isInteger(weight);
  }
  if (areWhole && Number.isSafeInteger(total)) return weights;
  // Dividing by the largest first keeps the sum finite.
  const scale = SCALED_TOTAL / weights.reduce((sum, weight) => sum + weight / largest, 0);
  return weights.map((weight) => Math.max(1, Math.ceil((weight / largest) * scale)));
}
