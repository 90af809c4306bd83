// <U+000A> stands for a character that a terminal or a spreadsheet would act on. Unlike a leading
// apostrophe or a backslash, it is not something that people's own symbols hold by chance.

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const ESCAPE = /<U\+((?:10|[0-9A-F])?[0-9A-F]{4})>/g;
/** A formula's first character, also where a spreadsheet set to another delimiter would start a cell. */
const FORMULA_START = /[=+\-@＝＋－＠](?<=(?:^|[,;])["\s]*.)/g;
const SPACE_AT_AN_END = /^\s|\s$/g;
/** What a spreadsheet would drop or convert: a text marker, 007, 1/2, .5, TRUE. Plain integers survive. */
const CONVERTED_START = /^(?!(?:0|[1-9]\d{0,10})$)(?:['\d]|[.,($€£](?=\d)|(?=true$|false$).)/i;

function escapeCharacter(character: string): string {
  return `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}>`;
}

export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, escapeCharacter);
}

export function escapeSymbol(symbol: string): string {
  return escapeInvisible(symbol.replace(/<(?=U\+)/g, escapeCharacter))
    .replace(SPACE_AT_AN_END, escapeCharacter)
    .replace(FORMULA_START, escapeCharacter)
    .replace(CONVERTED_START, escapeCharacter);
}

/** Slides show a space as ␣. */
export function typedSymbol(text: string): string {
  return text === '␣' ? ' ' : text;
}

export function unescapeSymbol(cell: string): string {
  if (!cell.includes('<U+')) return cell;
  return cell.replace(ESCAPE, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
}
