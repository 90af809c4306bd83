// Runs the tasks of one job in order, here or on workers, with only so many begun at once. Encoders, decoders and
// archives all use it.
import { setImmediate } from 'node:timers';
import { HAS_OUTPUT, MUST_WAIT, type Steps } from '../../core/codec/input.ts';
import { runTask, type Task, type TaskResult } from '../../core/tasks/task.ts';
import type { Assignment, Plan, Scheduler, Workload } from '../../core/tasks/threads.ts';
import { giveBack, handOver, isInOwnBuffer, release, takeRoom } from '../buffers.ts';
import { checkThreads, gains, type JobOptions, mayGain, shareOut, TASKS_A_THREAD } from './policy.ts';
import { type Customer, cancel, type Order, place } from './pool.ts';

interface Started extends Pick<Assignment, 'take'> {
  order?: Order;
  outcome?: Parameters<Order['tell']>[0];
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
  #started: Started[] = [];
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
    const started = this.#started;
    const { mostWorkers, helps } = shareOut(workload, this.options);
    const customer: Customer = { workload, mostWorkers, wantedWorkers: 0 };
    const mostBegun = TASKS_A_THREAD * (mostWorkers + 2 * Number(helps));
    // Such a task may still be a view of the input, so no more is planned or read.
    const isWaiting = ({ order, outcome }: Started): boolean =>
      order !== undefined && !order.isSent && typeof outcome !== 'object';
    try {
      for (;;) {
        if (started[0]?.outcome) {
          const { take, order, outcome } = started.shift() as Required<Started>;
          if (outcome instanceof Error) throw outcome;
          const result = outcome === 'refused' ? runHere(order.task) : outcome;
          if (result.fault && !takesFaults) return false;
          yield* take(result);
          release(result.bytes);
          continue;
        }
        const next = started.length < mostBegun && !started.some(isWaiting) ? plan() : 'full';
        if (next === 'done' && started.length === 0) return true;
        if (typeof next === 'object') yield* this.#start(next, customer, helps);
        else yield* this.#pause(started.length > 0, next === 'more');
      }
    } finally {
      this.close();
    }
  }

  /** Gives up the tasks that are left. Those of other jobs go on. */
  close(): void {
    for (const { order, outcome } of this.#started.splice(0).reverse()) if (order && !outcome) cancel(order);
  }

  /** If this thread `helps`, it does any task that no worker can take at once. */
  *#start({ task, isWorthAWorker, take }: Assignment, customer: Customer, helps: boolean): Steps {
    const started: Started = { take };
    this.#started.push(started);
    if (task && isWorthAWorker) {
      const tell: Order['tell'] = (outcome) => {
        started.outcome ??= outcome;
        this.#wake?.();
      };
      const tasks = Math.ceil((this.options.size ?? 0) / customer.workload.taskLength);
      customer.wantedWorkers = Math.min(customer.mostWorkers, Math.max(tasks, 2 * this.#started.length - 1));
      started.order = { task, customer, tell };
      place(started.order);
      if (started.order.isSent || !helps) return yield HAS_OUTPUT;
      cancel(started.order);
    }
    started.outcome = runHere(task);
    if (!started.order) return yield HAS_OUTPUT;
    // Between two immediates, Node reads the workers' answers, so they get new tasks before this thread takes another.
    setImmediate(() => setImmediate(() => this.#wake?.()));
    yield* this.#pause(true, false);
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
}

function runHere(task: Task | undefined): TaskResult {
  if (!task) return { bytes: new Uint8Array(0), parts: [] };
  const room = takeRoom();
  const result = runTask(task, room);
  if (isInOwnBuffer(task.bytes)) giveBack(task.bytes.buffer as ArrayBuffer);
  return { ...result, bytes: handOver(result.bytes, room.buffer) };
}
