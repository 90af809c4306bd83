// Large buffers that are used again and again. The system clears fresh memory page by page, which costs more than
// the fastest decoders do.
import { setTimeout } from 'node:timers';
import type { Bytes } from '../core/bytes.ts';
import { MIB } from '../core/threads.ts';

/** Sizes are rounded up to this, so that a buffer fits the next task too. Pages that are never touched cost nothing. */
const STEP = 4 * MIB;
const MAX_SPARES = 32;
/** Spare buffers are let go after this long without use. */
const IDLE_MILLISECONDS = 5000;

const spares: ArrayBuffer[] = [];
const inUse = new WeakSet<ArrayBufferLike>();
const handedOver = new WeakSet<Uint8Array>();
let idleTimer: NodeJS.Timeout | undefined;

/** It holds what its last user left. */
export function takeBuffer(length: number): Bytes {
  const index = spares.findLastIndex(({ byteLength }) => byteLength >= length);
  const buffer =
    index === -1 ? new ArrayBuffer(STEP * Math.ceil((length + 1) / STEP)) : spares.splice(index, 1)[0];
  inUse.add(buffer);
  return new Uint8Array(buffer, 0, length);
}

/** A buffer for a result of unknown length. */
export const takeRoom = (): Bytes => new Uint8Array(takeBuffer(0).buffer);

/** Whether the bytes are in one of these buffers, which nothing else uses, so that it can move to a worker. */
export const isInOwnBuffer = (bytes: Uint8Array): boolean => inUse.has(bytes.buffer);

/** Nothing may use the buffer afterwards. */
export function giveBack(buffer: ArrayBuffer): void {
  inUse.delete(buffer);
  if (buffer.byteLength > 0 && spares.length < MAX_SPARES) spares.push(buffer);
  idleTimer = idleTimer?.refresh() ?? setTimeout(() => spares.splice(0), IDLE_MILLISECONDS).unref();
}

/** Marks a chunk as the only user of its buffer, so that `release` can take that back. */
export function handOver(chunk: Bytes): Bytes {
  handedOver.add(chunk);
  return chunk;
}

/** A sink calls this for any chunk that it has finished with. */
export function release(chunk: Uint8Array): void {
  if (handedOver.delete(chunk)) giveBack(chunk.buffer as ArrayBuffer);
}
