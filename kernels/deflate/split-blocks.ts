// Chooses where blocks end: cut where two codes would save most over one, and go on in both parts.
import { estimateBits } from '../shared/entropy';
import { FIXED_DISTANCE_SYMBOLS } from '../shared/rfc1951';
import { priceBlock } from './block-cost';
import {
  blockLiterals,
  blockMatches,
  COUNTS,
  countBlock,
  DISTANCE_COUNTS,
  FIRST_DISTANCE,
  MAX_STEPS,
} from './counts';
import { FIRST_OPTIMAL_LEVEL, Settings } from './settings';

/** About what one symbol takes in a block's header. */
const TABLE_BITS_PER_SYMBOL: u32 = 4;
/** How many cuts are tried before narrowing down. More seldom find a better one, and with fewer the range would not shrink. */
const TRIES: u32 = 5;
/** Where exact sizes decide, a cut that seems to lose less than this is still proposed. */
const DOUBT_BITS: u32 = 100;

/** The step at which each block ends, after a 0 for the start of the first. */
const BLOCK_ENDS = memory.data((MAX_STEPS + 1) * 4, 16);
let blockCount: u32 = 0;

/** The step at which block `index` begins, and the one before it ends. @inline */
export function blockStart(index: u32): u32 {
  return load<u32>(index << 2, BLOCK_ENDS);
}

/** Building the codes to check a cut gains next to nothing, so only the slowest levels do it. @inline */
function isExact(): bool {
  return Settings.level >= FIRST_OPTIMAL_LEVEL;
}

/** Extra bits are left out: no cut changes them. */
function estimateBlock(from: u32, to: u32): u32 {
  countBlock(from, to);
  return (
    estimateBits(COUNTS, FIRST_DISTANCE, blockLiterals + blockMatches, TABLE_BITS_PER_SYMBOL) +
    estimateBits(DISTANCE_COUNTS, FIXED_DISTANCE_SYMBOLS, blockMatches, TABLE_BITS_PER_SYMBOL)
  );
}

/** Tries a few cuts spread over the block, and then ever closer ones around the best. */
function bestCut(from: u32, to: u32): u32 {
  let best: u32 = 0;
  let leastBits = u32.MAX_VALUE;
  let low = from;
  let high = to;
  for (let stride: u32 = 0; stride !== 1; ) {
    stride = (high - low) / TRIES + 1;
    for (let cut = low + stride; cut < high; cut += stride) {
      const bits = cut === best ? leastBits : estimateBlock(from, cut) + estimateBlock(cut, to);
      if (bits >= leastBits) continue;
      leastBits = bits;
      best = cut;
    }
    low = best - stride;
    high = min(best + stride, high);
  }
  return leastBits < estimateBlock(from, to) + (isExact() ? DOUBT_BITS : 0) ? best : 0;
}

function split(from: u32, to: u32): void {
  let cut = to - from > 1 ? bestCut(from, to) : 0;
  if (cut !== 0 && isExact() && priceBlock(from, cut, 0) + priceBlock(cut, to, 0) >= priceBlock(from, to, 0))
    cut = 0;
  if (cut === 0) {
    store<u32>(++blockCount << 2, to, BLOCK_ENDS);
  } else {
    split(from, cut);
    split(cut, to);
  }
}

/** Returns the number of blocks. */
export function splitBlocks(steps: u32): u32 {
  blockCount = 0;
  split(0, steps);
  return blockCount;
}
