// A task's bytes move to a worker in one of these buffers, which comes back with the result.
import type { Bytes } from '../../core/bytes.ts';

/** Fresh memory for each task would cost more than a copy into it. */
const spares: ArrayBuffer[] = [];
const handedOut = new WeakSet<ArrayBufferLike>();

export function taskBuffer(length: number): Bytes {
  const spare = spares.pop();
  // Tasks differ in size, so a new buffer has room to spare.
  const buffer = spare && spare.byteLength >= length ? spare : new ArrayBuffer(2 * length + 1);
  handedOut.add(buffer);
  return new Uint8Array(buffer, 0, length);
}

export function isInTaskBuffer(bytes: Uint8Array): boolean {
  return handedOut.has(bytes.buffer);
}

/** The same bytes where they can move to a worker. They are copied only if they are not there yet. */
export function inTaskBuffer(bytes: Uint8Array): Uint8Array {
  if (isInTaskBuffer(bytes)) return bytes;
  const copy = taskBuffer(bytes.length);
  copy.set(bytes);
  return copy;
}

export function keepSpare(buffer: ArrayBuffer): void {
  spares.push(buffer);
}

export function dropSpares(): void {
  spares.length = 0;
}
