// How symbols and numbers appear to a reader.

/** Characters that show as nothing or as a plain space, drive a terminal, or are not allowed in XML. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

/** A symbol that cannot be taken for a quoted one, or join the character before it. */
const PLAIN = /^[^\s"\p{M}][^\s"]*$/u;

/** Joiners and variation selectors are invisible, but an emoji needs them. */
const EMOJI = /^\p{Emoji}\ufe0f?\p{Emoji_Modifier}?(?:\u200d\p{Emoji}\ufe0f?\p{Emoji_Modifier}?)*$/u;

const MAX_DENOMINATOR = 300;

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

/** As `showNumber`, but a simple fraction that no short decimal spells stays a fraction: 5/12. */
export function showWeight(value: number): string {
  const decimal = showNumber(value);
  for (let below = 3; below <= MAX_DENOMINATOR && /\.\d{10}/.test(decimal); below++) {
    const above = Math.round(value * below);
    if (Math.abs(above / below - value) < value * 1e-12) return `${above}/${below}`;
  }
  return decimal;
}

export function showCount(count: number): string {
  // Loading the locale takes a tenth of a short command's time.
  return Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');
}

/** "1 file", "1,200 files". */
export function showCounted(count: number, noun: string, plural = `${noun}s`): string {
  return `${showCount(count)} ${count === 1 ? noun : plural}`;
}

/** Bits, or digits if there are more than two. */
export function showBits(count: number, arity = 2): string {
  return `${showNumber(count)} ${arity === 2 ? 'bit' : 'digit'}${count === 1 ? '' : 's'}`;
}

export const showRounded = (value: number): string => showNumber(Number(value.toFixed(4)));

export function showRate(bitsPerSymbol: number, arity = 2, unit = 'symbol'): string {
  return `${showBits(Number(showRounded(bitsPerSymbol)), arity)} a ${unit}`;
}

export function showPercent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

function spell(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
}
