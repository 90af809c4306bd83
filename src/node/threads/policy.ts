// When threads gain. A worker takes time to start, and each byte is copied to it and back.
import type { DeflateSettings } from '../../formats/gzip/deflate-settings.ts';
import { PIECE_SIZE } from '../../formats/gzip/deflater.ts';
import { METHODS } from '../../formats/huf/methods/list.ts';
import type { Method } from '../../formats/huf/methods/method.ts';
import { type ThreadOptions, threadCount } from '../thread-count.ts';

const MIB = 2 ** 20;

/** What a kind of work costs. */
export interface Workload {
  /** The content of one task: enough to dwarf the cost of a message. */
  taskLength: number;
  /** The input from which workers repay their start. */
  worthwhile: number;
  /** Copying costs as much as coding, so threads are used only if they were asked for. */
  isLight?: boolean;
  /** A block takes seconds, so even a single thread is a worker, and signals and timers stay prompt. */
  isHeavy?: boolean;
}

export const INFLATING: Workload = { taskLength: 2 * MIB, worthwhile: 16 * MIB, isLight: true };

export function deflating({ level }: DeflateSettings): Workload {
  if (level >= 10) return { taskLength: PIECE_SIZE, worthwhile: 2 * PIECE_SIZE };
  // With tasks a third this long, two threads gained a tenth less.
  return { taskLength: 12 * PIECE_SIZE, worthwhile: 8 * MIB, isLight: level === 0 };
}

export function coding(method: Method): Workload {
  if (method === METHODS.predict)
    return { taskLength: method.blockSize, worthwhile: MIB / 16, isHeavy: true };
  if (method === METHODS.huffman) return { taskLength: 2 * MIB, worthwhile: 8 * MIB, isLight: true };
  return { taskLength: method.blockSize, worthwhile: 3 * MIB };
}

export interface JobOptions extends ThreadOptions {
  /** The input's, if it is known. */
  size?: number;
}

/** Whether workers could gain at all. If not, a job is best left to the plain codec. */
export function mayGain(workload: Workload, options: JobOptions): boolean {
  if (options.size !== undefined && options.size < workload.worthwhile) return false;
  if (workload.isLight && options.threads === undefined) return false;
  return workload.isHeavy === true || threadCount(options) > 1;
}

/** Whether they gain by now. An input of unknown size has to prove large, with `seen` bytes. */
export function gains(workload: Workload, options: JobOptions, seen: number): boolean {
  return mayGain(workload, { ...options, size: Math.max(options.size ?? 0, seen) });
}
