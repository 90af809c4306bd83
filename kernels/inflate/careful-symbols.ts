// Decodes one symbol at a time, with every check. This is the whole decoder of a Huffman-coded block;
// fast-symbols.ts only takes over where the ends of the buffers are far and the symbols ordinary.
import { lowBits, peekBits } from '../shared/bits';
import { END_OF_BLOCK, MIN_MATCH } from '../shared/rfc1951';
import { copyMatch } from './copy-match';
import { Cursor, isPastEnd } from './cursor';
import { BAD_DISTANCE, BAD_LITLEN, DONE, GO_ON, LENGTHS, OUT_OF_INPUT, TOO_FAR_BACK, WINDOW } from './layout';
import {
  BASE_SHIFT,
  bitsOf,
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
  SLOW,
} from './tables';

/** The distance of the last match. */
export let lastDistance: u32 = 0;

/** Reads a codeword and its extra bits, and gives the number they stand for, or −1 if they must not occur. */
function readNumber(table: usize, rootBits: u32): i32 {
  const bits = <u32>peekBits(Cursor.position);
  let entry = load<u32>(table + (lowBits(bits, rootBits) << 2));
  if (table === LITLEN_TABLE && !(entry & SLOW)) {
    // Of a pair, take the literal alone: the input may end within the other half.
    const literal = (entry >> BASE_SHIFT) & 0xff;
    const isLiteral = literalCountOf(entry) !== 0;
    Cursor.position += isLiteral ? load<u8>(literal, LENGTHS) : bitsOf(entry);
    return isLiteral ? literal : LENGTH_BIAS + MIN_MATCH + (entry >> QUICK_LENGTH_SHIFT);
  }
  if (entry & LINK) entry = followLink(table, rootBits, entry, bits);
  Cursor.position += bitsOf(entry);
  return entry & INVALID ? -1 : numberValue(entry, bits);
}

/** Decodes a literal or a match, or gives DONE at the end of the block. */
export function decodeSymbol(): u32 {
  const value = readNumber(LITLEN_TABLE, LITLEN_ROOT_BITS);
  if (isPastEnd()) return OUT_OF_INPUT;
  if (value < 0) return BAD_LITLEN;
  if (value === END_OF_BLOCK) return DONE;
  if (value < <i32>END_OF_BLOCK) {
    store<u8>(Cursor.out++, value);
    return GO_ON;
  }

  const distance = readNumber(DISTANCE_TABLE, DISTANCE_ROOT_BITS);
  if (isPastEnd()) return OUT_OF_INPUT;
  if (distance < 0) return BAD_DISTANCE;
  if (<usize>distance > Cursor.out - WINDOW) return TOO_FAR_BACK;
  const end = Cursor.out + value - LENGTH_BIAS;
  copyMatch(Cursor.out, end, distance);
  Cursor.out = end;
  lastDistance = distance;
  return GO_ON;
}
