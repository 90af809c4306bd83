import type { Codec } from '../../core/codec.ts';
import type { StreamReader } from '../../formats/bzip2/stream-reader.ts';
import { encodeOnThreads } from './encode.ts';
import { isSlow, type JobOptions, mayGain } from './policy.ts';
import { decodeAside, readAhead } from './read-ahead.ts';
import { readBzip2Ahead } from './read-bzip2.ts';
import { TaskQueue } from './task-queue.ts';

/** Lets a new codec use threads where they gain. Whenever it pauses, the queue says what it waits for. */
export function attachThreads(codec: Codec<never>, options: JobOptions): TaskQueue {
  const queue = new TaskQueue(options);
  codec.threads = {
    encode: (pieces) =>
      mayGain(pieces.coding.workload, options) ? encodeOnThreads(queue, pieces, codec.input) : undefined,
    readAhead: (format, input, output, reader) =>
      format === 'bzip2'
        ? readBzip2Ahead(queue, reader as StreamReader, output)
        : readAhead(queue, format, input, output, reader),
    decodeAside: (block, position, workload, length) =>
      isSlow(workload) && mayGain(workload, { ...options, size: length })
        ? decodeAside(queue, block.slice(), position, workload)
        : undefined,
  };
  return queue;
}
