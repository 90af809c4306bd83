// Threads for work that is not one codec's: batches of an archive's entries.
import type { Workload } from '../../core/threads.ts';
import { inTurn } from '../../core/turns.ts';
import { throwIfAborted } from '../abort.ts';
import { giveUpWorkers, isDenial, type JobOptions, mayGain, poolSize } from './policy.ts';
import type { WorkerError } from './pool.ts';
import { runTask, type Task, type TaskResult } from './tasks.ts';

/** On the calling thread a batch is one step, which the event loop waits for. */
const SMALL_BATCH = 0x4_0000;
const LARGE_BATCH = 0x20_0000;

export class Batches {
  /** How many bytes of content one should have. */
  readonly size: number;
  readonly #workload: Workload;
  readonly #signal: AbortSignal | undefined;
  readonly #cancel = new AbortController();
  #ahead = 0;

  constructor(workload: Workload, options: JobOptions, signal?: AbortSignal) {
    const [workers, isWorth] = [poolSize(), mayGain(workload, options)];
    const { threads = workers } = options;
    // A task in hand would start at once on a worker that this job is not to use.
    if (isWorth) this.#ahead = threads < workers ? threads : 2 * workers;
    this.size = isWorth ? Math.min(LARGE_BATCH, workload.taskLength) : SMALL_BATCH;
    this.#workload = workload;
    this.#signal = signal;
  }

  async run(task: Task): Promise<TaskResult | undefined> {
    if (this.#ahead === 0) return inTurn(() => runTask(task));
    try {
      const { runOnWorker } = await import('./pool.ts');
      return await runOnWorker(task, this.#workload, this.#cancel.signal, () => {});
    } catch (error) {
      const whole = (error as WorkerError).task;
      if (!whole || !isDenial(error as Error)) throw error;
      giveUpWorkers();
      this.#ahead = 0;
      return runTask(whole);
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
