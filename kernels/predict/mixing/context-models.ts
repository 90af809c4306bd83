// Each context's prediction for one question, and what it learns from the answer.
// The contexts are spelled out, as a loop would have to work out addresses that are constant here.

import { HISTORY_CONTEXTS, has } from '../contexts/list';
import { NETWORK_COUNT } from '../models';
import { countOf, historyCount, nextHistory, totalOf } from './bit-history';
import { readCounter, updateCounter } from './counter';
import { stretch } from './logistic';
import { slotOf } from './slots';

/** For each network, context and history, the 31-bit probability of a 1 that such a history has turned out to mean. */
const MEANINGS_SIZE: u32 = 256 * 4;
const MEANINGS = memory.data(NETWORK_COUNT * HISTORY_CONTEXTS * MEANINGS_SIZE, 64);

/** @inline */
export function meaningsOf(network: u32): usize {
  return MEANINGS + network * HISTORY_CONTEXTS * MEANINGS_SIZE;
}

export function resetMeanings(meanings: usize): void {
  for (let history: u32 = 0; history < historyCount; history++) {
    const guess = ((<u64>(3 * countOf(history, 1) + 1)) << 31) / <u64>(3 * totalOf(history) + 2);
    for (let context: u32 = 0; context < HISTORY_CONTEXTS; context++)
      store<u32>(meaningOf(meanings, context, history), <u32>guess);
  }
}

/** @inline */
function meaningOf(meanings: usize, context: u32, history: u32): usize {
  return meanings + (history << 2) + context * MEANINGS_SIZE;
}

/** A context's logit at `node` of its slot, or 0 if it is not in the set. @inline */
export function askContext(set: u32, meanings: usize, context: u32, node: u32): i32 {
  if (!has(set, context)) return 0;
  if (context >= HISTORY_CONTEXTS) return stretch(readCounter(slotOf(context) + (node << 2)));
  return stretch(load<u32>(meaningOf(meanings, context, load<u8>(slotOf(context) + node))) << 1);
}

/** @inline */
function teachHistory(meanings: usize, context: u32, node: u32, bit: u32, calm: i32): void {
  const place = slotOf(context) + node;
  const history = <u32>load<u8>(place);
  const meaning = meaningOf(meanings, context, history);
  const old = load<i32>(meaning);
  store<u8>(place, nextHistory(history, bit));
  store<i32>(meaning, old + ((<i32>bit * i32.MAX_VALUE - old) >> calm));
}

/** Meanings move 2^−calm of the way to the answer. @inline */
export function teachContexts(set: u32, meanings: usize, node: u32, bit: u32, calm: i32): void {
  if (has(set, 0)) teachHistory(meanings, 0, node, bit, calm);
  if (has(set, 1)) teachHistory(meanings, 1, node, bit, calm);
  if (has(set, 2)) teachHistory(meanings, 2, node, bit, calm);
  if (has(set, 3)) teachHistory(meanings, 3, node, bit, calm);
  if (has(set, 4)) teachHistory(meanings, 4, node, bit, calm);
  if (has(set, 5)) teachHistory(meanings, 5, node, bit, calm);
  if (has(set, 6)) teachHistory(meanings, 6, node, bit, calm);
  if (has(set, 7)) teachHistory(meanings, 7, node, bit, calm);
  if (has(set, 8)) teachHistory(meanings, 8, node, bit, calm);
  if (has(set, 9)) updateCounter(slotOf(9) + (node << 2), bit);
  if (has(set, 10)) updateCounter(slotOf(10) + (node << 2), bit);
  if (has(set, 11)) updateCounter(slotOf(11) + (node << 2), bit);
  if (has(set, 12)) updateCounter(slotOf(12) + (node << 2), bit);
}
