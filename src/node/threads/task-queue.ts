import { HAS_OUTPUT, MUST_WAIT, type Steps } from '../../core/input.ts';
import type { Workload } from '../../core/threads.ts';
import { checkThreads, giveUpWorkers, isDenial, type JobOptions, taskLimits } from './policy.ts';
import type { WorkerError } from './pool.ts';
import { runTask, type Task, type TaskResult } from './tasks.ts';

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
  /** Its bytes are still a view of the input, which must not change meanwhile. */
  isBorrowing?: boolean;
  /** Gives the result or throws the failure, once there is one. */
  outcome?: () => TaskResult | undefined;
}

/** What a paused codec can go on with: news of a task, more input, or whichever comes first. */
export interface Wait {
  task?: Promise<void>;
  input: boolean;
}

/** Lets a codec, which is synchronous, hand tasks to threads: it pauses, and `wait` says for what. */
export class TaskQueue {
  wait: Wait = { input: true };
  /** How much input it takes to make a task, if that is always the same and worth a worker. */
  wantedLength: number | undefined;
  readonly options: JobOptions;
  #cancel: AbortController | undefined;
  #wake: (() => void) | undefined;

  constructor(options: JobOptions) {
    checkThreads(options);
    this.options = options;
  }

  /** Works through `plan` until it is done, or a task finds bad data. Says whether it is done. */
  *run(workload: Workload, plan: Plan): Steps<boolean> {
    const started: Started[] = [];
    const { mostBegun, mostUnfinished } = taskLimits(workload, this.options);
    const hasRoom = (): boolean =>
      started.length < mostBegun &&
      !started.at(-1)?.isBorrowing &&
      started.filter(({ outcome }) => !outcome).length < mostUnfinished;
    try {
      for (;;) {
        const outcome = started[0]?.outcome;
        if (outcome) {
          const { take } = started.shift() as Started;
          const result = outcome();
          if (!result) return false;
          yield* take(result);
          continue;
        }
        const next = hasRoom() ? plan() : 'full';
        if (next === 'done' && started.length === 0) return true;
        if (typeof next === 'object') {
          started.push(next.isWorthAWorker ? this.#send(next, workload) : runHere(next));
          yield HAS_OUTPUT;
        } else yield* this.#pause(started.length > 0, next === 'more');
      }
    } finally {
      this.close();
    }
  }

  /** Gives up the tasks that are left. Those of other jobs go on. */
  close(): void {
    this.#cancel?.abort();
    this.#cancel = undefined;
  }

  *#pause(forTask: boolean, forInput: boolean): Steps {
    const news = (): Promise<void> =>
      new Promise((resolve) => {
        this.#wake = resolve;
      });
    this.wait = { task: forTask ? news() : undefined, input: forInput };
    yield MUST_WAIT;
    this.wait = { input: true };
  }

  #send({ task, take }: Assignment, workload: Workload): Started {
    this.#cancel ??= new AbortController();
    const { signal } = this.#cancel;
    const started: Started = { take, isBorrowing: true };
    const tell = (news: Partial<Started>): void => {
      Object.assign(started, news);
      this.#wake?.();
    };
    import('./pool.ts')
      .then(({ runOnWorker }) => runOnWorker(task, workload, signal, () => tell({ isBorrowing: false })))
      .then(
        (result) => tell({ outcome: () => result }),
        (error: WorkerError) =>
          tell({
            outcome: () => runWithoutWorker(error, started.isBorrowing ? task : error.task, this.options),
          }),
      );
    return started;
  }
}

/** Runs here a task that no worker could be started for, if they are forbidden. A stream never depends on one. */
export function runWithoutWorker(
  error: WorkerError,
  task: Task | undefined,
  { kind }: JobOptions,
): TaskResult | undefined {
  if (!task || !(kind === 'stream' || isDenial(error))) throw error;
  giveUpWorkers();
  return runTask(task);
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
