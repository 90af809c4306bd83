// A small neural network, trained as it goes. Four neurons weigh the models' logits, each with weights
// chosen by a different view of the situation, and a fifth weighs those four.
import { CERTAIN, MAX_LOGIT, squash } from './logistic';

const INPUT_COUNT: u32 = 16;
const NEURON_COUNT: u32 = 4;
/** How many sets of weights each neuron chooses from. */
const SET_COUNT: u32 = 256;
/** Inputs and weights are 16 bits, so a set is two vectors. A weight counts 2^−15ths. */
const SET_SIZE: u32 = INPUT_COUNT * 2;
const WEIGHT_BITS: i32 = 15;
/** Sums are shifted this far before their lanes are added, or they could overflow. */
const EARLY_SHIFT: i32 = 7;
/** The last neuron's weights are 32 bits, and count 2^−16ths. */
const FINAL_WEIGHT_BITS: i32 = 16;
/** A learning rate counts 2^−this, and must be below a half. */
const RATE_BITS: i32 = 10;
const FIRST_WEIGHT: i16 = 4096;
const MAX_FINAL_WEIGHT: i32 = 4 << FINAL_WEIGHT_BITS;
/** The last neuron's weights change by logit × error / 2^this. */
const FINAL_CALM: i32 = 17;
/** Training on a smaller error than this takes time and changes next to nothing. */
const NEGLIGIBLE_ERROR: i32 = 256;

const INPUTS = memory.data(SET_SIZE, 64);
const WEIGHTS = memory.data(NEURON_COUNT * SET_COUNT * SET_SIZE, 64);
const CHOSEN_SETS = memory.data(NEURON_COUNT * 4, 16);
const LOGITS = memory.data(NEURON_COUNT * 4, 16);
const FINAL_WEIGHTS = memory.data(SET_COUNT * NEURON_COUNT * 4, 16);
let finalSet: usize = 0;

export function resetMixer(): void {
  for (let at: u32 = 0; at < NEURON_COUNT * SET_COUNT * SET_SIZE; at += 16)
    v128.store(at, i16x8.splat(FIRST_WEIGHT), WEIGHTS);
  for (let at: u32 = 0; at < SET_COUNT * NEURON_COUNT * 4; at += 16)
    v128.store(at, i32x4.splat((1 << FINAL_WEIGHT_BITS) / NEURON_COUNT), FINAL_WEIGHTS);
}

/** @inline */
export function setInput(index: u32, logit: i32): void {
  store<i16>(index << 1, logit, INPUTS);
}

/** @inline */
function weigh(neuron: u32, set: u32): v128 {
  const weights = WEIGHTS + (neuron * SET_COUNT + set) * SET_SIZE;
  store<u32>(CHOSEN_SETS + neuron * 4, weights);
  const front = i32x4.dot_i16x8_s(v128.load(INPUTS), v128.load(weights));
  const back = i32x4.dot_i16x8_s(v128.load(INPUTS, 16), v128.load(weights, 16));
  return i32x4.shr_s(i32x4.add(front, back), EARLY_SHIFT);
}

/** @inline */
function clamp(lanes: v128, most: i32): v128 {
  return i32x4.max_s(i32x4.min_s(lanes, i32x4.splat(most)), i32x4.splat(-most));
}

/** The sums of neighbouring lanes, of `a` and then of `b`. @inline */
function addPairs(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<i32>(a, b, 0, 2, 4, 6), v128.shuffle<i32>(a, b, 1, 3, 5, 7));
}

/** The network's logit for the inputs, with these sets of weights. @inline */
export function mixInputs(first: u32, second: u32, third: u32, fourth: u32, last: u32): i32 {
  const sums = addPairs(
    addPairs(weigh(0, first), weigh(1, second)),
    addPairs(weigh(2, third), weigh(3, fourth)),
  );
  const logits = clamp(i32x4.shr_s(sums, WEIGHT_BITS - EARLY_SHIFT), MAX_LOGIT);
  v128.store(LOGITS, logits);
  finalSet = FINAL_WEIGHTS + last * NEURON_COUNT * 4;
  const terms = i32x4.shr_s(i32x4.mul(logits, v128.load(finalSet)), EARLY_SHIFT);
  const halves = addPairs(terms, terms);
  const logit = i32x4.extract_lane(addPairs(halves, halves), 0) >> (FINAL_WEIGHT_BITS - EARLY_SHIFT);
  return max(min(logit, MAX_LOGIT), -MAX_LOGIT);
}

/** @inline */
function adjust(weights: usize, offset: usize, step: v128): void {
  const change = i16x8.q15mulr_sat_s(v128.load(INPUTS + offset), step);
  v128.store(weights + offset, i16x8.add_sat_s(v128.load(weights + offset), change));
}

/** One step of gradient descent on the cost of `bit`, to which the network gave `probability`. @inline */
export function trainMixer(bit: u32, probability: i32, rate: i32): void {
  const target = <i32>bit * CERTAIN;
  if (abs(target - probability) < NEGLIGIBLE_ERROR) return;
  for (let offset: u32 = 0; offset < NEURON_COUNT * 4; offset += 4) {
    const step = i16x8.splat(<i16>(((target - squash(load<i32>(offset, LOGITS))) * rate) >> RATE_BITS));
    const weights = load<u32>(offset, CHOSEN_SETS);
    adjust(weights, 0, step);
    adjust(weights, 16, step);
  }
  const change = i32x4.mul(v128.load(LOGITS), i32x4.splat(target - probability));
  const moved = i32x4.add(
    v128.load(finalSet),
    i32x4.shr_s(i32x4.add(change, i32x4.splat(1 << (FINAL_CALM - 1))), FINAL_CALM),
  );
  v128.store(finalSet, clamp(moved, MAX_FINAL_WEIGHT));
}
