// The workers of the process. Loaded only when a job first needs one, so that small jobs do not pay for it.
import { setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Bytes } from '../../core/bytes.ts';
import type { Task, TaskResult } from '../../core/tasks/task.ts';
import type { Workload } from '../../core/tasks/threads.ts';
import { onAbort, throwIfAborted } from '../abort.ts';
import { giveBack, handOver, isInOwnBuffer, takeBuffer, takeRoom } from '../buffers.ts';
import { isSlow, poolSize, TASKS_A_THREAD } from './policy.ts';
import { Semaphore } from './semaphore.ts';

/** A task as it is sent. Its bytes and the room for its result move to the worker, and come back with the answer. */
export interface Request extends Omit<Task, 'kind'> {
  name: string;
  room: Bytes;
}

export interface Answer {
  result: TaskResult;
  buffers: ArrayBuffer[];
}

/** In the package, this module is a chunk one folder below dist/. */
const WORKER = new URL('../worker.js', import.meta.url);

/** Idle workers end after this, and give their memory back. */
const IDLE_MILLISECONDS = 5000;

const idle = new Set<Worker>();
let idleTimer: NodeJS.Timeout | undefined;
/** One permit for each worker that there may be. */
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

/** A worker failed. If it never started, the `task` is still whole. */
export class WorkerError extends Error {
  readonly task: Task | undefined;

  constructor(cause: unknown, task: Task | undefined) {
    super(`A worker thread failed: ${(cause as Error).message.split('\n')[0]}`, { cause });
    this.task = task;
  }
}

function startWorker(): Worker {
  // The host's flags are not meant for our workers, and some, such as --input-type, stop them starting. A worker's
  // objects are few and short-lived, so a large nursery would only hold memory.
  const worker = new Worker(fileURLToPath(WORKER), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  });
  // One that dies while it is idle is simply replaced.
  return worker.on('error', () => idle.delete(worker)).on('exit', () => idle.delete(worker));
}

function nextMessage(worker: Worker): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const stop = () => worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    const onMessage = (answer: Answer) => stop() && resolve(answer);
    const onError = (error: Error) => stop() && reject(error);
    const onExit = (status: number) => onError(new Error(`It ended with status ${status}`));
    worker.on('message', onMessage).on('error', onError).on('exit', onExit);
  });
}

function endIdleWorkers(): void {
  for (const worker of idle) worker.terminate();
  idle.clear();
}

async function execute(task: Task, signal: AbortSignal | undefined): Promise<TaskResult> {
  throwIfAborted(signal);
  // The one that worked last has its code compiled and its memory in the cache.
  let worker = [...idle].at(-1);
  const stopListening = onAbort(signal, () => worker?.terminate());
  try {
    if (worker) {
      idle.delete(worker);
      worker.ref();
    } else {
      worker = startWorker();
      // Until it says that it is ready, the task stays here, in case it never does.
      await nextMessage(worker);
    }
    const request: Request = {
      name: task.kind.name,
      bytes: task.bytes,
      details: task.details,
      room: takeRoom(),
    };
    worker.postMessage(request, [task.bytes.buffer as ArrayBuffer, request.room.buffer]);
    const { result, buffers } = await nextMessage(worker);
    throwIfAborted(signal);
    giveBack(buffers[0]);
    // Workers keep the program alive only while they have tasks.
    worker.unref();
    idle.add(worker);
    idleTimer = idleTimer?.refresh() ?? setTimeout(endIdleWorkers, IDLE_MILLISECONDS).unref();
    return { ...result, bytes: handOver(result.bytes, buffers[1]) };
  } catch (cause) {
    worker?.terminate();
    throw new WorkerError(cause, task.bytes.buffer.byteLength > 0 ? task : undefined);
  } finally {
    stopListening();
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
): Promise<TaskResult> {
  return roomFor(workload).use(() => {
    throwIfAborted(signal);
    const copy = { ...task, bytes: isInOwnBuffer(task.bytes) ? task.bytes : takeBuffer(task.bytes.length) };
    if (copy.bytes !== task.bytes) copy.bytes.set(task.bytes);
    onCopied();
    workers ??= new Semaphore(Math.max(1, poolSize()));
    return workers.use(() => execute(copy, isSlow(workload) ? signal : undefined), signal);
  }, signal);
}
