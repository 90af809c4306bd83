// The hot loop of inflate. It leaves the end of a block, and anything wrong, to careful-symbols.ts.
import { peekBits } from '../shared/bits';
import { END_OF_BLOCK } from '../shared/rfc1951';
import { copyMatch, copyShort } from './copy-match';
import { Cursor } from './cursor';
import { OUTPUT_LIMIT, WINDOW } from './layout';
import {
  DISTANCE_BASE,
  ENTRY_BITS,
  EXTRA_SHIFT,
  LENGTH,
  LITERAL_COUNT,
  LITERALS_OR_MASK,
  PAIR_TABLE,
  USED_BITS,
} from './pair-table';
import {
  bitsOf,
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  LENGTH_BIAS,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  lookUp,
  numberValue,
  UNUSUAL,
} from './tables';

/** The most bits of a match: a length takes 20 and a distance 28. */
const LONGEST_MATCH_BITS: u32 = 48;

/** At least 25 of the `bits` from `position`, after the first `count`. Plain JavaScript shifts 64 bits slowly. @inline */
function bitsAfter(bits: u64, position: u32, count: u32): u32 {
  if (ASC_FEATURE_SIMD) return <u32>(bits >> count);
  return load<u32>((position + count) >> 3) >> ((position + count) & 7);
}

/**
 * Decodes for as long as it can, with a table of pairs for `indexBits`. Input is read from ENTRY_BITS before
 * the cursor, so masking it gives an entry's offset at once. The bits of one load also reach through the next
 * index, so a look-up does not wait for the next load.
 */
export function decodeFast(indexBits: u32): void {
  const mask = ((1 << indexBits) - 1) << ENTRY_BITS;
  const limit = Cursor.end - LONGEST_MATCH_BITS - ENTRY_BITS;
  let position = Cursor.position - ENTRY_BITS;
  let out = Cursor.out;
  let entry = <u32>peekBits(position) & mask;

  while (true) {
    // Pairs, with no branch but the ways out.
    while (position <= limit) {
      const bits = ASC_FEATURE_SIMD ? peekBits(position) : 0;
      const used = <u32>load<u8>(entry, PAIR_TABLE + USED_BITS);
      if (used === 0) break;
      if (out >= OUTPUT_LIMIT) break;
      const either = <u32>load<u16>(entry, PAIR_TABLE + LITERALS_OR_MASK);
      store<u16>(out, either);
      const length = <u32>load<u8>(entry, PAIR_TABLE + LENGTH);
      const shift = <u32>load<u8>(entry, PAIR_TABLE + EXTRA_SHIFT);
      const extra = ASC_FEATURE_SIMD || length !== 0 ? bitsAfter(bits, position, shift) & either : 0;
      out += load<u8>(entry, PAIR_TABLE + LITERAL_COUNT);
      const from = out - extra - <i32>load<i16>(entry, PAIR_TABLE + DISTANCE_BASE);
      if (<i32>from < <i32>WINDOW) break;
      const end = out + length;
      entry = bitsAfter(bits, position, used) & mask;
      position += used;
      copyShort(out, end, from);
      out = end;
    }
    if (out >= OUTPUT_LIMIT) break;

    // Whatever the table of pairs lacks, a symbol at a time.
    let bits = peekBits(position);
    const first = lookUp(LITLEN_TABLE, LITLEN_ROOT_BITS, <u32>bits >> ENTRY_BITS);
    if (position > limit) break;
    const value = numberValue(first, <u32>bits >> ENTRY_BITS);
    bits >>= first;
    if (value < END_OF_BLOCK) {
      store<u8>(out++, value);
      position += bitsOf(first);
      entry = <u32>bits & mask;
      continue;
    }
    const second = lookUp(DISTANCE_TABLE, DISTANCE_ROOT_BITS, <u32>bits >> ENTRY_BITS);
    const distance = numberValue(second, <u32>bits >> ENTRY_BITS);
    if ((first | second) & UNUSUAL || distance > out - WINDOW) break;
    position += bitsOf(first + second);
    entry = <u32>peekBits(position) & mask;
    const end = out + value - LENGTH_BIAS;
    copyMatch(out, end, distance);
    out = end;
  }

  Cursor.position = position + ENTRY_BITS;
  Cursor.out = out;
}
