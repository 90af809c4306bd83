// Where the decoder is in its input and its output.
import { lowBits, peekBits } from '../shared/bits';

export class Cursor {
  /** The bit address of the next input, and of its end. */
  static position: u32 = 0;
  static end: u32 = 0;
  /** The address of the next output. The history is all of the window before it. */
  static out: usize = 0;
}

/** Reads on even past the end. Whoever calls this asks `isPastEnd` before acting on what it read. */
export function readBits(count: u32): u32 {
  const bits = lowBits(<u32>peekBits(Cursor.position), count);
  Cursor.position += count;
  return bits;
}

/** @inline */
export function isPastEnd(): bool {
  return Cursor.position > Cursor.end;
}
