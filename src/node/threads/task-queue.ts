import { MUST_WAIT, type Steps } from '../../core/input.ts';
import { type JobOptions, threadCount } from './policy.ts';
import type { Pool } from './pool.ts';
import { runTask, type Task, type TaskResult } from './tasks.ts';

/** One task at work and one in hand for each thread: none runs dry, and memory stays bounded. */
const TASKS_A_THREAD = 2;

export interface Assignment {
  /** Its bytes may be a view of the input. */
  task: Task;
  isWorthAWorker: boolean;
  /** Is given the result, after those of the tasks before. */
  take(result: TaskResult): Steps;
}

/** Gives the next assignment. Or else `'more'` if it takes more input to tell, and `'done'` if there is none. */
export type Plan = () => Assignment | 'more' | 'done';

interface Started extends Pick<Assignment, 'take'> {
  /** Gives the result or throws the failure, once there is one. */
  outcome?: () => TaskResult | undefined;
  settled?: Promise<void>;
}

/** What a paused codec can go on with: a task's end, more input, or whichever comes first. */
export interface Wait {
  task?: Promise<void>;
  input: boolean;
}

/** Lets a codec, which is synchronous, hand tasks to threads: it pauses, and `wait` says for what. */
export class TaskQueue {
  wait: Wait = { input: true };
  readonly options: JobOptions;
  readonly #threads: number;
  #pool: Promise<Pool> | undefined;
  /** Those that workers gave back. Fresh memory for each task would cost more than the copy into it. */
  readonly #spareBuffers: ArrayBuffer[] = [];

  constructor(options: JobOptions) {
    this.options = options;
    this.#threads = threadCount(options);
  }

  /** Works through `plan` until it is done, or a task finds bad data. Says whether it is done. */
  *run(plan: Plan): Steps<boolean> {
    const started: Started[] = [];
    for (;;) {
      const outcome = started[0]?.outcome;
      if (outcome) {
        const { take } = started.shift() as Started;
        const result = outcome();
        if (!result) return false;
        yield* take(result);
        continue;
      }
      const next = started.length < TASKS_A_THREAD * this.#threads ? plan() : 'full';
      if (typeof next === 'object') started.push(next.isWorthAWorker ? this.#send(next) : runHere(next));
      else if (next === 'done' && started.length === 0) return true;
      else {
        this.wait = { task: started[0]?.settled, input: next === 'more' };
        yield MUST_WAIT;
        this.wait = { input: true };
      }
    }
  }

  close(): void {
    // A pool that did not load has already failed the task that asked for it.
    this.#pool?.then((pool) => pool.close()).catch(() => {});
  }

  #send({ task, take }: Assignment): Started {
    this.#pool ??= import('./pool.ts').then(({ Pool }) => new Pool(this.#threads));
    const { length } = task.bytes;
    const spare = this.#spareBuffers.pop();
    // Tasks differ in size, so a new buffer has room to spare.
    const room = spare && spare.byteLength >= length ? spare : new ArrayBuffer(2 * length);
    const copy = { ...task, bytes: new Uint8Array(room, 0, length) };
    copy.bytes.set(task.bytes);
    const started: Started = { take };
    started.settled = this.#pool
      .then((pool) => pool.run(copy))
      .then(
        ({ result, buffer }) => {
          this.#spareBuffers.push(buffer);
          started.outcome = () => result;
        },
        (error) => {
          started.outcome = () => {
            throw error;
          };
        },
      );
    return started;
  }
}

function runHere({ task, take }: Assignment): Started {
  const result = runTask(task);
  return { take, outcome: () => result };
}

/** Each part of a result, with its bytes. */
export function* partsOf({ bytes, parts }: TaskResult): Iterable<[bytes: Uint8Array, read: number]> {
  let at = 0;
  for (const { read, written } of parts) {
    yield [bytes.subarray(at, at + written), read];
    at += written;
  }
}
