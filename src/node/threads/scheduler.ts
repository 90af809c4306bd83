// Runs the tasks of one job in order, here or on workers, with only so many begun at once. Encoders, decoders and
// archives all use it.
import { HAS_OUTPUT, MUST_WAIT, type Steps } from '../../core/codec/input.ts';
import { runTask, type Task, type TaskResult } from '../../core/tasks/task.ts';
import type { Assignment, Plan, Scheduler, Workload } from '../../core/tasks/threads.ts';
import { handOver, release, takeRoom } from '../buffers.ts';
import {
  checkThreads,
  gains,
  giveUpWorkers,
  isDenial,
  type JobOptions,
  mayGain,
  taskLimits,
} from './policy.ts';
import type { WorkerError } from './pool.ts';

interface Started extends Pick<Assignment, 'take'> {
  /** Its bytes are still a view of the input, which must not change meanwhile. */
  isBorrowing?: boolean;
  /** Gives the result or throws the failure, once there is one. */
  outcome?: () => TaskResult;
}

/** What a paused codec can go on with: news of a task, more input, or whichever comes first. */
export interface Wait {
  task?: Promise<void>;
  input: boolean;
}

/** Lets a codec, which is synchronous, hand tasks to threads: it pauses, and `wait` says for what. */
export class TaskQueue implements Scheduler {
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

  mayGain(workload: Workload, mayExpand?: boolean): boolean {
    return mayGain(workload, mayExpand ? { ...this.options, size: undefined } : this.options);
  }

  gains(workload: Workload, seen: number): boolean {
    return gains(workload, this.options, seen);
  }

  /** If it `takesFaults`, a result that has a fault is taken like any other. */
  *run(workload: Workload, plan: Plan, takesFaults = false): Steps<boolean> {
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
          if (result.fault && !takesFaults) return false;
          yield* take(result);
          release(result.bytes);
          continue;
        }
        const next = hasRoom() ? plan() : 'full';
        if (next === 'done' && started.length === 0) return true;
        if (typeof next === 'object') {
          const { task, take } = next;
          const here = task && next.isWorthAWorker ? undefined : runHere(task);
          started.push(here ? { take, outcome: () => here } : this.#send(task as Task, take, workload));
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

  #send(task: Task, take: Assignment['take'], workload: Workload): Started {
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
function runWithoutWorker(error: WorkerError, task: Task | undefined, { kind }: JobOptions): TaskResult {
  if (!task || !(kind === 'stream' || isDenial(error))) throw error;
  giveUpWorkers();
  return runHere(task);
}

function runHere(task: Task | undefined): TaskResult {
  if (!task) return { bytes: new Uint8Array(0), parts: [] };
  const room = takeRoom();
  const result = runTask(task, room);
  return { ...result, bytes: handOver(result.bytes, room.buffer) };
}
