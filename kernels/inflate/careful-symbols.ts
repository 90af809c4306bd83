// Decodes one symbol at a time, with every check. This is the whole decoder of a Huffman-coded block;
// fast-symbols.ts only takes over where the ends of the buffers are far and the symbols ordinary.
import { peekBits } from '../shared/bits';
import { END_OF_BLOCK } from '../shared/rfc1951';
import { copyMatch } from './copy-match';
import { Cursor, isPastEnd } from './cursor';
import { BAD_DISTANCE, BAD_LITLEN, DONE, GO_ON, OUT_OF_INPUT, TOO_FAR_BACK, WINDOW } from './layout';
import {
  bitsOf,
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  INVALID_VALUE,
  LENGTH_BIAS,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  lookUp,
  numberValue,
} from './tables';

/** The distance of the last match. */
export let lastDistance: u32 = 0;

/** Reads a codeword and its extra bits, and gives the number they stand for. */
function readNumber(table: usize, rootBits: u32): u32 {
  const bits = <u32>peekBits(Cursor.position);
  const entry = lookUp(table, rootBits, bits);
  Cursor.position += bitsOf(entry);
  return numberValue(entry, bits);
}

/** Decodes a literal or a match, or gives DONE at the end of the block. */
export function decodeSymbol(): u32 {
  const value = readNumber(LITLEN_TABLE, LITLEN_ROOT_BITS);
  if (isPastEnd()) return OUT_OF_INPUT;
  if (value === INVALID_VALUE) return BAD_LITLEN;
  if (value === END_OF_BLOCK) return DONE;
  if (value < END_OF_BLOCK) {
    store<u8>(Cursor.out++, value);
    return GO_ON;
  }

  const distance = readNumber(DISTANCE_TABLE, DISTANCE_ROOT_BITS);
  if (isPastEnd()) return OUT_OF_INPUT;
  if (distance === INVALID_VALUE) return BAD_DISTANCE;
  if (<usize>distance > Cursor.out - WINDOW) return TOO_FAR_BACK;
  const end = Cursor.out + value - LENGTH_BIAS;
  copyMatch(Cursor.out, end, distance);
  Cursor.out = end;
  lastDistance = distance;
  return GO_ON;
}
