const NAMES: Record<string, string> = { ' ': '␣', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Controls, separators, marks that would sit on a neighbour, and whatever else draws nothing. */
const INVISIBLE = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]|^\p{M}/gu;

export const hex = (value: number, digits = 2): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');

/** A symbol as visible text: `␣` for a space, `\n`, `\r` and `\t`, and `U+200B` for other unseen characters. */
export function showSymbol(symbol: string): string {
  return symbol.replace(INVISIBLE, (unseen) => NAMES[unseen] ?? `U+${hex(unseen.codePointAt(0) ?? 0, 4)}`);
}
