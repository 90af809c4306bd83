// The hot loop of inflate. It leaves the end of a block, and anything wrong, to careful-symbols.ts.
import { END_OF_BLOCK, MIN_MATCH } from '../shared/rfc1951';
import { copyMatch } from './copy-match';
import { Cursor } from './cursor';
import { OUTPUT_LIMIT, WINDOW } from './layout';
import {
  BASE_SHIFT,
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  followLink,
  INVALID,
  LENGTH_BIAS,
  LINK,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  literalCountOf,
  numberValue,
  QUICK_LENGTH_SHIFT,
  QUICK_MATCH,
  SLOW,
} from './tables';

/** The buffer keeps the last two used bits at its bottom, so masking it gives an entry's offset at once. */
const KEPT: u32 = 2;
/** Two loads of eight bytes, the second up to seven further on, must lie within the input. */
const INPUT_MARGIN: u32 = 16;
/** Whole bytes are counted in, so a refill brings the count of bits to between 56 and 63. */
const WHOLE_BYTES: u32 = 56;

/** @inline */
function litlenEntry(buffer: u64): u32 {
  return load<u32>(<u32>buffer & (((1 << LITLEN_ROOT_BITS) - 1) << KEPT), LITLEN_TABLE);
}

/** @inline */
function distanceEntry(buffer: u64): u32 {
  return load<u32>(<u32>buffer & (((1 << DISTANCE_ROOT_BITS) - 1) << KEPT), DISTANCE_TABLE);
}

/** @inline */
function unused(buffer: u64): u32 {
  return <u32>buffer >> KEPT;
}

/**
 * Decodes for as long as it can. A refill leaves 62 sound bits, which is enough for a length (20), a
 * distance (28) and the look-up after them (11), so that look-up never waits for the next refill.
 */
export function decodeFast(): void {
  const inputLimit = (Cursor.end >> 3) - INPUT_MARGIN;
  let at = (Cursor.position - KEPT) >> 3;
  let out = Cursor.out;
  let buffer = load<u64>(at) >> ((Cursor.position - KEPT) & 7);
  // Only the low six bits of the count matter, so whole entries are subtracted from it.
  let count = WHOLE_BYTES - ((Cursor.position - KEPT) & 7);
  at += WHOLE_BYTES >> 3;
  let entry = litlenEntry(buffer);

  while (at < inputLimit && out < OUTPUT_LIMIT) {
    buffer |= load<u64>(at) << count;
    at += (~count & WHOLE_BYTES) >> 3;
    count |= WHOLE_BYTES;

    let length: u32;
    if (entry & QUICK_MATCH) {
      store<u8>(out, entry >> BASE_SHIFT);
      length = (entry >> QUICK_LENGTH_SHIFT) + MIN_MATCH;
    } else if (!(entry & SLOW)) {
      store<u16>(out, entry >> BASE_SHIFT);
      out += literalCountOf(entry);
      buffer >>= entry;
      count -= entry;
      entry = litlenEntry(buffer);
      continue;
    } else {
      if (entry & LINK) entry = followLink(LITLEN_TABLE, LITLEN_ROOT_BITS, entry, unused(buffer));
      const value = numberValue(entry, unused(buffer));
      if (value === END_OF_BLOCK || entry & INVALID) break;
      if (value < END_OF_BLOCK) {
        store<u8>(out++, value);
        buffer >>= entry;
        count -= entry;
        entry = litlenEntry(buffer);
        continue;
      }
      length = value - LENGTH_BIAS;
      // From here on it is like a quick match with no literal.
      entry &= 0xff;
    }

    buffer >>= entry;
    let second = distanceEntry(buffer);
    if (second & SLOW) {
      if (second & LINK) second = followLink(DISTANCE_TABLE, DISTANCE_ROOT_BITS, second, unused(buffer));
      if (second & INVALID) break;
    }
    const distance = numberValue(second, unused(buffer));
    const start = out + literalCountOf(entry);
    if (distance > start - WINDOW) break;
    buffer >>= second;
    count -= entry + second;
    entry = litlenEntry(buffer);
    out = start + length;
    copyMatch(start, out, distance);
  }

  Cursor.position = (at << 3) - (count & 63) + KEPT;
  Cursor.out = out;
}
