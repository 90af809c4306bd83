// As doubles, 0.1 + 0.2 is not 0.3, and a code hangs on such ties. So weights that stand for simple fractions or
// short decimals are scaled to whole numbers, whose sums are exact.
import { readWeights, type SymbolOf, type Weights } from './weights.ts';

/** Up to here, the product of a weight and the scale rounds to the right whole number. */
const MAX_WHOLE = 2 ** 50;
/** Most doubles are the nearest to some fraction whose denominator is not far above this. */
const MAX_DENOMINATOR = 2 ** 24;

export interface ExactWeights<S> {
  symbols: S[];
  /** The weights times `scale`: whole numbers if they can be, and otherwise as given. */
  values: Float64Array;
  scale: number;
}

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

const isWholeAt = (scale: number, weight: number): boolean => Math.round(weight * scale) / scale === weight;

/** The least multiple of `scale` that clears the weight's denominator, which its continued fraction finds. */
function clearFraction(scale: number, weight: number): number {
  let [before, denominator, rest] = [0, 1, weight];
  while (denominator <= MAX_DENOMINATOR) {
    if (isWholeAt(denominator, weight)) return (scale / gcd(scale, denominator)) * denominator;
    rest = 1 / (rest % 1);
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return Infinity;
}

/** A scale at which all weights are whole, if `widen` leads to one. */
function findScale(weights: Float64Array, largest: number, widen: typeof clearFraction): number | undefined {
  let scale = 1;
  for (const weight of weights) {
    while (!isWholeAt(scale, weight)) {
      const wider = widen(scale, weight);
      if (!(wider > scale && wider * largest <= MAX_WHOLE)) return undefined;
      scale = wider;
    }
  }
  return scale;
}

/** Moves the decimal point in the digits, where multiplying would round. */
function shiftPoint(weight: number, places: number): number {
  const [digits, exponent] = weight.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** As `readWeights`, with the weights scaled so that their sums are exact, where that can be done. */
export function readExactWeights<S>(weights: Weights): ExactWeights<S> {
  const { symbols, values } = readWeights<S>(weights);
  let [largest, isWhole] = [0, true];
  for (let index = 0; index < values.length; index++) {
    largest = Math.max(largest, values[index]);
    isWhole &&= Number.isSafeInteger(values[index]);
  }
  const asGiven = { symbols, values, scale: 1 };
  if (isWhole) return asGiven;
  // Doubles hold few powers of ten exactly, so a table such as 3e-40, 4e-40 is first brought near to 1.
  const places = largest > MAX_WHOLE || largest < 1e-6 ? -Math.floor(Math.log10(largest)) : 0;
  const near = places ? values.map((weight) => shiftPoint(weight, places)) : values;
  largest = shiftPoint(largest, places);
  const found = findScale(near, largest, clearFraction) ?? findScale(near, largest, (scale) => 10 * scale);
  const scale = found && shiftPoint(found, places);
  if (!scale || scale === Infinity || near.includes(0)) return asGiven;
  return { symbols, values: near.map((weight) => Math.round(weight * found)), scale };
}

/**
 * The least whole numbers in the ratios of the positive weights: 7, 1, 2 for 0.7, 0.1, 0.2. There are none
 * unless the weights are whole numbers, short decimals or simple fractions.
 */
export function wholeWeights<Table extends Weights>(
  weights: Table,
): Map<SymbolOf<Table>, number> | undefined {
  const { symbols, values } = readExactWeights<SymbolOf<Table>>(weights);
  if (!values.every(Number.isSafeInteger)) return undefined;
  const divisor = values.reduce(gcd, 0);
  return new Map(symbols.map((symbol, index) => [symbol, values[index] / divisor]));
}
