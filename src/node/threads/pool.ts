// Loaded only when a job first needs a worker, so that small jobs do not pay for the library.
import { fileURLToPath } from 'node:url';
import workerpool from 'workerpool';
import type { Task, TaskResult } from './tasks.ts';

/** In the package, this module is a chunk one folder below dist/. */
const WORKER = new URL('../worker.js', import.meta.url);

/** The threads of one job. Each starts when a task finds the others busy. */
export class Pool {
  readonly #pool: ReturnType<typeof workerpool.pool>;

  constructor(threads: number) {
    this.#pool = workerpool.pool(fileURLToPath(WORKER), {
      workerType: 'thread',
      maxWorkers: threads,
      // A worker holds nothing worth waiting for.
      workerTerminateTimeout: 1,
      // The host's flags are not meant for our workers, and some, such as --input-type, stop them starting.
      workerThreadOpts: { execArgv: [] },
    });
  }

  /** The buffer of the task's bytes moves to the worker, and comes back with the result. */
  async run(task: Task): Promise<{ result: TaskResult | undefined; buffer: ArrayBuffer }> {
    try {
      return await this.#pool.exec('runTask', [task], { transfer: [task.bytes.buffer] });
    } catch (cause) {
      const [reason] = (cause as Error).message.split('\n');
      throw new Error(`A worker thread failed: ${reason}`, { cause });
    }
  }

  /** Stops the threads, even in the middle of a task. */
  close(): void {
    this.#pool.terminate(true);
  }
}
