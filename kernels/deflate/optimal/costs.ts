// What each literal, length and distance is taken to cost while parsing a block.
import { log2, ONE_BIT } from '../../shared/entropy';
import { DISTANCE_SYMBOLS, LITLEN_SYMBOLS, MAX_MATCH, MIN_MATCH } from '../../shared/rfc1951';
import { EXTRA_BITS, LENGTHS } from '../block-cost';
import { ALL_SYMBOLS, COUNTS, FIRST_DISTANCE } from '../counts';
import { lengthValue, symbolOf } from '../tokens';

/** Below a cost lie bits for the length that was chosen, so that one comparison settles both. */
export const CHOICE_BITS: u32 = 9;

const GUESSED_LENGTH_COST: u32 = 3 * ONE_BIT;
const GUESSED_DISTANCE_COST: u32 = 5 * ONE_BIT;
/** What a symbol that the last parse never used costs, beyond one that it used once. */
const NEWCOMER_COST: u32 = 2 * ONE_BIT;

/** By symbol, extra bits included. */
const SYMBOL_COSTS = memory.data(ALL_SYMBOLS * 4, 64);
/** By length, with that length as the choice. */
export const LENGTH_COSTS = memory.data((MAX_MATCH + 4) * 4, 64);

/** @inline */
export function symbolCost(symbol: u32): u32 {
  return load<u32>(symbol << 2, SYMBOL_COSTS);
}

function setSymbolCost(symbol: u32, cost: u32): void {
  store<u32>(symbol << 2, (cost + <u32>load<u8>(symbol, EXTRA_BITS) * ONE_BIT) << CHOICE_BITS, SYMBOL_COSTS);
}

function listLengthCosts(): void {
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    store<u32>(length << 2, symbolCost(symbolOf(lengthValue(length))) | length, LENGTH_COSTS);
  }
}

/** A first guess, from what a literal costs. */
export function guessCosts(literal: u32): void {
  for (let symbol: u32 = 0; symbol < ALL_SYMBOLS; symbol++) {
    setSymbolCost(
      symbol,
      symbol < 256 ? literal : symbol < FIRST_DISTANCE ? GUESSED_LENGTH_COST : GUESSED_DISTANCE_COST,
    );
  }
  listLengthCosts();
}

function learnAlphabet(first: u32, size: u32, isLastRound: bool): void {
  let total: u32 = 1;
  for (let symbol = first; symbol < first + size; symbol++) total += load<u32>(symbol << 2, COUNTS);
  for (let symbol = first; symbol < first + size; symbol++) {
    const count = load<u32>(symbol << 2, COUNTS);
    if (count === 0) setSymbolCost(symbol, log2(total) + NEWCOMER_COST);
    else if (isLastRound) setSymbolCost(symbol, <u32>load<u8>(symbol, LENGTHS) * ONE_BIT);
    else setSymbolCost(symbol, max(log2(total) - log2(count), ONE_BIT));
  }
}

/**
 * Takes the costs from the block that was priced last. A symbol costs its information content, which
 * leaves the code free to change; only in the last round does it cost its codeword's length.
 */
export function learnCosts(isLastRound: bool): void {
  learnAlphabet(0, LITLEN_SYMBOLS, isLastRound);
  learnAlphabet(FIRST_DISTANCE, DISTANCE_SYMBOLS, isLastRound);
  listLengthCosts();
}
