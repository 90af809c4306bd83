// Runs a job for a caller of the library: on data in memory or on files, with progress and a signal.

import { checkType, describeValue } from '../core/arguments.ts';
import { type Bytes, concatenate } from '../core/bytes.ts';
import type { Codec } from '../core/codec.ts';
import { codecJob, type Job, type JobSource } from './job.ts';
import { fileSink } from './sink.ts';
import { Source } from './source.ts';
import { type ThreadOptions, threadCount } from './threads/policy.ts';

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

/** Gives the bytes and the errors of the synchronous call that it is named after, on threads where they gain. */
export type AsyncCall<Chunk, Options> = (data: Chunk, options?: Options & AsyncOptions) => Promise<Bytes>;

/** The same from the file `from` to the file `to`, which appears whole or not at all. */
export type FileCall<Options> = (
  from: string,
  to: string,
  options?: Options & FileOptions,
) => Promise<Progress>;

/** A codec copies what it is given, so it is given a little at a time. */
const CHUNK_SIZE = 2 ** 20;

function checkAsyncOptions({ threads, signal, onProgress }: AsyncOptions): void {
  threadCount({ threads });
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

function jobFor<Chunk>(codec: Codec<Chunk>, options: AsyncOptions): Job {
  checkAsyncOptions(options);
  return codecJob(() => codec as Codec<Uint8Array>, options);
}

/** Makes the async call that gives the bytes and the errors of a codec's one-shot call. */
export function inMemory<Options, Chunk>(
  Class: new (options?: Options) => Codec<Chunk>,
): AsyncCall<Chunk, Options> {
  return async (data, options = {} as Options & AsyncOptions) => {
    const codec = new Class(options);
    return runInMemory(jobFor(codec, options), codec.openWhole(data), options);
  };
}

/** Makes the call that runs a codec from one file to another. */
export function onFiles<Options, Chunk>(Class: new (options?: Options) => Codec<Chunk>): FileCall<Options> {
  return async (from, to, options = {} as Options & FileOptions) =>
    runOnFiles(jobFor(new Class(options), options), from, to, options);
}

async function runInMemory(job: Job, data: Uint8Array, options: AsyncOptions): Promise<Bytes> {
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

async function runOnFiles(job: Job, from: string, to: string, options: FileOptions): Promise<Progress> {
  for (const [name, path] of Object.entries({ from, to })) {
    if (typeof path !== 'string') throw new TypeError(`${name} must be a path, not ${describeValue(path)}`);
  }
  const overwrite = checkType('overwrite', options.overwrite, 'boolean') ?? false;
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
