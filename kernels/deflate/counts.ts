// How often each symbol occurs between any two steps of the parse, from running totals.
import {
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITLEN_SYMBOLS,
} from '../shared/rfc1951';
import { addCounts } from '../shared/vectors';
import { Settings } from './settings';
import {
  FIELD_BITS,
  FIRST_MATCH_VALUE,
  lengthValue,
  NOTHING,
  SECOND_LITERAL,
  symbolOf,
  TOKENS,
  tokenValue,
  VALUE_COUNT,
} from './tokens';

/** Counts, lengths and codewords all list the literals and lengths first, and the distances from here. */
export const FIRST_DISTANCE: u32 = FIXED_LITLEN_SYMBOLS;
export const ALL_SYMBOLS: u32 = FIRST_DISTANCE + FIXED_DISTANCE_SYMBOLS;
const ROW_SIZE: u32 = ALL_SYMBOLS * 4;
export const MAX_STEPS: u32 = 512;

const TOTALS = memory.data((MAX_STEPS + 1) * ROW_SIZE, 64);
/** Where each step begins, in the tokens and in the input. */
const TOKEN_MARKS = memory.data((MAX_STEPS + 1) * 4, 16);
const INPUT_MARKS = memory.data((MAX_STEPS + 1) * 4, 16);

/** The counts of the block in hand. */
export const COUNTS = memory.data(ROW_SIZE, 64);
export const DISTANCE_COUNTS = COUNTS + FIRST_DISTANCE * 4;
/** How many literals and matches it has. */
export let blockLiterals: u32 = 0;
export let blockMatches: u32 = 0;

let steps: u32 = 0;

/** Begins to count the tokens of the input that begins at `at`. */
export function startCounting(at: usize): void {
  steps = 0;
  store<u32>(TOKEN_MARKS, TOKENS);
  store<u32>(INPUT_MARKS, at);
}

/** A step's tokens are counted by their two fields, and only then by symbol, which saves a look-up for each. */
const VALUE_COUNTS = memory.data(2 * VALUE_COUNT * 4, 64);
const SECOND_COUNTS = VALUE_COUNTS + VALUE_COUNT * 4;
/** Where a row has the totals of its literals and of its matches. No distance has these symbols. */
const LITERALS: u32 = (FIRST_DISTANCE + DISTANCE_SYMBOLS) * 4;
const MATCHES: u32 = LITERALS + 4;

/** @inline */
function countToken(item: u32): void {
  const value = tokenValue(item) << 2;
  const second = (item >> (FIELD_BITS - 2)) & ((VALUE_COUNT - 1) << 2);
  store<u32>(value, load<u32>(value, VALUE_COUNTS) + 1, VALUE_COUNTS);
  store<u32>(second, load<u32>(second, SECOND_COUNTS) + 1, SECOND_COUNTS);
}

/** Moves the counts of a step of `tokens` into its row, and returns how many bytes they cover. */
function foldValues(row: usize, tokens: u32): u32 {
  let matches: u32 = 0;
  let covered: u32 = 0;
  for (let four = FIRST_MATCH_VALUE; four < VALUE_COUNT; four += 4) {
    if (ASC_FEATURE_SIMD && !v128.any_true(v128.load(four << 2, VALUE_COUNTS))) continue;
    for (let value = four; value < four + 4; value++) {
      const count = load<u32>(value << 2, VALUE_COUNTS);
      const counter = row + (symbolOf(value) << 2);
      store<u32>(counter, load<u32>(counter) + count);
      matches += count;
      covered += count * (value - lengthValue(0));
    }
  }
  const literals = 2 * (tokens - matches) - load<u32>(SECOND_COUNTS + NOTHING * 4);
  store<u32>(SECOND_COUNTS + LITERALS - FIRST_DISTANCE * 4, literals);
  store<u32>(SECOND_COUNTS + MATCHES - FIRST_DISTANCE * 4, matches);
  const distances = row + FIRST_DISTANCE * 4;
  addCounts(distances, SECOND_COUNTS, distances, FIXED_DISTANCE_SYMBOLS * 4);
  addCounts(row, VALUE_COUNTS, row, 256 * 4);
  addCounts(row, SECOND_COUNTS + SECOND_LITERAL * 4, row, 256 * 4);
  memory.fill(VALUE_COUNTS, 0, 2 * VALUE_COUNT * 4);
  return covered + literals;
}

function countStep(end: usize): void {
  let token = tokenAtStep(steps);
  const tokens = (end - token) >> 2;
  const at = inputAtStep(steps);
  const row = TOTALS + ++steps * ROW_SIZE;
  memory.copy(row, row - ROW_SIZE, ROW_SIZE);
  // Four at a time, so that no load waits for the address of a counter.
  for (; token + 16 <= end; token += 16) {
    const a = load<u32>(token);
    const b = load<u32>(token, 4);
    const c = load<u32>(token, 8);
    const d = load<u32>(token, 12);
    countToken(a);
    countToken(b);
    countToken(c);
    countToken(d);
  }
  for (; token < end; token += 4) countToken(load<u32>(token));
  store<u32>(steps << 2, token, TOKEN_MARKS);
  store<u32>(steps << 2, at + foldValues(row, tokens), INPUT_MARKS);
}

/** Counts as many more steps as end before `tokensEnd`, and returns how many there are in all. */
export function countWholeSteps(tokensEnd: usize, stepLength: u32 = Settings.step): u32 {
  while (tokenAtStep(steps) + (stepLength << 2) < tokensEnd)
    countStep(tokenAtStep(steps) + (stepLength << 2));
  return steps;
}

/** Counts the rest of the tokens. Returns the number of steps, which is at least one. */
export function finishCounting(tokensEnd: usize): u32 {
  countWholeSteps(tokensEnd, max<u32>(Settings.step, ((tokensEnd - TOKENS) >> 2) / MAX_STEPS + 1));
  countStep(tokensEnd);
  return steps;
}

/** @inline */
export function tokenAtStep(step: u32): usize {
  return load<u32>(step << 2, TOKEN_MARKS);
}

/** @inline */
export function inputAtStep(step: u32): usize {
  return load<u32>(step << 2, INPUT_MARKS);
}

/** Fills COUNTS for a block from step `from` to step `to`. */
export function countBlock(from: u32, to: u32): void {
  const before = TOTALS + from * ROW_SIZE;
  const after = TOTALS + to * ROW_SIZE;
  for (let offset: u32 = 0; offset < ROW_SIZE; offset += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD)
      v128.store(offset, i32x4.sub(v128.load(after + offset), v128.load(before + offset)), COUNTS);
    else store<u32>(offset, load<u32>(after + offset) - load<u32>(before + offset), COUNTS);
  }
  blockLiterals = load<u32>(COUNTS + LITERALS);
  blockMatches = load<u32>(COUNTS + MATCHES);
  store<u32>(COUNTS + LITERALS, 0);
  store<u32>(COUNTS + MATCHES, 0);
  store<u32>(COUNTS + END_OF_BLOCK * 4, 1);
}
