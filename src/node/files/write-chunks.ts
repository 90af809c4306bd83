import { writev } from 'node:fs';
import { promisify } from 'node:util';
import { release } from '../buffers.ts';
import { attempt, errorCode } from './file-error.ts';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const STDOUT = 1;

/** How much output may wait behind the write under way before its producer has to. */
const QUEUE_LIMIT = 2 ** 20;

const writevAsync = promisify(writev);

/**
 * Writes all of `chunks` to `fd`, producing the next while the last are being written. If the producer
 * fails, what it gave until then is still written.
 */
export async function writeChunks(name: string, fd: number, chunks: Chunks): Promise<void> {
  let queue: Uint8Array[] = [];
  let queuedBytes = 0;
  let writing: Promise<void> | undefined;
  let failure: { error: unknown } | undefined;

  async function writeQueue(): Promise<void> {
    const batch = queue;
    queue = [];
    queuedBytes = 0;
    try {
      await attempt(name, 'write', () => writeFully(fd, batch));
      batch.forEach(release);
    } catch (error) {
      failure = { error };
    }
    writing = queue.length > 0 && !failure ? writeQueue() : undefined;
  }

  try {
    for await (const chunk of chunks) {
      if (failure) break;
      queue.push(chunk);
      queuedBytes += chunk.length;
      writing ??= writeQueue();
      if (queuedBytes >= QUEUE_LIMIT) await writing;
    }
  } finally {
    while (writing) await writing;
  }
  if (failure) throw failure.error;
}

async function writeFully(fd: number, batch: Uint8Array[]): Promise<void> {
  let rest = batch;
  try {
    // A write may stop short, at a full disk for one. The next then tells why.
    while (rest.length > 0) rest = dropBytes(rest, (await writevAsync(fd, rest)).bytesWritten);
  } catch (error) {
    if (errorCode(error) !== 'EAGAIN' || fd !== STDOUT) throw error;
    await Promise.all(rest.map(writeToStdoutStream));
  }
}

function dropBytes(chunks: Uint8Array[], count: number): Uint8Array[] {
  let left = count;
  for (const [index, chunk] of chunks.entries()) {
    if (left < chunk.length) return [chunk.subarray(left), ...chunks.slice(index + 1)];
    left -= chunk.length;
  }
  return [];
}

/** For when another process made stdout non-blocking: Node's stream knows how to wait for it. */
function writeToStdoutStream(chunk: Uint8Array): Promise<void> {
  // The callback gets the error too, but an error event without a listener would be thrown.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
  });
}
