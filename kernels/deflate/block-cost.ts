// The exact size of the block in COUNTS in each of DEFLATE's three forms.
import {
  DISTANCE_SYMBOLS,
  DYNAMIC,
  distanceExtraBits,
  FIRST_LENGTH_SYMBOL,
  FIXED,
  LITLEN_SYMBOLS,
  lengthExtraBits,
  MAX_CODE_LENGTH,
  STORED,
  writeFixedLengths,
} from '../shared/rfc1951';
import { ALL_SYMBOLS, COUNTS, countBlock, DISTANCE_COUNTS, FIRST_DISTANCE, inputAtStep } from './counts';
import { buildFullCode, planHeader } from './dynamic-header';
import { FIXED_ONLY, Settings } from './settings';

export const MAX_STORED_SIZE: u32 = 0xffff;
export const BLOCK_HEADER_BITS: u32 = 3;

/** The code lengths of the block that was priced last. */
export const LENGTHS = memory.data(ALL_SYMBOLS, 16);
/** The form in which it is shortest. */
export let bestType: u32 = STORED;

const FIXED_LENGTHS = memory.data(ALL_SYMBOLS, 16);
export const EXTRA_BITS = memory.data(ALL_SYMBOLS, 16);

function listFixedCosts(): void {
  writeFixedLengths(FIXED_LENGTHS);
  for (let symbol = FIRST_LENGTH_SYMBOL; symbol < LITLEN_SYMBOLS; symbol++)
    store<u8>(symbol, lengthExtraBits(symbol), EXTRA_BITS);
  for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++)
    store<u8>(FIRST_DISTANCE + symbol, distanceExtraBits(symbol), EXTRA_BITS);
}
listFixedCosts();

/** The sum of count × bits over all symbols. */
function weigh(bitsBySymbol: usize): u32 {
  if (ASC_FEATURE_SIMD) {
    let sums = i32x4.splat(0);
    for (let symbol: u32 = 0; symbol < ALL_SYMBOLS; symbol += 4) {
      const bits = i32x4.extend_low_i16x8_u(v128.load8x8_u(bitsBySymbol + symbol));
      sums = i32x4.add(sums, i32x4.mul(v128.load(symbol << 2, COUNTS), bits));
    }
    sums = i32x4.add(sums, v128.shuffle<u32>(sums, sums, 2, 3, 0, 1));
    return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  }
  let sum: u32 = 0;
  for (let symbol: u32 = 0; symbol < ALL_SYMBOLS; symbol++)
    sum += load<u32>(symbol << 2, COUNTS) * load<u8>(bitsBySymbol + symbol);
  return sum;
}

function storedBits(size: u32, bitOffset: u32): u32 {
  const padding = -(bitOffset + BLOCK_HEADER_BITS) & 7;
  const furtherBlocks = size === 0 ? 0 : (size - 1) / MAX_STORED_SIZE;
  return padding + 8 * (4 + size + 5 * furtherBlocks);
}

function dynamicBits(): u32 {
  memory.fill(LENGTHS, 0, ALL_SYMBOLS);
  const litlenBits = buildFullCode(COUNTS, LITLEN_SYMBOLS, MAX_CODE_LENGTH, LENGTHS);
  const distanceBits = buildFullCode(
    DISTANCE_COUNTS,
    DISTANCE_SYMBOLS,
    MAX_CODE_LENGTH,
    LENGTHS + FIRST_DISTANCE,
  );
  return litlenBits + distanceBits + planHeader(LENGTHS);
}

/** The bits of a block between two steps, begun `bitOffset` bits into a byte, in its shortest form. */
export function priceBlock(from: u32, to: u32, bitOffset: u32): u32 {
  countBlock(from, to);
  const extra = weigh(EXTRA_BITS);
  const stored = storedBits(inputAtStep(to) - inputAtStep(from), bitOffset);
  const fixed = weigh(FIXED_LENGTHS) + extra;
  const dynamic = Settings.strategy === FIXED_ONLY ? fixed : dynamicBits() + extra;
  if (fixed <= dynamic) memory.copy(LENGTHS, FIXED_LENGTHS, ALL_SYMBOLS);
  bestType = stored < min(fixed, dynamic) ? STORED : fixed <= dynamic ? FIXED : DYNAMIC;
  return BLOCK_HEADER_BITS + min(stored, min(fixed, dynamic));
}
