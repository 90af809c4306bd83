// A context is a summary of the data so far that may say something about the next byte.
import { tree } from '../tree/byte-tree';
import { mix } from './hash';
import { CONTEXT_COUNT } from './list';

const HASHES = memory.data(CONTEXT_COUNT * 4, 16);

/** Two more summaries, of a byte each, which choose weights in the mixer. */
export class Situation {
  static first: u32 = 0;
  static second: u32 = 0;
  /** What goes with the match's expected byte in its context. */
  static detail: u32 = 0;
}

/** @inline */
export function contextHash(context: u32): u32 {
  return load<u32>(HASHES + (context << 2));
}

/** Each tree numbers its questions in its own way, so it has its own hashes. @inline */
export function setContext(context: u32, first: u32, second: u32): void {
  store<u32>(HASHES + (context << 2), mix(mix(tree, first), second));
}

/** The byte `distance` before `at`. @inline */
export function back(at: usize, distance: u32): u32 {
  return load<u8>(at - distance);
}
