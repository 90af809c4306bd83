// The workers of the process. Loaded only when a job first needs one, so that small jobs do not pay for it.
import { fileURLToPath } from 'node:url';
import type { Worker } from 'node:worker_threads';
import workerpool from 'workerpool';
import type { Workload } from '../../core/threads.ts';
import { onAbort, throwIfAborted } from '../abort.ts';
import { isSlow, poolSize, TASKS_A_THREAD } from './policy.ts';
import { Semaphore } from './semaphore.ts';
import { dropSpares, inTaskBuffer, keepSpare } from './task-buffers.ts';
import type { Task, TaskResult } from './tasks.ts';

/** In the package, this module is a chunk one folder below dist/. */
const WORKER = new URL('../worker.js', import.meta.url);

/** Idle workers end after this, and give their memory back. */
const IDLE_MILLISECONDS = 5000;

let pool: ReturnType<typeof workerpool.pool> | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let tasksInPool = 0;
/** Tasks wait here and not in workerpool's own queue, which stalls when a worker dies. */
let workers: Semaphore | undefined;
/** Room for tasks in the pool, by the memory that they need. A task has no buffer until it has room. */
const rooms = new Map<number | undefined, Semaphore>();

function roomFor({ memory }: Workload): Semaphore {
  // Large tasks have none in hand, as only so many of them may be at work.
  const room =
    rooms.get(memory) ?? new Semaphore(Math.max(1, memory ? poolSize(memory) : TASKS_A_THREAD * poolSize()));
  rooms.set(memory, room);
  return room;
}

function startPool(): ReturnType<typeof workerpool.pool> {
  return workerpool.pool(fileURLToPath(WORKER), {
    workerType: 'thread',
    maxWorkers: Math.max(1, poolSize()),
    // A worker holds nothing worth waiting for.
    workerTerminateTimeout: 1,
    // The host's flags are not meant for our workers, and some, such as --input-type, stop them starting.
    // Its objects are few and short-lived, so a large nursery would only hold memory.
    workerThreadOpts: { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 3 } },
  });
}

function endPool(): void {
  pool?.terminate(true);
  pool = undefined;
  dropSpares();
}

/** Workers keep the program alive only while they have tasks. */
function countTasks(change: number): void {
  tasksInPool += change;
  clearTimeout(idleTimer);
  if (tasksInPool === 0) idleTimer = setTimeout(endPool, IDLE_MILLISECONDS).unref();
  const handlers = (pool as unknown as { workers: { worker: Worker | null }[] } | undefined)?.workers ?? [];
  for (const { worker } of handlers) tasksInPool > 0 ? worker?.ref() : worker?.unref();
}

/** A worker failed. If it never started, the `task` is still whole. */
export class WorkerError extends Error {
  readonly task: Task | undefined;

  constructor(cause: unknown, task: Task | undefined) {
    super(`A worker thread failed: ${(cause as Error).message.split('\n')[0]}`, { cause });
    this.task = task;
  }
}

async function execute(task: Task, signal: AbortSignal | undefined): Promise<TaskResult | undefined> {
  let stopListening: (() => void) | undefined;
  try {
    countTasks(1);
    pool ??= startPool();
    // The buffer moves to the worker, and comes back with the result.
    const running = pool.exec('runTask', [task], { transfer: [task.bytes.buffer] });
    stopListening = onAbort(signal, () => running.cancel());
    const { result, buffer } = await running;
    keepSpare(buffer);
    return result;
  } catch (cause) {
    throw new WorkerError(cause, task.bytes.buffer.byteLength > 0 ? task : undefined);
  } finally {
    stopListening?.();
    countTasks(-1);
  }
}

/**
 * Runs `task` on a worker once there is room, and calls `onCopied` when its bytes are no longer needed.
 * An abort ends the worker of a slow task. A quick one is not worth a new worker, and runs to its end.
 */
export function runOnWorker(
  task: Task,
  workload: Workload,
  signal: AbortSignal,
  onCopied: () => void,
): Promise<TaskResult | undefined> {
  return roomFor(workload).use(() => {
    throwIfAborted(signal);
    const copy = { ...task, bytes: inTaskBuffer(task.bytes) };
    onCopied();
    workers ??= new Semaphore(Math.max(1, poolSize()));
    return workers.use(() => execute(copy, isSlow(workload) ? signal : undefined), signal);
  }, signal);
}
