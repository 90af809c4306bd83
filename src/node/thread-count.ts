import { availableParallelism } from 'node:os';
import { checkInteger } from '../core/arguments.ts';

/** Beyond any machine that one reader and one writer could keep busy. */
export const MAX_THREADS = 256;

export interface ThreadOptions {
  /** The most threads that code at once. By default one a core, where that gains. */
  threads?: number;
}

export function threadCount({ threads }: ThreadOptions): number {
  if (threads === undefined) return Math.min(availableParallelism(), MAX_THREADS);
  return checkInteger('threads', threads, 1, MAX_THREADS);
}
