// Codes a byte question by question: predict the answer, code it, learn from it.
// The decoder knows all that the predictions rest on, so it makes the very same ones.
import { codeBit } from '../shared/range-coder';
import { Situation, setContext } from './contexts/compute';
import { DATA_CONTEXTS } from './contexts/data';
import { ALL_CONTEXTS, EXPECTED_BYTE, has } from './contexts/list';
import { CODE_CONTEXTS } from './contexts/x86';
import { askContext, teachContexts } from './mixing/context-models';
import { squash, stretch } from './mixing/logistic';
import {
  advanceMatch,
  expectedByte,
  longSlot,
  matchPrediction,
  matchStrength,
  selectMatchCounter,
  shortSlot,
  trainMatchModel,
} from './mixing/match-model';
import { mixInputs, trainMixer } from './mixing/mixer';
import { claimSlots, FULL_SPREAD, fetchLines, knownOrders, locateLine, NODES_PER_SLOT } from './mixing/slots';
import { answerFor, childOf, LEAF } from './tree/byte-tree';

const BIAS: i16 = 256;

/** Encodes the byte at `at`, or decodes one to there. It is compiled once for each set of contexts. @inline */
function ask(set: u32, at: usize, isDecoding: bool, meanings: usize, rate: i32, calm: i32): void {
  const isWide = set !== CODE_CONTEXTS;
  let question: u32 = 0;
  for (let node = NODES_PER_SLOT; question < LEAF; ) {
    if (node >= NODES_PER_SLOT) {
      fetchLines(set, question, isWide ? 0 : FULL_SPREAD, shortSlot, longSlot);
      if (question === 0) advanceMatch(at);
      if (question === 0 && has(set, EXPECTED_BYTE)) {
        setContext(EXPECTED_BYTE, expectedByte(), Situation.detail);
        locateLine(EXPECTED_BYTE, question, 0);
      }
      claimSlots(set, question);
      node = 1;
    }
    const strength = selectMatchCounter(question) ? matchStrength() : 0;
    const match = <i16>stretch(matchPrediction());
    const lean = <i16>((matchPrediction() >> 22) - 512);
    // A narrow mixer has context 12 and the match in the places of contexts 0 and 7, which code lacks.
    const front = i16x8(
      <i16>askContext(set, meanings, isWide ? 0 : 12, node),
      <i16>askContext(set, meanings, 1, node),
      <i16>askContext(set, meanings, 2, node),
      <i16>askContext(set, meanings, 3, node),
      <i16>askContext(set, meanings, 4, node),
      <i16>askContext(set, meanings, 5, node),
      <i16>askContext(set, meanings, 6, node),
      isWide ? <i16>askContext(set, meanings, 7, node) : match,
    );
    const back = isWide
      ? i16x8(
          <i16>askContext(set, meanings, 8, node),
          <i16>askContext(set, meanings, 9, node),
          <i16>askContext(set, meanings, 10, node),
          <i16>askContext(set, meanings, 11, node),
          <i16>askContext(set, meanings, 12, node),
          match,
          lean,
          BIAS,
        )
      : front;
    const confidence = (strength << 3) | knownOrders;
    const probability = squash(
      mixInputs(front, back, isWide, question, Situation.first, confidence, Situation.second),
    );

    const bit = codeBit(isDecoding, answerFor(question, load<u8>(at)), probability);

    trainMixer(front, back, isWide, bit, probability, rate);
    teachContexts(set, meanings, node, bit, calm);
    trainMatchModel(bit);
    node = (node << 1) | bit;
    question = childOf(question, bit);
  }
  store<u8>(at, question - LEAF);
}

export function askAll(at: usize, isDecoding: bool, meanings: usize, rate: i32, calm: i32): void {
  ask(ALL_CONTEXTS, at, isDecoding, meanings, rate, calm);
}

export function askAsCode(at: usize, isDecoding: bool, meanings: usize, rate: i32, calm: i32): void {
  ask(CODE_CONTEXTS, at, isDecoding, meanings, rate, calm);
}

export function askAsData(at: usize, isDecoding: bool, meanings: usize, rate: i32, calm: i32): void {
  ask(DATA_CONTEXTS, at, isDecoding, meanings, rate, calm);
}
