// The cheapest way from each place to the end of the piece, under given costs, worked out backwards.
import { MIN_MATCH } from '../../shared/rfc1951';
import { FIRST_DISTANCE } from '../counts';
import { lengthValue, literalToken, secondOf, spanOf, TOKENS, tokenValue } from '../tokens';
import { BUFFER, BUFFER_SIZE } from '../window';
import { matchesOf } from './all-matches';
import { CHOICE_BITS, LENGTH_COSTS, symbolCost } from './costs';

const CHOICE_MASK: u32 = (1 << CHOICE_BITS) - 1;
const LANES: u32 = 4;
/** Cutting a long match far short hardly ever pays, so of its longer lengths only the last few are tried. */
const ALL_LENGTHS_UP_TO: u32 = 18;
const LAST_LENGTHS: u32 = 8;
const NEVER: i32 = i32.MAX_VALUE;

/** The sums overflow, but only differences between nearby places are used, and those are right. */
const COSTS_TO_END = memory.data((BUFFER_SIZE + 2 * LANES) * 4, 64);
/** How many bytes the first step of that way covers. */
const CHOICES = memory.data(BUFFER_SIZE * 2, 64);
/** Read from the right place, this rules out the lanes beyond a match's length. */
const LANE_LIMITS = memory.data<i32>(
  [i32.MIN_VALUE, i32.MIN_VALUE, i32.MIN_VALUE, i32.MIN_VALUE, NEVER, NEVER, NEVER],
  16,
);

/** @inline */
function costSlot(at: usize): usize {
  return COSTS_TO_END + ((at - BUFFER) << 2);
}

/** Where the next four lengths to try begin. @inline */
function nextLengths(length: u32, longest: u32): u32 {
  length += LANES;
  return length > ALL_LENGTHS_UP_TO ? max(length, longest + 1 - LAST_LENGTHS) : length;
}

/** The least cost, over `base` and with its choice, of going on from `at` with a match. @inline */
function cheapestMatch(at: usize, base: u32): i32 {
  let least = i32x4.splat(NEVER);
  let length = MIN_MATCH;
  for (let match = matchesOf(at), end = matchesOf(at + 1); match < end; match += 4) {
    const token = load<u32>(match);
    const longest = spanOf(token);
    const fixed = i32x4.splat(symbolCost(FIRST_DISTANCE + secondOf(token)) - base);
    do {
      const onward = i32x4.add(v128.load(costSlot(at + length)), v128.load(length << 2, LENGTH_COSTS));
      const limits = v128.load((LANES - 1 - min(longest - length, LANES - 1)) << 2, LANE_LIMITS);
      least = i32x4.min_s(least, i32x4.max_s(i32x4.add(onward, fixed), limits));
      length = nextLengths(length, longest);
    } while (length <= longest);
    length = longest + 1;
  }
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2)), 0);
}

/** The same without vectors. It tries the very same lengths. @inline */
function cheapestMatchByLane(at: usize, base: u32): i32 {
  let least = NEVER;
  let length = MIN_MATCH;
  for (let match = matchesOf(at), end = matchesOf(at + 1); match < end; match += 4) {
    const longest = spanOf(load<u32>(match));
    const fixed = symbolCost(FIRST_DISTANCE + secondOf(load<u32>(match))) - base;
    for (; length <= longest; length = nextLengths(length, longest)) {
      for (let lane = length; lane < length + LANES && lane <= longest; lane++) {
        least = min(
          least,
          <i32>(load<u32>(costSlot(at + lane)) + load<u32>(lane << 2, LENGTH_COSTS) + fixed),
        );
      }
    }
    length = longest + 1;
  }
  return least;
}

export function startPaths(end: usize): void {
  memory.fill(costSlot(end), 0, 2 * LANES * 4);
}

/** Extends the cheapest ways, known from `end` on, back to `start`. */
export function extendPaths(start: usize, end: usize): void {
  let next = load<u32>(costSlot(end));
  for (let at = end - 1; at >= start; at--) {
    // Any nearby cost serves as a base. One from a few places on is ready sooner.
    const base = load<u32>(costSlot(at + LANES));
    const literal = <i32>(next - base + symbolCost(load<u8>(at)) + 1);
    const cheapest = <u32>(
      min(literal, ASC_FEATURE_SIMD ? cheapestMatch(at, base) : cheapestMatchByLane(at, base))
    );
    next = base + (cheapest & ~CHOICE_MASK);
    store<u32>(costSlot(at), next);
    store<u16>((at - BUFFER) << 1, cheapest & CHOICE_MASK, CHOICES);
  }
}

/** Writes the tokens of the cheapest way from `at`, and returns where they end. */
export function followPath(at: usize, end: usize): usize {
  let token = TOKENS;
  for (; at < end; token += 4) {
    const length = <u32>load<u16>((at - BUFFER) << 1, CHOICES);
    let item = literalToken(at);
    if (length > 1) {
      let match = matchesOf(at);
      while (spanOf(load<u32>(match)) < length) match += 4;
      item = load<u32>(match);
      item += lengthValue(length) - tokenValue(item);
    }
    store<u32>(token, item);
    at += length;
  }
  return token;
}
