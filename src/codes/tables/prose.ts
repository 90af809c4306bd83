// What comes along when an exercise is copied from a slide or a book.
import { describeTitle, quote, type Warn } from './entry.ts';
import { lineAt } from './text.ts';

/** `Table 1` on a line of its own, or `Exercise 5.4:` before anything but a value. */
const CAPTION =
  /^\s*(Table|Figure|Exercise|Problem|Example|Question|Task|Slide) \d+(?:\.\d+){0,3}(?:[:.]? *(?=[\r\n])|[:.] (?=[^\d\s.]))/;
const WORD_AND_VALUE = /^\s*\p{L}{3,} +[\d.,/%]+ *(?:[\r\n]|$)/u;
const DASHED_PAIR = /(?<![^\s,;])(\p{L}[\p{L}\d_]{0,40})-((?:\.|0,)?\d[\d./]{0,99}%?)(?![^\s,;])/gu;

/** A caption looks like a symbol and its value. The line numbers stay as they are. */
export function dropCaption(text: string, warn: Warn): string {
  const [caption, word] = text.match(CAPTION) ?? [];
  if (!caption) return text;
  const rest = text.slice(caption.length);
  if (rest.includes(`${word} `)) return text;
  const line = lineAt(text, caption.length);
  if (WORD_AND_VALUE.test(rest)) {
    warn(`line ${line}: ${quote(word)} was read as a symbol. If it is a title, remove it.`);
    return text;
  }
  warn(describeTitle(line, caption.trim()));
  return '\n'.repeat(line - 1) + rest;
}

/** Writes `A-0.4 B-0.6` as pairs. Beside any other value, a hyphen is part of its symbol, as in `x-1 5`. */
export function undash(text: string): string {
  const isAllPairs = text.includes('-') && /^[\s,;]*$/.test(text.replace(DASHED_PAIR, ''));
  return isAllPairs ? text.replace(DASHED_PAIR, '$1=$2') : text;
}
