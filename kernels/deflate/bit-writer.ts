import { PIECE_SIZE } from './window';

/** No block is longer than it would be if stored, which adds a few bytes; there are at most 512 blocks. */
const OUTPUT_SIZE: u32 = PIECE_SIZE + 4096;
export const OUTPUT = memory.data(OUTPUT_SIZE, 64);

export class Writer {
  static out: usize = 0;
  /** Fewer than eight bits that belong in the byte at `out`. */
  static pending: u32 = 0;
  static pendingCount: u32 = 0;
}

/** At most 24 bits, lowest first. */
export function writeBits(bits: u32, count: u32): void {
  const all = Writer.pending | (bits << Writer.pendingCount);
  const total = Writer.pendingCount + count;
  store<u32>(Writer.out, all);
  Writer.out += total >> 3;
  Writer.pending = all >> (total & ~7);
  Writer.pendingCount = total & 7;
}

export function padToByte(): void {
  writeBits(0, -Writer.pendingCount & 7);
}
