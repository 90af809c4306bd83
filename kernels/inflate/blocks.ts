// A DEFLATE stream as a row of blocks (RFC 1951, 3.2.3), resumable between any two symbols.
import { DYNAMIC, FIXED, STORED } from '../shared/rfc1951';
import { readDynamicCodes, useFixedCodes } from './block-codes';
import { decodeSymbol } from './careful-symbols';
import { Cursor, isPastEnd, readBits } from './cursor';
import { BAD_BLOCK_TYPE, BAD_STORED_LENGTH, DONE, GO_ON, OUT_OF_INPUT, OUTPUT_LIMIT } from './layout';

export const BETWEEN_BLOCKS: u32 = 3;

export class Block {
  static type: u32 = BETWEEN_BLOCKS;
  static isLast: bool = false;
  /** In a stored block, the bytes still to copy. */
  static storedLeft: u32 = 0;
  /**
   * The last bit address where the decoder was surely in step, or 0: after a dynamic header or stored bytes.
   * Damaged symbols decode as well as any, and may run on over the next block's header.
   */
  static inStepAt: u32 = 0;
}

function readBlockHeader(): u32 {
  const isLast = readBits(1) !== 0;
  const type = readBits(2);
  let result = GO_ON;
  if (isPastEnd()) return OUT_OF_INPUT;
  if (type === STORED) {
    Cursor.position = (Cursor.position + 7) & ~7;
    Block.storedLeft = readBits(16);
    if ((readBits(16) ^ Block.storedLeft) !== 0xffff) result = BAD_STORED_LENGTH;
  } else if (type === FIXED) useFixedCodes();
  else result = type === DYNAMIC ? readDynamicCodes() : BAD_BLOCK_TYPE;

  if (isPastEnd()) return OUT_OF_INPUT;
  if (result === GO_ON) {
    Block.type = type;
    Block.isLast = isLast;
    if (type !== FIXED) Block.inStepAt = Cursor.position;
  }
  return result;
}

function copyStored(): u32 {
  if (Block.storedLeft === 0) return DONE;
  const count = min(
    Block.storedLeft,
    min<u32>((Cursor.end - Cursor.position) >> 3, OUTPUT_LIMIT - Cursor.out),
  );
  memory.copy(Cursor.out, Cursor.position >> 3, count);
  Cursor.position += count << 3;
  Block.inStepAt = Cursor.position;
  Cursor.out += count;
  Block.storedLeft -= count;
  return count === 0 ? OUT_OF_INPUT : GO_ON;
}

/**
 * Takes one step: a block's header, a symbol, or a stretch of stored bytes. The output must have room.
 * A step that cannot be completed is not begun, so after a fault the cursor shows where it lies.
 */
export function step(): u32 {
  const start = Cursor.position;
  const result =
    Block.type === BETWEEN_BLOCKS ? readBlockHeader() : Block.type === STORED ? copyStored() : decodeSymbol();
  if (result === DONE) {
    Block.type = BETWEEN_BLOCKS;
    return Block.isLast ? DONE : GO_ON;
  }
  if (result !== GO_ON) Cursor.position = start;
  return result;
}
