import { checkOptions } from '../../core/arguments.ts';
import type { Codec } from '../../core/codec.ts';
import { type Job, takingTurns } from '../job.ts';
import { threadCount } from '../thread-count.ts';
import type { JobOptions } from './policy.ts';
import { TaskQueue } from './task-queue.ts';

/** A job that runs a new codec, which may hand tasks to `queue`. Its threads end when it does. */
export function threadedJob(
  given: JobOptions,
  createCodec: (queue: TaskQueue, options: JobOptions) => Codec<Uint8Array>,
): Job {
  checkOptions(given);
  const { threads, size } = given;
  const count = threadCount({ threads });
  return async function* (source) {
    const options = { threads, size: size ?? source.size };
    const queue = new TaskQueue(count);
    const codec = createCodec(queue, options);
    const drain = takingTurns(codec);
    const chunks = source[Symbol.asyncIterator]();
    let reading: Promise<IteratorResult<Uint8Array>> | undefined;
    let hasEnded = false;
    try {
      for (;;) {
        yield* drain();
        const { task, input } = queue.wait;
        if (hasEnded && !task) return;
        if (input) reading ??= chunks.next();
        // A pipe may fall silent, and what the workers have finished must not wait for it.
        const read = await firstOf([input ? reading : undefined, task], source.signal);
        if (!read) continue;
        reading = undefined;
        if (read.done) hasEnded = true;
        if (read.done) codec.end();
        else codec.push(read.value);
      }
    } finally {
      queue.close();
      const closing = chunks.return?.();
      // A file must not be closed under a read, but a pipe's may never return.
      if (reading && options.size === undefined) closing?.catch(() => {});
      else await closing;
    }
  };
}

/** `Promise.race`, which an abort also ends. */
function firstOf<Value>(
  promises: (Promise<Value> | Promise<void> | undefined)[],
  signal?: AbortSignal,
): Promise<Value | undefined> {
  let abort: () => void;
  return new Promise<Value | undefined>((resolve, reject) => {
    abort = () => reject(signal?.reason);
    for (const promise of promises) promise?.then((value) => resolve(value ?? undefined), reject);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
  }).finally(() => signal?.removeEventListener('abort', abort));
}
