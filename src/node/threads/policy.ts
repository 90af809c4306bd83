// When threads gain. A worker takes time to start, and each byte is copied to it and back.
import { availableParallelism, totalmem } from 'node:os';
import { checkInteger } from '../../core/arguments.ts';
import { MIB, type Workload } from '../../core/tasks/threads.ts';

/** Beyond any machine that one reader and one writer could keep busy. */
export const MAX_THREADS = 256;

/**
 * Above this speed, reading, copying and writing cost as much as coding, and keep two cores busy with no worker at all.
 * So such work goes to workers only if more threads than that were asked for.
 */
const [LIGHT_SPEED, THREADS_OF_LIGHT_WORK] = [400, 2];
/** Below this one piece holds the event loop up for too long, so even a single thread is a worker. */
const SLOW_SPEED = 10;
/** A program keeps its workers, but the command starts them anew. Unless asked, it does so only for work that takes this long. */
const START_MICROSECONDS = 120_000;
/** What is left of a container's memory for the program itself, and what each worker takes of the rest. */
const RESERVED_MEMORY = 128 * MIB;
const WORKER_MEMORY = 64 * MIB;

/** One task at work and one in hand for each thread: none runs dry, and memory stays bounded. */
export const TASKS_A_THREAD = 2;

/** How many cores a call or a stream may use. The output does not depend on it. */
export interface ThreadOptions {
  /** The most threads that code at once. By default one a core, where that gains. */
  threads?: number;
}

export interface JobOptions extends ThreadOptions {
  /** The input's, if it is known. */
  size?: number;
  /** A stream uses workers for slow work alone. */
  isStream?: boolean;
}

export function checkThreads({ threads }: ThreadOptions): number | undefined {
  return threads === undefined ? undefined : checkInteger('threads', threads, 1, MAX_THREADS);
}

let isRefused = false;
let ownsProcess = false;
/** Asked once, as the answer is read from files. */
let machine: { cores: number; memory: number } | undefined;

/** Only the command calls this. No one else needs its event loop, so its own thread can code as a worker does. */
export function claimProcess(): void {
  ownsProcess = true;
}

/** A worker could not be started, so none is tried again. */
export function giveUpWorkers(): void {
  isRefused = true;
}

/** How many workers the process may have, if each needs this much `memory`. None where they are not allowed. */
export function poolSize(memory = WORKER_MEMORY): number {
  if (isRefused || process.permission?.has('worker') === false) return 0;
  try {
    machine ??= {
      cores: availableParallelism(),
      memory: Math.min(process.constrainedMemory?.() || Infinity, totalmem()),
    };
    return Math.max(
      1,
      Math.min(machine.cores, MAX_THREADS, Math.floor((machine.memory - RESERVED_MEMORY) / memory)),
    );
  } catch {
    // Deno says nothing of the machine without permission.
    return 0;
  }
}

/** How many workers a job may use at once, and whether the calling thread is one of its threads too. */
export function shareOut(workload: Workload, options: JobOptions): { mostWorkers: number; helps: boolean } {
  const threads = Math.min(options.threads ?? Infinity, poolSize(workload.memory));
  const helps = ownsProcess && !isSlow(workload) && threads > 1;
  return { mostWorkers: Math.max(1, threads - Number(helps)), helps };
}

export function isSlow({ speed }: Workload): boolean {
  return speed < SLOW_SPEED;
}

/** Whether workers could gain at all. If not, a job is best left to the plain codec. */
export function mayGain(workload: Workload, options: JobOptions): boolean {
  const { speed, worthwhile, memory } = workload;
  const { size = Infinity, threads, isStream } = options;
  // In a program, a worker is worth more than its start: it keeps the event loop free of 10 ms of work.
  const wouldBlock = !ownsProcess && (isSlow(workload) || workload.hasLongPieces);
  if (size < (wouldBlock ? speed * 10_000 : worthwhile)) return false;
  if (wouldBlock || isSlow(workload)) return poolSize(memory) > 0;
  if (isStream) return false;
  if (ownsProcess && threads === undefined && size < speed * START_MICROSECONDS) return false;
  if (speed > LIGHT_SPEED)
    return threads !== undefined && Math.min(threads, poolSize(memory)) > THREADS_OF_LIGHT_WORK;
  return Math.min(threads ?? Infinity, poolSize(memory)) > 1;
}

/** Whether they gain by now. An input of unknown size has to prove large, with `seen` bytes. */
export function gains(workload: Workload, options: JobOptions, seen: number): boolean {
  return mayGain(workload, { ...options, size: Math.max(options.size ?? 0, seen) });
}
