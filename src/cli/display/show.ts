// How symbols and numbers appear to a reader.

/** Characters that show as nothing or as a plain space, drive a terminal, or are not allowed in XML. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

/** A symbol that cannot be taken for a quoted one, or join the character before it. */
const PLAIN = /^[^\s"\p{M}][^\s"]*$/u;

/** Joiners and variation selectors are invisible, but an emoji needs them. */
const EMOJI = /^\p{Emoji}\ufe0f?\p{Emoji_Modifier}?(?:\u200d\p{Emoji}\ufe0f?\p{Emoji_Modifier}?)*$/u;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The symbol itself where that is clear, and otherwise a quoted string with escapes. */
export function showSymbol(symbol: string): string {
  if (EMOJI.test(symbol) || (PLAIN.test(symbol) && symbol.search(INVISIBLE) < 0)) return symbol;
  const escaped = symbol.replace(/["\\]/g, '\\$&').replace(INVISIBLE, spell);
  return `"${escaped.replace(/^\p{M}/u, spell)}"`;
}

export function showSymbols(symbols: string[]): string {
  return symbols.map(showSymbol).join(' ');
}

/** Hides the rounding noise in sums of decimal weights: 2.23, not 2.2299999999999995. */
export function showNumber(value: number): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(12)));
}

export function showCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function showBits(count: number): string {
  return `${showNumber(count)} ${count === 1 ? 'bit' : 'bits'}`;
}

export function showRate(bitsPerSymbol: number): string {
  return `${showBits(Number(bitsPerSymbol.toFixed(4)))} a symbol`;
}

export function showPercent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

function spell(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
}
