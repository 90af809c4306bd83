// Plain pairs such as a=45, whose symbols may be any text at all.
import { type Entry, faultAt, type IsValue, type Wanted } from './entry.ts';
import { typedSymbol, unescapeSymbol } from './escapes.ts';
import { valuesIn } from './values.ts';

/** Punctuation that shows the text to be more than plain pairs: `a=1,`, `{a=1}`, `a=>1`, `a=b:1`. */
const NOT_A_VALUE = /^>|[,;:"”’)\]}]$|[:"]|\d\.$/;
/** `P(a)=0.4` is about `a`. */
const ABOUT = /^(?:P|Pr|p)\(.+\)$/;

/** Nothing, unless each of `words` is one pair. The last `=` ends the symbol, as no value holds one. */
export function readPairs(words: string[], wanted: Wanted, isValue: IsValue): Entry[] | undefined {
  const entries: Entry[] = [];
  for (const place of words) {
    const at = place.lastIndexOf('=');
    if (at < 0) return undefined;
    const [symbol, value] = [place.slice(0, at), place.slice(at + 1)];
    if (NOT_A_VALUE.test(value) || ABOUT.test(symbol) || holdsPair(symbol, isValue)) return undefined;
    if (/\S\s$/.test(symbol) && value.startsWith(' ')) return undefined;
    if (!isValue(value) && valuesIn(value, isValue).length > 1) return undefined;
    // The value may come first, which is for the layouts to judge.
    if (!isValue(value) && isValue(symbol) && !/^[-+−.,]?\d|^$/.test(value)) return undefined;
    if (at === 0) {
      if (words.length > 1 || !isValue(value) || value[0] === ',') return undefined;
      throw faultAt(place, `the symbol is missing. Write it like a=10, or ' =10' for a space.`);
    }
    entries.push({ place, symbol: unescapeSymbol(typedSymbol(symbol)), [wanted]: value });
  }
  return entries;
}

/** As `a=0,b` does, in `a=0,b=1`. */
function holdsPair(symbol: string, isValue: IsValue): boolean {
  const [, ...rest] = symbol.split(/[=:]/);
  const endsEarly = (part: string) => /[\s,;|]/.test(part) || /^\d+[/&+]?\p{L}/u.test(part);
  return rest.some(endsEarly) && (symbol.includes('=') || valuesIn(rest.join(' '), isValue).length > 0);
}
