// Weights as people type them: 0.45, 0,45, 45 %, 9/20, ½, 1 000, 4.5e-1.
import { describePlace, type Entry, faultAt, quote, type Settings } from './entry.ts';

type DecimalMark = NonNullable<Settings['decimal']>;

/** A whole part, maybe in groups (of two as well, in India), a fraction and an exponent. */
const NUMBER: Record<DecimalMark, RegExp> = {
  point:
    /^\+?(?=\.?\d)(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:[\s'’]\d{3})+))(?:\.(\d*))?(?:e([-+]?\d+))?$/i,
  comma: /^\+?(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?(?:e([-+]?\d+))?$/i,
};
const INTEGER = /^\d+$/;

/** `usual` is the mark that the source implies, if any; it settles 1.234, but never 1,234. */
export function weightsOf(entries: Entry[], settings: Settings, usual?: 'point'): number[] {
  const { decimal: stated, wording } = settings;
  const witness = stated ? undefined : entries.find(({ weight }) => provenMark(weight));
  const mark = stated ?? provenMark(witness?.weight);

  const weights = entries.map(({ place, symbol, weight = '' }) => {
    const text = String(weight).trim();
    const wrong = (why: string) => faultAt(place, `the weight ${quote(text)} ${why}`);
    if (text === '' && place !== undefined)
      throw faultAt(place, `${quote(symbol)} has no weight. Give it one (0 will do), or remove it.`);
    if (/^[-−][.,]?\d/.test(text)) throw wrong('is negative. Use 0 or more.');
    const value = typeof weight === 'number' ? weight : parse(text, mark ?? 'point');
    if (value === Number.POSITIVE_INFINITY) throw wrong('is too large. Scale the weights down.');
    if (typeof weight === 'number' || INTEGER.test(text)) return value;

    const other = parse(text, mark === 'comma' ? 'point' : 'comma');
    if (Number.isNaN(value)) {
      if (Number.isNaN(other)) throw wrong('is not a number. Write it like 45, 0.45, 45% or 9/20.');
      const source = witness ? describePlace(witness.place) : wording.option('decimal');
      throw wrong(`does not fit the decimal ${mark} of ${source}. Use one decimal mark throughout.`);
    }
    if (!mark && value !== other && !(usual && text.includes('.'))) {
      throw wrong(
        `is ambiguous. Use ${wording.option('decimal', 'point')} to read it as ${value}, or ${wording.option('decimal', 'comma')} for ${other}.`,
      );
    }
    return value;
  });
  refuseMixedScales(entries, weights);
  return weights;
}

/** Whether `cell` is a number by either decimal mark, even a negative one. */
export function isNumber(cell: string): boolean {
  const text = cell.trim().replace(/^[-−]/, '');
  return !Number.isNaN(parse(text, 'point')) || !Number.isNaN(parse(text, 'comma'));
}

/** The decimal mark without which `weight` would be no number. */
function provenMark(weight: Entry['weight']): DecimalMark | undefined {
  if (typeof weight !== 'string' || !/[.,．，]/.test(weight)) return undefined;
  const [point, comma] = [parse(weight.trim(), 'point'), parse(weight.trim(), 'comma')];
  if (Number.isNaN(point) === Number.isNaN(comma)) return undefined;
  return Number.isNaN(point) ? 'comma' : 'point';
}

function parse(text: string, mark: DecimalMark): number {
  if (INTEGER.test(text)) return Number(text);
  // Full-width digits and signs, as East Asian keyboards type them, and fractions such as ½ and ¹⁄₁₆.
  const narrow = text
    .replace(/[！-～]|^[¼-¾⅐-⅞]$|^[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+$/g, (part) => part.normalize('NFKC'))
    .replace(/[⁄∕]/, '/');
  if (narrow !== text) return parse(narrow, mark);
  const ratio = text.match(/^(\d+) ?\/ ?([1-9]\d*)$/);
  if (ratio) return Number(ratio[1]) / Number(ratio[2]);
  const power = text.match(/^2\^\(?[-−](\d{1,3})\)?$/);
  if (power) return 2 ** -Number(power[1]);
  const isPercent = text.endsWith('%');
  const match = (isPercent ? text.slice(0, -1).trimEnd() : text).match(NUMBER[mark]);
  if (!match) return Number.NaN;
  const [, whole, fraction = '', exponent = '0'] = match;
  // Moving the exponent rounds once, where dividing by 100 would round twice.
  return Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (isPercent ? 2 : 0)}`);
}

/** Beside 45%, a bare 13 may be a count or a percentage that lost its sign. */
function refuseMixedScales(entries: Entry[], weights: number[]): void {
  const isPercent = ({ weight }: Entry) => typeof weight === 'string' && /[%％]/.test(weight);
  if (!entries.some(isPercent)) return;
  const bare = entries.find((entry, index) => weights[index] >= 1 && !isPercent(entry));
  if (!bare) return;
  throw faultAt(
    bare.place,
    `the weight ${quote(String(bare.weight))} stands among percentages. Give every weight a % sign, or none.`,
  );
}
