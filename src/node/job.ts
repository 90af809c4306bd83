import type { Bytes } from '../core/bytes.ts';
import type { Codec } from '../core/codec/codec.ts';
import type { Input } from '../core/codec/input.ts';
import { inTurn } from '../core/codec/turns.ts';
import { firstOf } from './abort.ts';
import { handOver, isInOwnBuffer, takeBuffer, takeRoom } from './buffers.ts';
import { attachThreads } from './threads/attach.ts';
import type { ThreadOptions } from './threads/policy.ts';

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
 * and a chunk it yields is the sink's, which may `release` it for reuse.
 */
export type Job = (source: JobSource) => AsyncIterable<Uint8Array>;

/** Reads a file straight into the buffers that move to workers, after room for the bytes that still wait. */
async function* readTasks(source: JobSource, input: Input, length: number): AsyncIterator<Uint8Array> {
  for (;;) {
    const room = takeBuffer(length).subarray(input.length);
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

/** Output is gathered up to this size, since each chunk costs a write. Slow work is not held back for it. */
const [CHUNK_SIZE, GATHER_MILLISECONDS] = [0x8_0000, 4];

/** Does a few steps. Gives their output, and whether the codec could go on. */
function gather(codec: Codec<Uint8Array>): [chunk: Bytes, canGoOn: boolean] {
  const { output } = codec;
  const [room, end, deadline] = [takeRoom(), output.position + CHUNK_SIZE, Date.now() + GATHER_MILLISECONDS];
  if (output.isEmpty) output.lend(room);
  let canGoOn = codec.step();
  while (canGoOn && output.position < end && Date.now() < deadline) canGoOn = codec.step();
  return [handOver(output.drain(), room.buffer), canGoOn];
}

/** All the output that `codec` has for now, in buffers that are reused. */
async function* drainInRooms(codec: Codec<Uint8Array>): AsyncIterable<Uint8Array> {
  for (;;) {
    const [chunk, canGoOn] = await inTurn(() => gather(codec));
    if (chunk.length > 0) yield chunk;
    if (!canGoOn) break;
  }
  if (codec.failure) throw codec.failure.error;
}

/** A job that runs a new codec, on threads where they gain. */
export function codecJob(
  createCodec: () => Codec<Uint8Array>,
  { threads, flush }: ThreadOptions & { flush?: unknown } = {},
): Job {
  return async function* (source) {
    const codec = createCodec();
    const queue = attachThreads(codec, { threads, size: source.size });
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
        yield* drainInRooms(codec);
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
        else if (isInOwnBuffer(read.value)) adopt(codec.input, read.value);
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
