// Levels 1 to 9. A piece is parsed a stretch at a time, by whichever parser would have suited the last stretch.

import { ONE_BIT } from '../shared/entropy';
import { WINDOW_SIZE } from '../shared/rfc1951';
import { guessCosts, learnCosts } from './costs';
import { countBlock, countWholeSteps } from './counts';
import { DENSE_MARGIN, listPrices, parseDensely } from './dense';
import { hashableEnd, insertedEnd, insertStretch, MIDDLE_GRAM, STRETCH, useGrams } from './hash-chains';
import { literalCost } from './literal-cost';
import { GREEDY_MARGIN, parseGreedily } from './parse-greedy';
import { parseLazily } from './parse-lazy';
import { Settings } from './settings';
import { parseTail } from './tail';
import { Parse, spanOf, TOKENS } from './tokens';

/** In quarters of a bit. From here on, as in machine code, even a match of three bytes pays. */
const DEAR_LITERAL: u32 = 26;
const SAMPLE_STEP: u32 = 7;
/** A run says little of the tokens around it, so it counts as no more than this. */
const LONGEST_SPAN: u32 = 32;
/** A mean span, in sixteenths of a byte, that shows hardly any matches. */
const NOISE_SPAN: u32 = 17;
/** Prices are learnt from the last so many tokens, and again after as many more. */
const TOKENS_TO_LEARN: u32 = 8192;

/** How many steps were counted when the prices were last set, or −1. */
let pricedAt: i32 = 0;

/** At the start of a piece, prices are learnt more often. */
function updatePrices(perLiteral: u32): void {
  const steps = countWholeSteps(Parse.token);
  const recent = min(steps, TOKENS_TO_LEARN / Settings.step);
  if (pricedAt >= 0 && steps < <u32>pricedAt + max(min(<u32>pricedAt, recent), 1)) return;
  pricedAt = steps;
  if (steps === 0) guessCosts((perLiteral * ONE_BIT) / 4);
  else {
    countBlock(steps - recent, steps);
    learnCosts(false);
  }
  listPrices();
}

/** How many bytes the tokens from `token` on cover, on average and in sixteenths, going by a sample. */
function meanSpan(token: usize): u32 {
  let sum: u32 = 0;
  let count: u32 = 0;
  for (; token < Parse.token; token += SAMPLE_STEP << 2, count++)
    sum += min(spanOf(load<u32>(token)), LONGEST_SPAN);
  return (sum << 4) / count;
}

/** Returns where the tokens end. */
export function parseInStretches(start: usize, end: usize): usize {
  const perLiteral = literalCost(start, end);
  useGrams(perLiteral >= DEAR_LITERAL ? Settings.binaryGrams : Settings.grams);
  // After the greedy parser a window must be inserted again, which a short piece does not repay.
  const mayBeGreedy = Settings.level === 1 && end - start >= WINDOW_SIZE;
  Parse.at = start;
  Parse.token = TOKENS;
  pricedAt = -1;
  for (let isDense = false, isLong = false; Parse.at < hashableEnd(end); ) {
    const at = Parse.at;
    const token = Parse.token;
    if (isDense && at + DENSE_MARGIN < end) {
      if (Settings.prices) updatePrices(perLiteral);
      parseDensely(min(insertStretch(at, end), end - DENSE_MARGIN), end);
    } else if (isLong && mayBeGreedy && at + STRETCH + GREEDY_MARGIN < end) {
      parseLazily(insertedEnd(MIDDLE_GRAM), end, perLiteral);
      parseGreedily(at + STRETCH);
    } else parseLazily(insertStretch(at, end), end, perLiteral);
    const span = meanSpan(token);
    // In noise the lazy parser is quicker again, as it skips the places that have no candidate.
    isDense = span < Settings.dense && (span > NOISE_SPAN || perLiteral < DEAR_LITERAL);
    isLong = span > 2 * NOISE_SPAN;
  }
  return parseTail(Parse.at, end, Parse.token);
}
