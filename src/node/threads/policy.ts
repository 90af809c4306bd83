// When threads gain. A worker takes time to start, and each byte is copied to it and back.
import { availableParallelism } from 'node:os';
import { checkInteger } from '../../core/arguments.ts';
import type { Workload } from '../../core/threads.ts';

/** Beyond any machine that one reader and one writer could keep busy. */
export const MAX_THREADS = 256;

/** Above this speed copying costs as much as coding, so threads are used only if they were asked for. */
const LIGHT_SPEED = 400;
/** Below this a block takes seconds, so even a single thread is a worker, and signals and timers stay prompt. */
const HEAVY_SPEED = 3;

export interface ThreadOptions {
  /** The most threads that code at once. By default one a core, where that gains. */
  threads?: number;
}

export interface JobOptions extends ThreadOptions {
  /** The input's, if it is known. */
  size?: number;
}

export function threadCount({ threads }: ThreadOptions): number {
  if (threads === undefined) return Math.min(availableParallelism(), MAX_THREADS);
  return checkInteger('threads', threads, 1, MAX_THREADS);
}

/** Whether workers could gain at all. If not, a job is best left to the plain codec. */
export function mayGain({ speed, worthwhile }: Workload, options: JobOptions): boolean {
  if (options.size !== undefined && options.size < worthwhile) return false;
  if (speed > LIGHT_SPEED && options.threads === undefined) return false;
  return speed < HEAVY_SPEED || threadCount(options) > 1;
}

/** Whether they gain by now. An input of unknown size has to prove large, with `seen` bytes. */
export function gains(workload: Workload, options: JobOptions, seen: number): boolean {
  return mayGain(workload, { ...options, size: Math.max(options.size ?? 0, seen) });
}
