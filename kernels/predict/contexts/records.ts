// Contexts for tables, pictures and sound: the data as rows, and the same byte of the fields around.

import { Layout } from '../layout';
import { back, Situation, setContext } from './compute';
import {
  COLUMN_OR_TREND,
  LINE_OR_SLOPE,
  PAIR_OR_AVERAGE,
  SHAPE_OR_NEIGHBOURS,
  TWO_WORDS_OR_TWO_ROWS,
  WORD_OR_COLUMN,
} from './list';

/** Rows are `stride` bytes long, and fields `width` bytes. */
export function setRecordContexts(at: usize, stride: u32, width: u32): void {
  const column = <u32>(at - Layout.plain) % stride;
  const phase = column % width;
  const last = back(at, 1);
  const left = back(at, width);
  const above = back(at, stride);
  const aboveRight = back(at, stride - width);
  const slope = left + above - back(at, stride + width);
  const trend = 2 * left - back(at, 2 * width);
  // Within a field, the byte before says roughly where it and its neighbours lie.
  const roughly = (last >> 5) | ((back(at, stride + 1) >> 5) << 3) | ((back(at, width + 1) >> 5) << 6);
  const place = phase === 0 ? 0 : phase | (roughly << 2);
  const roughness = min(abs(<i32>(left - above)) + abs(<i32>(above - aboveRight)), 63);

  setContext(WORD_OR_COLUMN, column, above);
  setContext(TWO_WORDS_OR_TWO_ROWS, above | (back(at, 2 * stride) << 8), phase | (last << 8));
  setContext(SHAPE_OR_NEIGHBOURS, (left >> 2) | ((above >> 2) << 8) | ((aboveRight >> 3) << 16), place);
  setContext(LINE_OR_SLOPE, slope & 0xff, place);
  setContext(COLUMN_OR_TREND, ((slope + trend + left + aboveRight) >> 2) & 0xff, place);
  setContext(PAIR_OR_AVERAGE, (2 * left + above + aboveRight) >> 2, place);
  Situation.first = stride <= 256 ? column : phase | (roughness << 2);
  Situation.second = Situation.detail = last;
}
