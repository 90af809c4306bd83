// Runs the scheduler for work that is not one codec's: batches of an archive's entries.
import { HAS_OUTPUT, MUST_WAIT } from '../../core/codec/input.ts';
import { inTurn } from '../../core/codec/turns.ts';
import { SMALL_BATCH } from '../../core/tasks/lookahead.ts';
import type { Task, TaskResult } from '../../core/tasks/task.ts';
import { MIB, type Plan, type Workload } from '../../core/tasks/threads.ts';
import { firstOf, throwIfAborted } from '../abort.ts';
import type { JobOptions } from './policy.ts';
import { TaskQueue } from './scheduler.ts';

/** A batch and its task. One without a task, such as a large entry, only keeps its place in the order. */
export type Batch<Items> = [items: Items, task?: Task];

/**
 * Gives each batch with its result, in order. A result is valid until the next is asked for. `split` is told how many
 * bytes of content a batch should have, and is asked for as many ahead as keep the threads busy.
 */
export async function* runBatches<Items>(
  workload: Workload,
  options: JobOptions & { signal?: AbortSignal },
  split: (size: number) => AsyncIterator<Batch<Items>> | Iterator<Batch<Items>>,
): AsyncIterable<[Items, TaskResult]> {
  const queue = new TaskQueue(options);
  const isWorthAWorker = queue.mayGain(workload);
  const batches = split(isWorthAWorker ? Math.min(2 * MIB, workload.taskLength) : SMALL_BATCH);
  const done: [Items, TaskResult][] = [];
  let next: IteratorResult<Batch<Items>> | undefined;
  const plan: Plan = () => {
    if (!next || next.done) return next ? 'done' : 'more';
    const [items, task] = next.value;
    next = undefined;
    return {
      task,
      isWorthAWorker,
      *take(result) {
        done.push([items, result]);
        yield HAS_OUTPUT;
      },
    };
  };
  const steps = queue.run(workload, plan, true);
  try {
    for (;;) {
      throwIfAborted(options.signal);
      const step = await inTurn(() => steps.next());
      if (step.done) return;
      yield* done.splice(0);
      if (step.value !== MUST_WAIT) continue;
      if (queue.wait.input) next = await batches.next();
      else await firstOf([queue.wait.task], options.signal);
    }
  } finally {
    queue.close();
  }
}
