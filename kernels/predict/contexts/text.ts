// Contexts for text: words, the shape of what came last, and the line above.

import { back, Situation, setContext } from './compute';
import { mix } from './hash';
import {
  COLUMN_OR_TREND,
  LINE_OR_SLOPE,
  PAIR_OR_AVERAGE,
  SHAPE_OR_NEIGHBOURS,
  TWO_WORDS_OR_TWO_ROWS,
  WORD_OR_COLUMN,
} from './list';

const NEWLINE: u32 = 0x0a;
const LOWER_CASE: u32 = 0x20;

/** Hashes of the word so far, or 0 between words, and of the one before. */
export let word: u32 = 0;
export let previousWord: u32 = 0;
/** The last four kinds of byte, a run of one kind counting once, and how far that run has gone on. */
export let shape: u32 = 0;
export let runLength: u32 = 0;
let lineStart: usize = 0;
let previousLineStart: usize = 0;

export function resetTextContexts(start: usize): void {
  word = previousWord = shape = runLength = 0;
  lineStart = previousLineStart = start;
}

/** Digits are one kind, capitals another, and other letters a third. Any other byte is its own. @inline */
function kindOf(byte: u32): u32 {
  if (byte - 0x30 < 10) return 0x30;
  if (byte - 0x41 < 26) return 0x41;
  return byte - 0x61 < 26 || byte >= 0x80 ? 0x61 : byte;
}

/** @inline */
export function followWords(last: u32): void {
  const kind = kindOf(last);
  if (kind === 0x30 || kind === 0x41 || kind === 0x61) word = mix(word, last | LOWER_CASE);
  else if (word !== 0) {
    previousWord = word;
    word = 0;
  }
  runLength = kind === (shape & 0xff) ? min(runLength + 1, 31) : 0;
  if (runLength === 0) shape = (shape << 8) | kind;
}

export function setTextContexts(at: usize): void {
  const last = back(at, 1);
  followWords(last);
  if (last === NEWLINE) {
    previousLineStart = lineStart;
    lineStart = at;
  }
  const overhead = previousLineStart + (at - lineStart);
  const above = overhead < lineStart ? <u32>load<u8>(overhead) : 0;
  const column = min<u32>(at - lineStart, 255);

  setContext(WORD_OR_COLUMN, word, word === 0 ? last : 0);
  setContext(TWO_WORDS_OR_TWO_ROWS, mix(word, previousWord), last);
  setContext(SHAPE_OR_NEIGHBOURS, shape, runLength);
  setContext(LINE_OR_SLOPE, above, last | (column << 8));
  setContext(COLUMN_OR_TREND, column, above === NEWLINE ? 256 : shape & 0xff);
  setContext(PAIR_OR_AVERAGE, load<u16>(at - 2), 0);
  Situation.first = Situation.detail = last;
  Situation.second = (min(runLength, 15) << 4) | (mix(0, shape & 0xffff) >> 28);
}
