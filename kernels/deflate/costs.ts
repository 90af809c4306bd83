// What each literal, length and distance is taken to cost while parsing a block.
import { FRACTION_BITS, log2, ONE_BIT } from '../shared/entropy';
import { DISTANCE_SYMBOLS, LITLEN_SYMBOLS, MAX_CODE_LENGTH, MAX_MATCH, MIN_MATCH } from '../shared/rfc1951';
import { EXTRA_BITS, LENGTHS } from './block-cost';
import { ALL_SYMBOLS, COUNTS, FIRST_DISTANCE } from './counts';
import { tune } from './settings';
import { lengthValue, symbolOf } from './tokens';

/** Below a cost lie bits for the length that was chosen, so that one comparison settles both. */
export const CHOICE_BITS: u32 = 9;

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
    setSymbolCost(symbol, symbol < 256 ? literal : symbol < FIRST_DISTANCE ? tune(12) * ONE_BIT : 5 * ONE_BIT);
  }
  listLengthCosts();
}

function learnAlphabet(first: u32, size: u32, codeShare: u32): void {
  let total: u32 = 1;
  for (let symbol = first; symbol < first + size; symbol++) total += load<u32>(symbol << 2, COUNTS);
  const unseen = log2(total) + tune(13);
  for (let symbol = first; symbol < first + size; symbol++) {
    const count = load<u32>(symbol << 2, COUNTS);
    const length = <u32>load<u8>(symbol, LENGTHS) * ONE_BIT;
    const ideal = count === 0 ? unseen : max(log2(total) - log2(count), ONE_BIT);
    const blended = length === 0 ? ideal : (length * codeShare + ideal * (ONE_BIT - codeShare)) >> FRACTION_BITS;
    setSymbolCost(symbol, blended);
  }
}

/**
 * Takes the costs from the block that was priced last. They lie between each symbol's information content,
 * which lets the code still change, and its codeword's length, which is what it will really cost:
 * `codeShare` of the way, where ONE_BIT is all of it.
 */
export function learnCosts(codeShare: u32): void {
  learnAlphabet(0, LITLEN_SYMBOLS, codeShare);
  learnAlphabet(FIRST_DISTANCE, DISTANCE_SYMBOLS, codeShare);
  listLengthCosts();
}
