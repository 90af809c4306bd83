// Threads for work that is not one codec's: batches of an archive's entries.

import type { Workload } from '../../core/threads.ts';
import { inTurn } from '../../core/turns.ts';
import { throwIfAborted } from '../abort.ts';
import { type JobOptions, mayGain, SMALL_BATCH, taskLimits } from './policy.ts';
import type { WorkerError } from './pool.ts';
import { runWithoutWorker } from './task-queue.ts';
import { runTask, type Task, type TaskResult } from './tasks.ts';

const LARGE_BATCH = 0x20_0000;
/** The most entries in one batch. */
export const MAX_BATCH_COUNT = 256;

export class Batches {
  /** How many bytes of content one should have. */
  readonly size: number;
  readonly #workload: Workload;
  readonly #options: JobOptions;
  readonly #signal: AbortSignal | undefined;
  readonly #cancel = new AbortController();
  /** How many are begun at once on workers, or 0 if they run here. */
  #ahead: number;

  constructor(workload: Workload, options: JobOptions, signal?: AbortSignal) {
    const isWorth = mayGain(workload, options);
    this.#ahead = isWorth ? taskLimits(workload, options).mostUnfinished : 0;
    this.size = isWorth ? Math.min(LARGE_BATCH, workload.taskLength) : SMALL_BATCH;
    this.#workload = workload;
    this.#options = options;
    this.#signal = signal;
  }

  async run(task: Task): Promise<TaskResult | undefined> {
    if (this.#ahead === 0) return inTurn(() => runTask(task));
    try {
      const { runOnWorker } = await import('./pool.ts');
      return await runOnWorker(task, this.#workload, this.#cancel.signal, () => {});
    } catch (error) {
      this.#ahead = 0;
      return runWithoutWorker(error as WorkerError, (error as WorkerError).task, this.#options);
    }
  }

  /** The results of `start` for each item, in order. As many are begun ahead as keep the threads busy. */
  async *map<Item, Result>(
    items: Iterable<Item>,
    start: (item: Item) => Promise<Result>,
  ): AsyncIterable<Result> {
    const started: Promise<Result>[] = [];
    try {
      for (const item of items) {
        throwIfAborted(this.#signal);
        const result = start(item);
        // A failure is reported when its turn comes.
        result.catch(() => {});
        if (started.push(result) >= this.#ahead) yield await (started.shift() as Promise<Result>);
      }
      for (const result of started) yield await result;
    } finally {
      this.#cancel.abort();
      await Promise.allSettled(started);
    }
  }
}
