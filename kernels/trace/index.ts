// Inflate a step at a time, noting what each step cost. It is a module of its own, built on the careful
// half of the decoder, so that the ordinary decoder carries none of it.
import { BETWEEN_BLOCKS, Block, step } from '../inflate/blocks';
import { lastDistance } from '../inflate/careful-symbols';
import { Cursor } from '../inflate/cursor';
import { GO_ON, OUTPUT_FULL, OUTPUT_LIMIT, OUTPUT_REACH, WINDOW } from '../inflate/layout';
import { MIN_MATCH, STORED } from '../shared/rfc1951';

export { INPUT, INPUT_SIZE, LENGTHS, WINDOW } from '../inflate/layout';
export { begin, bitsRead, feed, outputEnd } from '../inflate/stream';

const CAPACITY: u32 = OUTPUT_LIMIT - WINDOW + OUTPUT_REACH;
/** Shares of a match are multiples of 2^−16, which floats hold and add up without rounding. */
const SHARES_PER_BIT: u32 = 1 << 16;

// For the output of the last call: a 32-bit float for each byte, and where each match begins in it, its
// length and its distance.
export const COSTS = memory.data(CAPACITY * 4 + 16, 16);
export const MATCH_OFFSETS = memory.data((CAPACITY / MIN_MATCH + 1) * 4, 16);
export const MATCH_LENGTHS = memory.data((CAPACITY / MIN_MATCH + 1) * 2, 16);
export const MATCH_DISTANCES = memory.data((CAPACITY / MIN_MATCH + 1) * 2, 16);

let matches: u32 = 0;
let literals: u32 = 0;
let literalBits: u32 = 0;
let matchBits: u32 = 0;

export function matchCount(): u32 {
  return matches;
}

export function literalCount(): u32 {
  return literals;
}

export function literalCost(): u32 {
  return literalBits;
}

export function matchCost(): u32 {
  return matchBits;
}

/** 3 between blocks. */
export function blockType(): u32 {
  return Block.type;
}

export function isLastBlock(): bool {
  return Block.isLast;
}

/** Shares `bits` among `length` bytes. The first takes what does not divide. @inline */
function share(offset: u32, length: u32, bits: u32): void {
  const total = <u64>bits * SHARES_PER_BIT;
  const each = total / length;
  const costs = f32x4.splat(<f32>each / <f32>SHARES_PER_BIT);
  for (let at = offset; at < offset + length; at += 4) v128.store(at << 2, costs, COSTS);
  store<f32>(offset << 2, <f32>(total - each * (length - 1)) / <f32>SHARES_PER_BIT, COSTS);
}

/** As `inflate`, but it also stops, with GO_ON, after a block's header and after its end. */
export function trace(): u32 {
  const first = Cursor.out;
  matches = literals = literalBits = matchBits = 0;
  while (Cursor.out < OUTPUT_LIMIT) {
    const type = Block.type;
    const position = Cursor.position;
    const offset: u32 = Cursor.out - first;
    const result = step();
    if (result !== GO_ON || type === BETWEEN_BLOCKS || Block.type === BETWEEN_BLOCKS) return result;

    const length = <u32>(Cursor.out - first) - offset;
    const bits = Cursor.position - position;
    share(offset, length, bits);
    if (length === 1 || type === STORED) {
      literals += length;
      literalBits += bits;
    } else {
      store<u32>(matches << 2, offset, MATCH_OFFSETS);
      store<u16>(matches << 1, length, MATCH_LENGTHS);
      store<u16>(matches << 1, lastDistance, MATCH_DISTANCES);
      matches++;
      matchBits += bits;
    }
  }
  return OUTPUT_FULL;
}
