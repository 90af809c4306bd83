import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Codec } from '../core/codec.ts';
import { encodeOnThreads } from './threads/encode.ts';
import { mayGain, type ThreadOptions } from './threads/policy.ts';
import { readAhead } from './threads/read-ahead.ts';
import { TaskQueue } from './threads/task-queue.ts';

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

/** How long a codec may keep signals and timers waiting, beyond the block it is working on. */
const TURN_MILLISECONDS = 20;

/** Gives a function that pulls all that `codec` has, and now and then lets the event loop run. */
function takingTurns(codec: Codec<Uint8Array>): () => AsyncIterable<Uint8Array> {
  let turnStart = Date.now();
  return async function* () {
    for (const piece of codec) {
      yield piece;
      if (Date.now() - turnStart < TURN_MILLISECONDS) continue;
      await nextTurn();
      turnStart = Date.now();
    }
  };
}

/** A job that runs a new codec, on threads where they gain. They end when it does. */
export function codecJob(createCodec: () => Codec<Uint8Array>, { threads }: ThreadOptions = {}): Job {
  return async function* (source) {
    const options = { threads, size: source.size };
    const queue = new TaskQueue(options);
    const codec = createCodec();
    codec.threads = {
      encode: (pieces) =>
        mayGain(pieces.coding.workload, options) ? encodeOnThreads(queue, pieces) : undefined,
      readAhead: (...place) => readAhead(queue, ...place),
    };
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
