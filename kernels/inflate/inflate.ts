import { DYNAMIC, FIXED } from '../shared/rfc1951';
import { Tables } from './block-codes';
import { BETWEEN_BLOCKS, Block, step } from './blocks';
import { Cursor } from './cursor';
import { decodeFast } from './fast-symbols';
import { GO_ON, OUTPUT_FULL, OUTPUT_LIMIT } from './layout';
import { buildPairTable, MAX_PAIR_BITS } from './pair-table';

/** A table of pairs pays if about 2^this bits of input are left for each of its entries. */
const INPUT_PER_PAIR_BITS: i32 = 3;

/**
 * Decodes until the input runs out, the output is full, the stream ends or something is wrong. If it
 * `stopsAtBlocks`, it also gives GO_ON between two blocks.
 */
export function inflate(stopsAtBlocks: bool): u32 {
  let result = GO_ON;
  while (result === GO_ON) {
    const pairBits = min<i32>(31 - clz(Cursor.end - Cursor.position) - INPUT_PER_PAIR_BITS, MAX_PAIR_BITS);
    if ((Block.type === FIXED || Block.type === DYNAMIC) && pairBits > 0) {
      if (pairBits > Tables.pairBits) {
        buildPairTable(pairBits);
        Tables.pairBits = pairBits;
      }
      decodeFast(Tables.pairBits);
    }
    result = Cursor.out < OUTPUT_LIMIT ? step() : OUTPUT_FULL;
    if (stopsAtBlocks && Block.type === BETWEEN_BLOCKS) break;
  }
  return result;
}
