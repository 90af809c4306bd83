// Levels 1 to 9. The overview is in ../index.ts. This file runs the passes, and learns what they need to know of the data.
import { estimateBits } from '../../shared/entropy';
import { END_OF_BLOCK, FIXED_LITLEN_SYMBOLS } from '../../shared/rfc1951';
import { insertPositions, useGram } from '../candidates';
import { blockLiterals, blockMatches, COUNTS, countBlock, countWholeSteps } from '../counts';
import { literalCost } from '../literal-cost';
import { FIXED_ONLY, Settings } from '../settings';
import { TOKENS, writeLiterals } from '../tokens';
import { clearMargins } from '../window';
import { chooseMatches } from './choose';
import { emitTokens, Parse } from './emit';
import { matchCount, measureBatch } from './measure';
import { LANES, MAX_LANE_SIZE } from './rows';

// Prices and entropies are in quarters of a bit.

/** The entropy of a byte below which data is taken for a tiny alphabet such as DNA's, for UTF-16, for text, and for markup or source code. */
const TINY_ENTROPY: u32 = 11;
const WIDE_TEXT_ENTROPY: u32 = 14;
const TEXT_ENTROPY: u32 = 19;
const MARKUP_ENTROPY: u32 = 23;
const LONGEST_GRAM: u32 = 8;

/** A match's price leaves out what grows with its distance. The rest of its distance costs about this. */
const DISTANCE_PRICE: u32 = 12;
const GUESSED_LENGTH_PRICE: u32 = 14;
/** Where nearly all is matched, the few literals look expensive, and would stay few. So their price is held near the entropy. */
const MAX_LITERAL_SURCHARGE: u32 = 8;
const FIXED_LITERAL_PRICE: u32 = 33;
const FIXED_MATCH_PRICE: u32 = 44;

/** A batch stays in the cache if it is small, but loses a little at each boundary between lanes. So it grows where matches are few,
 * and the search of long matches deepens with it. */
const LEAST_BATCH_SIZE: u32 = LANES * 512;
const MATCHES_A_BATCH: u32 = LANES * 64;
/** Where matches are less than so many bytes apart, as in prose, a further candidate costs most and gains least. */
const DENSE_SPACING: u32 = 5;

let literalPrice: u32 = 0;
let matchPrice: u32 = 0;

/** The less a byte says, the longer a gram must be for its nearest candidate to be a good one. */
function chooseGram(entropy: u32): u32 {
  if (entropy < TINY_ENTROPY) return LONGEST_GRAM;
  if (entropy < TEXT_ENTROPY) return Settings.textGram + u32(entropy < WIDE_TEXT_ENTROPY);
  return entropy < MARKUP_ENTROPY ? Settings.markupGram : Settings.binaryGram;
}

/** Sets the prices to the average costs of the symbols between two steps of the counts. */
function learnPrices(from: u32, to: u32, entropy: u32): void {
  countBlock(from, to);
  const symbols = blockLiterals + blockMatches;
  const literalBits = estimateBits(COUNTS, END_OF_BLOCK, symbols, 0);
  const lengthBits = estimateBits(COUNTS + END_OF_BLOCK * 4, FIXED_LITLEN_SYMBOLS - END_OF_BLOCK, symbols, 0);
  // One more of each, at a plausible price, stands in where there are none.
  literalPrice = min((4 * literalBits + entropy) / (blockLiterals + 1), entropy + MAX_LITERAL_SURCHARGE);
  matchPrice = (4 * lengthBits + GUESSED_LENGTH_PRICE) / (blockMatches + 1) + DISTANCE_PRICE;
}

/** Returns where the tokens end. */
export function parseInBatches(start: usize, end: usize): usize {
  const entropy = literalCost(start, end);
  const gram = chooseGram(entropy);
  const stride = max<i32>(gram - Settings.overlap, 1);
  const isFixed = Settings.strategy === FIXED_ONLY;
  literalPrice = isFixed ? FIXED_LITERAL_PRICE : entropy + 1;
  matchPrice = isFixed ? FIXED_MATCH_PRICE : GUESSED_LENGTH_PRICE + DISTANCE_PRICE;
  useGram(gram);
  clearMargins(start, end);
  Parse.at = start;
  Parse.token = TOKENS;
  let size = LEAST_BATCH_SIZE;
  let depth = Settings.depth;
  let learnt: u32 = 0;
  for (let from = start, gramsEnd = end - gram + 1; from < gramsEnd; ) {
    const to = min(from + size, gramsEnd);
    const counted = countWholeSteps(Parse.token);
    if (counted > learnt && !isFixed) learnPrices(learnt, counted, entropy);
    learnt = counted;
    insertPositions(from, to);
    const rowsEnd = measureBatch(
      from,
      to,
      start,
      end,
      stride,
      depth,
      (Settings.effort * size) / LEAST_BATCH_SIZE,
    );
    chooseMatches(rowsEnd, start, end, literalPrice, matchPrice);
    emitTokens(end);
    depth = max(Settings.depth - u32(matchCount * DENSE_SPACING > size), 1);
    size = min(max((size * MATCHES_A_BATCH) / matchCount, LEAST_BATCH_SIZE), LANES * MAX_LANE_SIZE);
    from = max(to, Parse.at);
  }
  return writeLiterals(Parse.at, end - Parse.at, Parse.token);
}
