// Each context's prediction for one question, and what it learns from the answer.
// The contexts are spelled out, as a loop would have to work out addresses that are constant here.
import { countOf, historyCount, nextHistory, totalOf } from './bit-history';
import {
  COLUMN_OR_TREND,
  EXPECTED_BYTE,
  FOLLOWERS,
  HISTORY_CONTEXTS,
  LINE_OR_SLOPE,
  ORDER_1,
  ORDER_2,
  ORDER_3,
  ORDER_4,
  ORDER_6,
  PAIR_OR_AVERAGE,
  SHAPE_OR_NEIGHBOURS,
  TWO_WORDS_OR_TWO_ROWS,
  WORD_OR_COLUMN,
} from './context-list';
import { readCounter, updateCounter } from './counter';
import { stretch } from './logistic';
import { setInput } from './mixer';
import { slotOf } from './slots';

/** For each context and history, the 31-bit probability of a 1 that such a history has turned out to mean. */
const MEANINGS_SIZE: u32 = 256 * 4;
const MEANINGS = memory.data(HISTORY_CONTEXTS * MEANINGS_SIZE, 64);

export function resetContextModels(): void {
  for (let history: u32 = 0; history < historyCount; history++) {
    const guess = ((<u64>(3 * countOf(history, 1) + 1)) << 31) / <u64>(3 * totalOf(history) + 2);
    for (let context: u32 = 0; context < HISTORY_CONTEXTS; context++)
      store<u32>(meaningOf(context, history), <u32>guess);
  }
}

/** @inline */
function meaningOf(context: u32, history: u32): usize {
  return MEANINGS + context * MEANINGS_SIZE + (history << 2);
}

/** @inline */
function askHistory(context: u32, node: u32): void {
  setInput(context, stretch(load<u32>(meaningOf(context, load<u8>(slotOf(context) + node))) << 1));
}

/** @inline */
function askCounter(context: u32, node: u32): void {
  setInput(context, stretch(readCounter(slotOf(context) + (node << 2))));
}

/** @inline */
function teachHistory(context: u32, node: u32, bit: u32, calm: i32): void {
  const place = slotOf(context) + node;
  const history = <u32>load<u8>(place);
  const meaning = meaningOf(context, history);
  store<u8>(place, nextHistory(history, bit));
  store<i32>(meaning, load<i32>(meaning) + ((<i32>bit * i32.MAX_VALUE - load<i32>(meaning)) >> calm));
}

/** @inline */
function teachCounter(context: u32, node: u32, bit: u32): void {
  updateCounter(slotOf(context) + (node << 2), bit);
}

/** Sets the mixer's inputs from `node` of every slot. @inline */
export function askContexts(node: u32): void {
  askHistory(ORDER_2, node);
  askHistory(ORDER_3, node);
  askHistory(ORDER_4, node);
  askHistory(ORDER_6, node);
  askHistory(FOLLOWERS, node);
  askHistory(WORD_OR_COLUMN, node);
  askHistory(TWO_WORDS_OR_TWO_ROWS, node);
  askHistory(SHAPE_OR_NEIGHBOURS, node);
  askHistory(LINE_OR_SLOPE, node);
  askCounter(ORDER_1, node);
  askCounter(EXPECTED_BYTE, node);
  askCounter(COLUMN_OR_TREND, node);
  askCounter(PAIR_OR_AVERAGE, node);
}

/** Meanings move 2^−calm of the way to the answer. @inline */
export function teachContexts(node: u32, bit: u32, calm: i32): void {
  teachHistory(ORDER_2, node, bit, calm);
  teachHistory(ORDER_3, node, bit, calm);
  teachHistory(ORDER_4, node, bit, calm);
  teachHistory(ORDER_6, node, bit, calm);
  teachHistory(FOLLOWERS, node, bit, calm);
  teachHistory(WORD_OR_COLUMN, node, bit, calm);
  teachHistory(TWO_WORDS_OR_TWO_ROWS, node, bit, calm);
  teachHistory(SHAPE_OR_NEIGHBOURS, node, bit, calm);
  teachHistory(LINE_OR_SLOPE, node, bit, calm);
  teachCounter(ORDER_1, node, bit);
  teachCounter(EXPECTED_BYTE, node, bit);
  teachCounter(COLUMN_OR_TREND, node, bit);
  teachCounter(PAIR_OR_AVERAGE, node, bit);
}
