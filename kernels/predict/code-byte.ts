// Codes a byte question by question: predict the answer, code it, learn from it.
// The decoder knows all that the predictions rest on, so it makes the very same ones.
import { decodeBit, encodeBit } from '../shared/range-coder';
import { answerFor, childOf, LEAF } from './byte-tree';
import { CONTEXT_COUNT, EXPECTED_BYTE } from './context-list';
import { askContexts, teachContexts } from './context-models';
import { back, Situation, setContext } from './contexts';
import { Layout } from './layout';
import { squash, stretch } from './logistic';
import {
  advanceMatch,
  expectedByte,
  locateCandidates,
  longSlot,
  matchPrediction,
  matchStrength,
  selectMatchCounter,
  shortSlot,
  trainMatchModel,
} from './match-model';
import { mixInputs, setInput, trainMixer } from './mixer';
import { setOrderContexts } from './order-contexts';
import { setRecordContexts } from './record-contexts';
import { claimSlots, knownOrders, locateLine, NODES_PER_SLOT, touchLines } from './slots';
import { setTextContexts } from './text-contexts';

// The mixer's inputs after those of the contexts.
const MATCH_LOGIT: u32 = CONTEXT_COUNT;
const MATCH_LEAN: u32 = CONTEXT_COUNT + 1;
const BIAS: u32 = CONTEXT_COUNT + 2;

/** The mixer learns fast at first and more calmly later. Half of the early extra is gone after this many bytes. */
const EARLY_BYTES: i32 = 1 << 16;
const EARLY_RATE: i32 = 400;
const LASTING_RATE: i32 = 32;

/** Encodes the byte at `at`, or decodes one to there. A `stride` of 0 means text. */
export function codeByte(at: usize, stride: u32, width: u32, isDecoding: bool): void {
  const done = <i32>(at - Layout.plain);
  const rate = LASTING_RATE + (EARLY_RATE * EARLY_BYTES) / (done + EARLY_BYTES);
  const calm = min(max((32 - clz(done)) >> 1, 4), 9);
  setInput(BIAS, 256);
  locateCandidates(at);
  setOrderContexts(at);
  if (stride === 0) setTextContexts(at);
  else setRecordContexts(at, stride, width);

  let question: u32 = 0;
  for (let node = NODES_PER_SLOT; question < LEAF; ) {
    if (node >= NODES_PER_SLOT) {
      for (let context: u32 = 0; context < CONTEXT_COUNT; context++) locateLine(context, question);
      touchLines(shortSlot, longSlot);
      if (question === 0) {
        advanceMatch(at);
        setContext(EXPECTED_BYTE, expectedByte(), back(at, 1));
        locateLine(EXPECTED_BYTE, question);
      }
      claimSlots(question);
      node = 1;
    }
    askContexts(node);
    const strength = selectMatchCounter(question) ? matchStrength() : 0;
    setInput(MATCH_LOGIT, stretch(matchPrediction()));
    setInput(MATCH_LEAN, <i32>(matchPrediction() >> 22) - 512);
    const confidence = (strength << 3) | knownOrders;
    const probability = squash(mixInputs(question, Situation.first, confidence, Situation.second, question));

    let bit = answerFor(question, load<u8>(at));
    if (isDecoding) bit = decodeBit(probability);
    else encodeBit(bit, probability);

    trainMixer(bit, probability, rate);
    teachContexts(node, bit, calm);
    trainMatchModel(bit);
    node = (node << 1) | bit;
    question = childOf(question, bit);
  }
  store<u8>(at, question - LEAF);
}
