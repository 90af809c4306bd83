import type { Codec } from '../core/codec.ts';
import { drain } from '../core/turns.ts';
import { firstOf } from './abort.ts';
import { attachThreads } from './threads/attach.ts';
import type { ThreadOptions } from './threads/policy.ts';

export interface JobSource extends AsyncIterable<Uint8Array> {
  /** What to call it in a message. */
  readonly name?: string;
  /** The length in bytes, where it is known. */
  readonly size?: number;
  /** Ends the job even while it waits for a thread. */
  readonly signal?: AbortSignal;
}

/**
 * The work between a source and a sink. A chunk it is given is valid only until it asks for the next,
 * and a chunk it yields is the sink's to keep.
 */
export type Job = (source: JobSource) => AsyncIterable<Uint8Array>;

/** A job that runs a new codec, on threads where they gain. */
export function codecJob(
  createCodec: () => Codec<Uint8Array>,
  { threads }: ThreadOptions = {},
  kind?: 'call',
): Job {
  return async function* (source) {
    const codec = createCodec();
    const queue = attachThreads(codec, { threads, kind, size: source.size });
    const chunks = source[Symbol.asyncIterator]();
    let reading: Promise<IteratorResult<Uint8Array>> | undefined;
    let hasEnded = false;
    try {
      for (;;) {
        yield* drain(codec);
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
      if (reading && source.size === undefined) closing?.catch(() => {});
      else await closing;
    }
  };
}
