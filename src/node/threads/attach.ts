import type { Codec } from '../../core/codec/codec.ts';
import { HAS_OUTPUT, type Steps } from '../../core/codec/input.ts';
import { HuffkitError } from '../../core/errors.ts';
import { type Task, type TaskKind, type TaskResult, taskOf } from '../../core/tasks/task.ts';
import type { Assignment, Splitter, Workload } from '../../core/tasks/threads.ts';
import { SPLITTERS } from '../../formats/tasks.ts';
import { encodeOnThreads } from './encode.ts';
import { isSlow, type JobOptions, mayGain } from './policy.ts';
import { TaskQueue } from './scheduler.ts';

const splitterNamed = (name: string) => SPLITTERS.find((each) => each.name === name) as Splitter<never>;

/** Runs one task on a worker. It gives the bytes, or throws the fault. */
function* runAside(queue: TaskQueue, task: Task, workload: Workload): Steps<Uint8Array> {
  const results: TaskResult[] = [];
  function* take(result: TaskResult): Steps {
    results.push({ ...result, bytes: result.bytes.slice() });
    yield HAS_OUTPUT;
  }
  const assignments: Assignment[] = [{ task, isWorthAWorker: true, take }];
  yield* queue.run(workload, () => assignments.pop() ?? 'done', true);
  const [{ bytes, fault }] = results;
  if (fault) throw Object.assign(new HuffkitError(fault.code, fault.offset, fault.message), fault);
  return bytes;
}

/** Lets a new codec use threads where they gain. Whenever it pauses, the queue says what it waits for. */
export function attachThreads(codec: Codec<never>, options: JobOptions): TaskQueue {
  const queue = new TaskQueue(options);
  codec.threads = {
    encode: (pieces) =>
      queue.mayGain(pieces.coding.workload) ? encodeOnThreads(queue, pieces, codec.input) : undefined,
    readAhead: (name, input, output, state) =>
      splitterNamed(name).readAhead(queue, input, output, state as never),
    decodeAside(name, block, position, workload, length) {
      if (!isSlow(workload) || !mayGain(workload, { ...options, size: length })) return undefined;
      const kind = splitterNamed(name).oneBlock as TaskKind<{ position: number }>;
      return runAside(queue, taskOf(kind, block.slice(), { position }), workload);
    },
  };
  return queue;
}
