import type { Codec } from '../../core/codec.ts';
import { encodeOnThreads } from './encode.ts';
import { isSlow, type JobOptions, mayGain } from './policy.ts';
import { decodeAside, type ReadAhead, readBgzfAhead, readHufAhead } from './read-ahead.ts';
import { readBzip2Ahead } from './read-bzip2.ts';
import { TaskQueue } from './task-queue.ts';

const READ_AHEAD: Record<string, ReadAhead<never>> = {
  gzip: readBgzfAhead,
  huf: readHufAhead,
  bzip2: readBzip2Ahead,
};

/** Lets a new codec use threads where they gain. Whenever it pauses, the queue says what it waits for. */
export function attachThreads(codec: Codec<never>, options: JobOptions): TaskQueue {
  const queue = new TaskQueue(options);
  codec.threads = {
    encode: (pieces) =>
      mayGain(pieces.coding.workload, options) ? encodeOnThreads(queue, pieces, codec.input) : undefined,
    readAhead: (format, input, output, reader) => READ_AHEAD[format](queue, input, output, reader as never),
    decodeAside: (block, position, workload, length) =>
      isSlow(workload) && mayGain(workload, { ...options, size: length })
        ? decodeAside(queue, block.slice(), position, workload)
        : undefined,
  };
  return queue;
}
