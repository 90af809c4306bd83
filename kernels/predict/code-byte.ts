// Codes a byte with the model of its page.
import { askAll, askAsCode, askAsData } from './ask-questions';
import { setDataContexts } from './contexts/data';
import { resetNeighbours } from './contexts/neighbours';
import { resetOrderContexts, setOrderContexts } from './contexts/orders';
import { setRecordContexts } from './contexts/records';
import { resetTextContexts, setTextContexts } from './contexts/text';
import { followCode, setCodeContexts, startCode } from './contexts/x86';
import { treeOfField } from './contexts/x86-parser';
import { Layout } from './layout';
import { meaningsOf, resetMeanings } from './mixing/context-models';
import { locateCandidates, resetMatchModel } from './mixing/match-model';
import { resetNetwork, selectNetwork } from './mixing/mixer';
import {
  CODE_64,
  CODE_FAMILY,
  DATA_FAMILY,
  familyOf,
  MAX_WIDTH,
  MIXED,
  modelOf,
  NETWORK_COUNT,
  PAGE_BITS,
  strideOf,
  TEXT_FAMILY,
} from './models';
import { selectTree, tree } from './tree/byte-tree';

/** The mixer learns fast at first and more calmly later. Half of the early extra is gone after this many bytes. */
const EARLY_BYTES: i32 = 1 << 16;
const EARLY_RATE: i32 = 400;
const LASTING_RATE: i32 = 32;
/** Programs and databases change their ways more often. */
const RESTLESS_RATE: i32 = 64;

/** By network, how many bytes it has coded. */
const AGES = memory.data(NETWORK_COUNT * 4, 16);
let model: u32 = MIXED;
let family: u32 = 0;

/** Forgets all but the tables, to begin at `start`. */
export function resetModel(start: usize): void {
  resetOrderContexts();
  resetTextContexts(start);
  resetNeighbours();
  resetMatchModel();
  memory.fill(AGES, 0, NETWORK_COUNT * 4);
  model = MIXED;
}

function changeModel(next: u32): void {
  model = next;
  family = familyOf(model);
  if (family === CODE_FAMILY) startCode(model === CODE_64);
}

/** Encodes the byte at `at`, or decodes one to there. */
export function codeByte(at: usize, isDecoding: bool): void {
  const done = <i32>(at - Layout.plain);
  if (modelOf(done >> PAGE_BITS) !== model) changeModel(modelOf(done >> PAGE_BITS));
  selectTree(family === CODE_FAMILY ? treeOfField() : 0);
  const network = family === CODE_FAMILY ? CODE_FAMILY + tree - 1 : family;
  const age = load<i32>(network << 2, AGES);
  store<i32>(network << 2, age + 1, AGES);
  selectNetwork(network);
  const meanings = meaningsOf(network);
  // Most blocks use few of the networks, so each is set up when it is first needed.
  if (age === 0) {
    resetNetwork();
    resetMeanings(meanings);
  }
  const lasting = family === DATA_FAMILY || family === CODE_FAMILY ? RESTLESS_RATE : LASTING_RATE;
  const rate = lasting + (EARLY_RATE * EARLY_BYTES) / (age + EARLY_BYTES);
  const calm = min(max((32 - clz(age)) >> 1, 4), 9);
  locateCandidates(at);
  if (family === CODE_FAMILY) {
    setCodeContexts(at);
    askAsCode(at, isDecoding, meanings, rate, calm);
    followCode(at);
    return;
  }
  setOrderContexts(at);
  if (family === DATA_FAMILY) {
    setDataContexts(at, strideOf(model));
    askAsData(at, isDecoding, meanings, rate, calm);
    return;
  }
  if (family === TEXT_FAMILY) setTextContexts(at);
  else setRecordContexts(at, strideOf(model), (model % MAX_WIDTH) + 1);
  askAll(at, isDecoding, meanings, rate, calm);
}
