import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const PIECE = 16 << 20;
const PIECES = 32;

/** Stays at the top of the heap, so that the warm pages below it are not given back to the system. */
let pin: Uint8Array | undefined;

/**
 * Gives the allocator memory that has been touched, as it has in a process that has run for a while.
 * On a virtual machine the first touch of a page can cost more than decoding into it, and which
 * contender gets fresh pages is chance.
 */
export function warmAllocator(): void {
  if (pin) return;
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  const release = (): void => {
    // Buffers are freed in the background after one collection, and for certain by the next.
    collect();
    collect();
  };
  // glibc maps large buffers anew each time, until one of that size has been freed.
  new Uint8Array(PIECE + (PIECE >> 1)).fill(1);
  release();
  const pieces = Array.from({ length: PIECES }, () => new Uint8Array(PIECE).fill(1));
  pin = pieces.pop();
  pieces.length = 0;
  release();
}
