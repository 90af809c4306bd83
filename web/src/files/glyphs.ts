// How bytes are cut into the things that are drawn: UTF-8 characters, or single bytes in hexadecimal.
import { characterLength } from 'huffkit/inspect';
import { hex } from '../shared/show-symbol.ts';

export interface Glyph {
  /** `plain` is printable ASCII in text; the font gives it exactly one column. */
  kind: 'plain' | 'character' | 'mark' | 'hex';
  text: string;
}

export const NEWLINE = 10;
const TAB = 9;
const RETURN = 13;
const MARKS = new Map([
  [NEWLINE, '↵'],
  [TAB, '→'],
  [RETURN, '←'],
]);

/** From Hangul on, many characters are wide. Two columns for all of them spares a table of widths. */
const FIRST_WIDE = 0x1100;
const NARROW_PUNCTUATION = { first: 0x1e00, last: 0x22ff };

const SAMPLE_BYTES = 8192;
const MAX_ODD_FRACTION = 0.1;

export const isPrintable = (byte: number) => byte >= 0x20 && byte < 0x7f;

export function codePointAt(bytes: Uint8Array, offset: number, length: number): number {
  let codePoint = bytes[offset] & (0x7f >> length);
  for (let index = 1; index < length; index++) codePoint = (codePoint << 6) | (bytes[offset + index] & 0x3f);
  return codePoint;
}

export function columnsOf(bytes: Uint8Array, offset: number, length: number): number {
  if (length === 1) return isPrintable(bytes[offset]) || MARKS.has(bytes[offset]) ? 1 : 2;
  const codePoint = codePointAt(bytes, offset, length);
  const isPunctuation = codePoint >= NARROW_PUNCTUATION.first && codePoint <= NARROW_PUNCTUATION.last;
  return codePoint < FIRST_WIDE || isPunctuation ? 1 : 2;
}

export function looksBinary(bytes: Uint8Array): boolean {
  const end = Math.min(bytes.length, SAMPLE_BYTES);
  let odd = 0;
  for (let offset = 0, length = 0; offset < end; offset += length) {
    length = characterLength(bytes, offset);
    if (length === 1 && columnsOf(bytes, offset, 1) === 2) odd++;
  }
  return odd > MAX_ODD_FRACTION * end;
}

export function textGlyph(bytes: Uint8Array, offset: number, length: number): Glyph {
  if (length > 1) {
    const text = String.fromCodePoint(codePointAt(bytes, offset, length));
    // These cost bits but draw nothing, or would reorder their neighbours.
    return /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(text)
      ? { kind: 'mark', text: '¤' }
      : { kind: 'character', text };
  }
  const byte = bytes[offset];
  if (isPrintable(byte)) return { kind: 'plain', text: String.fromCharCode(byte) };
  const mark = MARKS.get(byte);
  return mark ? { kind: 'mark', text: mark } : { kind: 'hex', text: hex(byte) };
}

export function binaryGlyph(byte: number): Glyph {
  return isPrintable(byte)
    ? { kind: 'character', text: String.fromCharCode(byte) }
    : { kind: 'hex', text: hex(byte) };
}
