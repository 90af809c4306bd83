import type { Codec } from '../core/codec.ts';
import type { Input } from '../core/input.ts';
import { drain } from '../core/turns.ts';
import { firstOf } from './abort.ts';
import { attachThreads } from './threads/attach.ts';
import type { ThreadOptions } from './threads/policy.ts';
import { isInTaskBuffer, taskBuffer } from './threads/task-buffers.ts';

export interface JobSource extends AsyncIterable<Uint8Array> {
  /** What to call it in a message. */
  readonly name?: string;
  /** The length in bytes, where it is known. */
  readonly size?: number;
  /** Ends the job even while it waits for a thread. */
  readonly signal?: AbortSignal;
  /** In place of iteration: reads the next bytes into `buffer`, and says how many there were. */
  readInto?(buffer: Uint8Array): Promise<number>;
}

/**
 * The work between a source and a sink. A chunk it is given is valid only until it asks for the next,
 * and a chunk it yields is the sink's to keep.
 */
export type Job = (source: JobSource) => AsyncIterable<Uint8Array>;

/** Reads a file straight into the buffers that move to workers, after room for the bytes that still wait. */
async function* readTasks(source: JobSource, input: Input, length: number): AsyncIterator<Uint8Array> {
  for (;;) {
    const room = taskBuffer(length).subarray(input.length);
    const count = await source.readInto?.(room);
    if (!count) return;
    yield room.subarray(0, count);
  }
}

/** Adds what `readTasks` gave to the input, by moving the few bytes that wait and not the many that came. */
function adopt(input: Input, read: Uint8Array): void {
  const joined = new Uint8Array(read.buffer, read.byteOffset - input.length, input.length + read.length);
  joined.set(input.peek());
  input.borrow(joined);
}

/** A job that runs a new codec, on threads where they gain. */
export function codecJob(
  createCodec: () => Codec<Uint8Array>,
  { threads, flush }: ThreadOptions & { flush?: unknown } = {},
  kind?: 'call',
): Job {
  return async function* (source) {
    const codec = createCodec();
    const queue = attachThreads(codec, { threads, kind, size: source.size });
    function open(): AsyncIterator<Uint8Array> {
      const { wantedLength = Infinity } = queue;
      // Flushes fall where reads end, so then the reads must not depend on the threads.
      return source.readInto && (source.size ?? 0) >= wantedLength && flush === undefined
        ? readTasks(source, codec.input, wantedLength)
        : source[Symbol.asyncIterator]();
    }
    let chunks: AsyncIterator<Uint8Array> | undefined;
    let reading: Promise<IteratorResult<Uint8Array>> | undefined;
    let hasEnded = false;
    try {
      for (;;) {
        yield* drain(codec);
        const { task, input } = queue.wait;
        if (hasEnded && !task) return;
        if (input) {
          chunks ??= open();
          reading ??= chunks.next();
        }
        // A pipe may fall silent, and what the workers have finished must not wait for it.
        const read = await firstOf([input ? reading : undefined, task], source.signal);
        if (!read) continue;
        reading = undefined;
        if (read.done) hasEnded = true;
        if (read.done) codec.end();
        else if (isInTaskBuffer(read.value)) adopt(codec.input, read.value);
        else codec.push(read.value);
      }
    } finally {
      queue.close();
      const closing = chunks?.return?.();
      // A file must not be closed under a read, but a pipe's may never return.
      if (reading && source.size === undefined) closing?.catch(() => {});
      else await closing;
    }
  };
}
