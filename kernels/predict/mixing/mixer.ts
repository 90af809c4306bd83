// A small neural network, trained as it goes. Four neurons weigh the models' logits, each with weights
// chosen by a different view of the situation, and a fifth weighs those four.

import { NETWORK_COUNT } from '../models';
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

const CHOSEN_SETS = memory.data(NEURON_COUNT * 4, 16);
const LOGITS = memory.data(NEURON_COUNT * 4, 16);
/** A network: the four neurons' weights, and then the last one's. */
const FINAL_WEIGHTS: u32 = NEURON_COUNT * SET_COUNT * SET_SIZE;
const NETWORK_SIZE: u32 = FINAL_WEIGHTS + SET_COUNT * NEURON_COUNT * 4;
const NETWORKS = memory.data(NETWORK_COUNT * NETWORK_SIZE, 64);
let network: usize = 0;
let finalSet: usize = 0;

export function selectNetwork(index: u32): void {
  network = NETWORKS + index * NETWORK_SIZE;
}

export function resetNetwork(): void {
  for (let at: u32 = 0; at < FINAL_WEIGHTS; at += 16) v128.store(network + at, i16x8.splat(FIRST_WEIGHT));
  for (let at: u32 = 0; at < SET_COUNT * NEURON_COUNT * 4; at += 16)
    v128.store(network + at, i32x4.splat((1 << FINAL_WEIGHT_BITS) / NEURON_COUNT), FINAL_WEIGHTS);
}

/** @inline */
function weigh(neuron: u32, set: u32, front: v128, back: v128, isWide: bool): v128 {
  const weights = network + (neuron * SET_COUNT + set) * SET_SIZE;
  store<u32>(CHOSEN_SETS + neuron * 4, weights);
  let sums = i32x4.dot_i16x8_s(front, v128.load(weights));
  if (isWide) sums = i32x4.add(sums, i32x4.dot_i16x8_s(back, v128.load(weights, 16)));
  return i32x4.shr_s(sums, EARLY_SHIFT);
}

/** @inline */
function clamp(lanes: v128, most: i32): v128 {
  return i32x4.max_s(i32x4.min_s(lanes, i32x4.splat(most)), i32x4.splat(-most));
}

/** The sums of neighbouring lanes, of `a` and then of `b`. @inline */
function addPairs(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<i32>(a, b, 0, 2, 4, 6), v128.shuffle<i32>(a, b, 1, 3, 5, 7));
}

/** The network's logit with these sets of weights. The `back` eight inputs count only if `isWide`. @inline */
export function mixInputs(
  front: v128,
  back: v128,
  isWide: bool,
  first: u32,
  second: u32,
  third: u32,
  fourth: u32,
): i32 {
  const sums = addPairs(
    addPairs(weigh(0, first, front, back, isWide), weigh(1, second, front, back, isWide)),
    addPairs(weigh(2, third, front, back, isWide), weigh(3, fourth, front, back, isWide)),
  );
  const logits = clamp(i32x4.shr_s(sums, WEIGHT_BITS - EARLY_SHIFT), MAX_LOGIT);
  v128.store(LOGITS, logits);
  finalSet = network + FINAL_WEIGHTS + first * NEURON_COUNT * 4;
  const terms = i32x4.shr_s(i32x4.mul(logits, v128.load(finalSet)), EARLY_SHIFT);
  const halves = addPairs(terms, terms);
  const logit = i32x4.extract_lane(addPairs(halves, halves), 0) >> (FINAL_WEIGHT_BITS - EARLY_SHIFT);
  return max(min(logit, MAX_LOGIT), -MAX_LOGIT);
}

/** @inline */
function adjust(weights: usize, inputs: v128, step: v128): void {
  v128.store(weights, i16x8.add_sat_s(v128.load(weights), i16x8.q15mulr_sat_s(inputs, step)));
}

/** @inline */
function trainNeuron(neuron: u32, front: v128, back: v128, isWide: bool, target: i32, rate: i32): void {
  const step = i16x8.splat(<i16>(((target - squash(load<i32>(neuron << 2, LOGITS))) * rate) >> RATE_BITS));
  const weights = load<u32>(neuron << 2, CHOSEN_SETS);
  adjust(weights, front, step);
  if (isWide) adjust(weights + 16, back, step);
}

/** One step of gradient descent on the cost of `bit`, to which the network gave `probability`. @inline */
export function trainMixer(
  front: v128,
  back: v128,
  isWide: bool,
  bit: u32,
  probability: i32,
  rate: i32,
): void {
  const target = <i32>bit * CERTAIN;
  if (abs(target - probability) < NEGLIGIBLE_ERROR) return;
  trainNeuron(0, front, back, isWide, target, rate);
  trainNeuron(1, front, back, isWide, target, rate);
  trainNeuron(2, front, back, isWide, target, rate);
  trainNeuron(3, front, back, isWide, target, rate);
  const change = i32x4.mul(v128.load(LOGITS), i32x4.splat(target - probability));
  const moved = i32x4.add(
    v128.load(finalSet),
    i32x4.shr_s(i32x4.add(change, i32x4.splat(1 << (FINAL_CALM - 1))), FINAL_CALM),
  );
  v128.store(finalSet, clamp(moved, MAX_FINAL_WEIGHT));
}
