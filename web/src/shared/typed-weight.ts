// A weight in a field of its own.
import { parseWeight, wholeWeights } from 'huffkit/codes';
import { attempt } from './attempt.ts';

/** Keeps every sum finite. */
const MAX_WEIGHT = 1e15;
const MAX_DECIMAL_LENGTH = 12;

export const WEIGHT_FORMS = 'such as 45, 0.45, 45% or 1/6';

/** The weight, or the end of a sentence that says what is wrong with it. */
export function readWeight(text: string): number | string {
  const weight = attempt(() => parseWeight(text));
  if (typeof weight === 'number' && weight <= MAX_WEIGHT) return weight;
  const [point, comma] = (['point', 'comma'] as const).map((decimal) =>
    attempt(() => parseWeight(text, { decimal })),
  );
  return typeof point === 'number' && typeof comma === 'number' && point !== comma
    ? `can be read as ${point} or as ${comma}. Type the one that you mean`
    : `must be a number from 0 to 1e15, ${WEIGHT_FORMS}`;
}

/** Text that reads back as this weight: 1/6 rather than 0.16666666666666666. */
export function writeWeight(weight: number): string {
  const decimal = String(weight);
  if (decimal.length <= MAX_DECIMAL_LENGTH || Number.isInteger(weight)) return decimal;
  const fraction = [...(wholeWeights([weight, 1])?.values() ?? [])].join('/');
  return fraction !== '' && fraction.length < decimal.length ? fraction : decimal;
}
