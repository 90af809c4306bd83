// Levels 10 to 12. The best parse depends on the codes, and the best codes on the parse, so the two
// take turns: parse by the shortest path, cut into blocks, learn each block's costs, and parse again.

import { ONE_BIT } from '../../shared/entropy';
import { priceBlock } from '../block-cost';
import { finishCounting, inputAtStep, startCounting } from '../counts';
import { literalCost } from '../literal-cost';
import { Settings } from '../settings';
import { blockStart, splitBlocks } from '../split-blocks';
import { TOKENS } from '../tokens';
import { PIECE_SIZE } from '../window';
import { findAllMatches } from './all-matches';
import { guessCosts, learnCosts } from './costs';
import { extendPaths, followPath, startPaths } from './shortest-path';

const BEST_TOKENS = memory.data(PIECE_SIZE * 4, 64);

/** Returns where the tokens end. */
export function parseOptimally(start: usize, end: usize): usize {
  findAllMatches(start, end);
  startPaths(end);
  // The bytes that no match covers are the rarer ones, so they cost more than the entropy.
  guessCosts((literalCost(start, end) * ONE_BIT) / 4 + ONE_BIT);
  extendPaths(start, end);

  let leastBits = u32.MAX_VALUE;
  let bestSize: usize = 0;
  for (let round: u32 = 0; round <= Settings.effort; round++) {
    const tokensEnd = followPath(start, end);
    let bits: u32 = 0;
    startCounting(start);
    for (let block = splitBlocks(finishCounting(tokensEnd)); block > 0; block--) {
      const from = blockStart(block - 1);
      const to = blockStart(block);
      bits += priceBlock(from, to, 0);
      if (round === Settings.effort) continue;
      learnCosts(round + 1 === Settings.effort);
      extendPaths(inputAtStep(from), inputAtStep(to));
    }
    if (bits < leastBits) {
      leastBits = bits;
      bestSize = tokensEnd - TOKENS;
      memory.copy(BEST_TOKENS, TOKENS, bestSize);
    }
  }
  memory.copy(TOKENS, BEST_TOKENS, bestSize);
  startCounting(start);
  return TOKENS + bestSize;
}
