import { DYNAMIC, FIXED } from '../shared/rfc1951';
import { Tables } from './block-codes';
import { Block, step } from './blocks';
import { Cursor } from './cursor';
import { decodeFast } from './fast-symbols';
import { GO_ON, OUTPUT_FULL, OUTPUT_LIMIT } from './layout';
import { pairUpLiterals } from './tables';

/** With less input than this left, the fast loop would stop at once. */
const FAST_FROM_BITS: u32 = 24 * 8;
/** With less than this, pairing takes longer than it saves. */
const PAIR_FROM_BITS: u32 = 4096 * 8;

/** Decodes until the input runs out, the output is full, the stream ends or something is wrong. */
export function inflate(): u32 {
  let result = GO_ON;
  while (result === GO_ON) {
    const bitsLeft = Cursor.end - Cursor.position;
    if ((Block.type === FIXED || Block.type === DYNAMIC) && bitsLeft >= FAST_FROM_BITS) {
      if (Block.type === DYNAMIC && !Tables.arePaired && bitsLeft >= PAIR_FROM_BITS) {
        pairUpLiterals();
        Tables.arePaired = true;
      }
      decodeFast();
    }
    result = Cursor.out < OUTPUT_LIMIT ? step() : OUTPUT_FULL;
  }
  return result;
}
