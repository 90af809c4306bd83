import { DYNAMIC, STORED } from '../shared/rfc1951';
import { padToByte, Writer, writeBits } from './bit-writer';
import { BLOCK_HEADER_BITS, bestType, MAX_STORED_SIZE, priceBlock } from './block-cost';
import { inputAtStep, tokenAtStep } from './counts';
import { writeHeader } from './dynamic-header';
import { writeTokens } from './write-tokens';

/** Writes the bytes as they are, in as many blocks as they need. With none, it writes one empty block. */
export function writeStored(at: usize, end: usize, isLast: bool): void {
  do {
    const size = min<u32>(end - at, MAX_STORED_SIZE);
    writeBits(u32(isLast && at + size === end) | (STORED << 1), BLOCK_HEADER_BITS);
    padToByte();
    writeBits(size, 16);
    writeBits(size ^ 0xffff, 16);
    memory.copy(Writer.out, at, size);
    Writer.out += size;
    at += size;
  } while (at < end);
}

/** Writes the tokens between two steps as a block of the shortest form. */
export function writeBlock(from: u32, to: u32, isLast: bool): void {
  priceBlock(from, to, Writer.pendingCount);
  if (bestType === STORED) {
    writeStored(inputAtStep(from), inputAtStep(to), isLast);
    return;
  }
  writeBits(u32(isLast) | (bestType << 1), BLOCK_HEADER_BITS);
  if (bestType === DYNAMIC) writeHeader();
  writeTokens(tokenAtStep(from), tokenAtStep(to));
}
