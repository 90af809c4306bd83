// How often each symbol occurs between any two steps of the parse, from running totals.
import { END_OF_BLOCK, FIXED_DISTANCE_SYMBOLS, FIXED_LITLEN_SYMBOLS } from '../shared/rfc1951';
import { Settings } from './settings';
import { distanceSymbolOf, NO_DISTANCE, spanOf, symbolOf, TOKENS } from './tokens';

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

/** @inline */
function increment(counter: usize): void {
  store<u32>(counter, load<u32>(counter) + 1);
}

/** Counts the tokens of the input that begins at `at`. Returns the number of steps, which is at least one. */
export function countSteps(at: usize, tokensEnd: usize): u32 {
  const stepSize = max<u32>(Settings.step, ((tokensEnd - TOKENS) >> 2) / MAX_STEPS + 1) << 2;
  let token = TOKENS;
  let steps: u32 = 0;
  store<u32>(TOKEN_MARKS, token);
  store<u32>(INPUT_MARKS, at);
  do {
    const row = TOTALS + ++steps * ROW_SIZE;
    memory.copy(row, row - ROW_SIZE, ROW_SIZE);
    for (const end = min(token + stepSize, tokensEnd); token < end; token += 4) {
      const item = load<u32>(token);
      increment(row + (symbolOf(item) << 2));
      increment(row + ((FIRST_DISTANCE + distanceSymbolOf(item)) << 2));
      at += spanOf(item);
    }
    store<u32>(steps << 2, token, TOKEN_MARKS);
    store<u32>(steps << 2, at, INPUT_MARKS);
  } while (token < tokensEnd);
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

/** How many tokens lie between two steps. @inline */
export function tokensBetween(from: u32, to: u32): u32 {
  return (tokenAtStep(to) - tokenAtStep(from)) >> 2;
}

/** Fills COUNTS for a block from step `from` to step `to`, and returns how many matches it has. */
export function countBlock(from: u32, to: u32): u32 {
  const before = TOTALS + from * ROW_SIZE;
  const after = TOTALS + to * ROW_SIZE;
  for (let offset: u32 = 0; offset < ROW_SIZE; offset += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD)
      v128.store(offset, i32x4.sub(v128.load(after + offset), v128.load(before + offset)), COUNTS);
    else store<u32>(offset, load<u32>(after + offset) - load<u32>(before + offset), COUNTS);
  }
  const literals = load<u32>(DISTANCE_COUNTS + NO_DISTANCE * 4);
  store<u32>(DISTANCE_COUNTS + NO_DISTANCE * 4, 0);
  store<u32>(COUNTS + END_OF_BLOCK * 4, 1);
  return tokensBetween(from, to) - literals;
}
