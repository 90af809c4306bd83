// Runs a job for a caller of the library: on data in memory or on files, with progress and a signal.
import { checkType, describeValue } from '../core/arguments.ts';
import { type Bytes, concatenate } from '../core/bytes.ts';
import type { Job, JobSource } from './job.ts';
import { fileSink } from './sink.ts';
import { Source } from './source.ts';
import type { ThreadOptions } from './thread-count.ts';

export interface Progress {
  /** How much input was read. That is ahead of the output by what the threads have in hand. */
  bytesRead: number;
  bytesWritten: number;
  /** The length of the input, where it is known. */
  size?: number;
}

export interface AsyncOptions extends ThreadOptions {
  /** Stops the work, and rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each chunk that is read or made. */
  onProgress?(progress: Progress): void;
}

export interface FileOptions extends AsyncOptions {
  /** Replace a file that has the output's name already. */
  overwrite?: boolean;
}

/** A codec copies what it is given, so it is given a little at a time. */
const CHUNK_SIZE = 2 ** 20;

function checkAsyncOptions({ signal, onProgress }: AsyncOptions): void {
  checkType('onProgress', onProgress, 'function');
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
    throw new TypeError(`signal must be an AbortSignal, not ${describeValue(signal)}`);
  signal?.throwIfAborted();
}

/** The output of `job`. It keeps `progress` up to date. */
async function* watched(
  job: Job,
  source: JobSource,
  progress: Progress,
  { signal, onProgress }: AsyncOptions,
): AsyncIterable<Uint8Array> {
  async function* counted(chunks: AsyncIterable<Uint8Array>, count: 'bytesRead' | 'bytesWritten') {
    for await (const chunk of chunks) {
      progress[count] += chunk.length;
      onProgress?.({ ...progress });
      signal?.throwIfAborted();
      yield chunk;
    }
  }
  const input = { size: source.size, signal, [Symbol.asyncIterator]: () => counted(source, 'bytesRead') };
  yield* counted(job(input), 'bytesWritten');
}

export async function runInMemory(job: Job, data: Uint8Array, options: AsyncOptions): Promise<Bytes> {
  checkAsyncOptions(options);
  const size = data.length;
  const source = {
    size,
    async *[Symbol.asyncIterator]() {
      for (let at = 0; at < size; at += CHUNK_SIZE) yield data.subarray(at, at + CHUNK_SIZE);
    },
  };
  const chunks: Uint8Array[] = [];
  for await (const chunk of watched(job, source, { bytesRead: 0, bytesWritten: 0, size }, options))
    chunks.push(chunk);
  return concatenate(chunks);
}

export async function runOnFiles(
  job: Job,
  from: string,
  to: string,
  options: FileOptions,
): Promise<Progress> {
  for (const [name, path] of Object.entries({ from, to })) {
    if (typeof path !== 'string') throw new TypeError(`${name} must be a path, not ${describeValue(path)}`);
  }
  const overwrite = checkType('overwrite', options.overwrite, 'boolean') ?? false;
  checkAsyncOptions(options);
  const source = await Source.open(from, { regularOnly: false });
  try {
    const sink = await fileSink(to, source, { overwrite, durable: false, allowSpecial: true });
    try {
      const progress = { bytesRead: 0, bytesWritten: 0, size: source.size };
      await sink.write(watched(job, source, progress, options));
      return progress;
    } finally {
      sink.close?.();
    }
  } finally {
    source.close();
  }
}
