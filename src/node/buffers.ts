// Large buffers that are used again and again. The system clears fresh memory page by page, which costs more than
// the fastest decoders do.
import { setTimeout } from 'node:timers';
import type { Bytes } from '../core/bytes.ts';
import { MIB } from '../core/tasks/threads.ts';

/** Sizes are rounded up to this, so that a buffer fits the next task too. Pages that are never touched cost nothing. */
const STEP = 4 * MIB;
const MAX_SPARES = 32;
/** Spare buffers are let go this often, so that a burst of work does not hold memory for good. */
const KEEP_MILLISECONDS = 5000;
/** A result this small is copied out of its room, or thousands of waiting calls would each hold a large buffer. */
const SMALL_SIZE = 0x2_0000;

const spares: ArrayBuffer[] = [];
const inUse = new WeakSet<ArrayBufferLike>();
const handedOver = new WeakSet<Uint8Array>();
let timer: NodeJS.Timeout | undefined;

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

/** Whether the bytes are in one of these buffers, which nothing else uses. A task that is given such bytes owns their buffer. */
export const isInOwnBuffer = (bytes: Uint8Array): boolean => inUse.has(bytes.buffer);

/** Nothing may use the buffer afterwards. */
export function giveBack(buffer: ArrayBuffer): void {
  inUse.delete(buffer);
  if (buffer.byteLength > 0 && spares.length < MAX_SPARES) spares.push(buffer);
  if (timer) return;
  timer = setTimeout(() => {
    spares.length = 0;
    timer = undefined;
  }, KEEP_MILLISECONDS).unref();
}

/**
 * What was made in `room`, as a chunk for `release`. The room is given back at once if the bytes are few, or if they did
 * not fit and so lie elsewhere.
 */
export function handOver(bytes: Bytes, room: ArrayBuffer): Bytes {
  if (bytes.buffer === room && bytes.length >= SMALL_SIZE) {
    inUse.delete(room);
    handedOver.add(bytes);
    return bytes;
  }
  const own = bytes.buffer === room ? bytes.slice() : bytes;
  giveBack(room);
  return own;
}

/** Its last user calls this for any chunk, so that a buffer that was handed over is used again. */
export function release(chunk: Uint8Array): void {
  if (handedOver.delete(chunk)) giveBack(chunk.buffer as ArrayBuffer);
}

/** The same bytes for a caller of the library, who must never see a buffer that held other work's data. */
export function toKeep(chunk: Uint8Array): Uint8Array {
  if (!handedOver.has(chunk)) return chunk;
  const copy = chunk.slice();
  release(chunk);
  return copy;
}
