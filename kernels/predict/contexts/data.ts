// Contexts for databases and the tables of programs: numbers and strings, in records of any length.

import { Layout } from '../layout';
import { back, Situation, setContext } from './compute';
import { mix } from './hash';
import {
  ALL_CONTEXTS,
  COLUMN_OR_TREND,
  LINE_OR_SLOPE,
  ORDER_1,
  ORDER_4,
  ORDER_6,
  PAIR_OR_AVERAGE,
  SHAPE_OR_NEIGHBOURS,
  TWO_WORDS_OR_TWO_ROWS,
  WORD_OR_COLUMN,
} from './list';
import { agreements, followNeighbours, nearDistance, nearScore, usualDistance } from './neighbours';
import { followWords, previousWord, runLength, shape, word } from './text';

// The contexts that differ from those of text, in whose places they stand.
const ORDER_5 = ORDER_6;
const NEAR_BYTES = LINE_OR_SLOPE;
const NEAR_BYTE = COLUMN_OR_TREND;
const TREND = PAIR_OR_AVERAGE;
/** Finding the neighbours takes about as long as two contexts, and gains much more than these do. */
export const DATA_CONTEXTS: u32 = ALL_CONTEXTS & ~((1 << ORDER_4) | (1 << ORDER_1));

/** A `stride` of 0 means that the rows have no fixed length. */
export function setDataContexts(at: usize, stride: u32): void {
  const last = back(at, 1);
  followNeighbours(at);
  followWords(last);
  const row = stride === 0 ? usualDistance : stride;
  const above = back(at, row);
  const near = back(at, nearDistance);
  const trend = (2 * above - back(at, 2 * row)) & 0xff;
  const trust = (agreements & 7) | ((nearScore >> 6) << 3);

  setContext(ORDER_5, load<u32>(at - 4), back(at, 5));
  setContext(WORD_OR_COLUMN, word, word === 0 ? load<u16>(at - 3) : 0);
  setContext(NEAR_BYTES, near | (last << 8), back(at, nearDistance + 1));
  setContext(NEAR_BYTE, near, trust);
  setContext(TREND, trend, u32(last === back(at, row + 1)) | (u32(above === trend) << 1));
  Situation.second =
    trust | (u32(word === 0) << 5) | (u32(above === trend) << 6) | (u32(near === above) << 7);
  Situation.detail = near;
  if (stride === 0) {
    setContext(TWO_WORDS_OR_TWO_ROWS, mix(word, previousWord), last);
    setContext(SHAPE_OR_NEIGHBOURS, shape, runLength);
    Situation.first = last;
    return;
  }
  const column = <u32>(at - Layout.plain) % stride;
  setContext(TWO_WORDS_OR_TWO_ROWS, column, above | (last << 8));
  setContext(SHAPE_OR_NEIGHBOURS, column, 0);
  Situation.first = column & 0xff;
}
