// Runs a job for a caller of the library: on data in memory or on files, with progress and a signal.

import { fileURLToPath } from 'node:url';
import { checkType, describeValue } from '../core/arguments.ts';
import { allocateToOverwrite, type Bytes } from '../core/bytes.ts';
import type { Codec } from '../core/codec/codec.ts';
import { checkUnchanged, inTurn } from '../core/codec/turns.ts';
import { MIB } from '../core/tasks/threads.ts';
import { checkSignal, firstOf, throwIfAborted } from './abort.ts';
import { fileSink } from './files/sink.ts';
import { Source } from './files/source.ts';
import { codecJob, type Job, type JobSource } from './job.ts';
import { Semaphore } from './semaphore.ts';
import { attachThreads } from './threads/attach.ts';
import { checkThreads, type ThreadOptions } from './threads/policy.ts';

/** A file's path, or its `file:` URL. */
export type Path = string | URL;

/** How far a call has come, in bytes. */
export interface Progress {
  /** How much input was read. That is ahead of the output by what the threads have in hand. */
  bytesRead: number;
  /** How much output was made. */
  bytesWritten: number;
  /** The length of the input, where it is known. */
  size?: number;
}

/** What every async call takes, besides the options of its format. */
export interface AsyncOptions extends ThreadOptions {
  /** Stops the work, and rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each step of the work. */
  onProgress?(progress: Progress): void;
}

/** What every call that writes a file takes. */
export interface FileOptions extends AsyncOptions {
  /** Replace a file that has the output's name already. */
  overwrite?: boolean;
}

/** Gives the bytes and the errors of the synchronous call that it is named after, on threads where they gain. */
export type AsyncCall<Chunk, Options> = (data: Chunk, options?: Options & AsyncOptions) => Promise<Bytes>;

/** The same from the file `from` to the file `to`, which appears whole or not at all. */
export type FileCall<Options> = (from: Path, to: Path, options?: Options & FileOptions) => Promise<Progress>;

/** Large calls beyond this many wait their turn holding nothing, so memory does not grow with their number. */
const largeCalls = /* @__PURE__ */ new Semaphore(16);
const LARGE = MIB;

export function checkAsyncOptions(options: AsyncOptions): void {
  checkThreads(options);
  checkType('onProgress', options.onProgress, 'function');
  checkSignal(options.signal);
  throwIfAborted(options.signal);
}

export function readPath(name: string, path: Path): string {
  if (typeof path === 'string') return path;
  if (path?.protocol === 'file:') return fileURLToPath(path.href);
  throw new TypeError(`${name} must be a path or a file URL, not ${describeValue(path)}`);
}

function refuseCallback(...rest: unknown[]): void {
  if (rest.some((argument) => typeof argument === 'function'))
    throw new TypeError('A callback would never be called. Await the promise that this call returns');
}

/** The output of `job`. It keeps `progress` up to date. */
async function* watched(
  job: Job,
  source: Source,
  progress: Progress,
  { signal, onProgress }: AsyncOptions,
): AsyncIterable<Uint8Array> {
  function count(length: number, of: 'bytesRead' | 'bytesWritten'): number {
    progress[of] += length;
    onProgress?.({ ...progress });
    throwIfAborted(signal);
    return length;
  }
  async function* counted(chunks: AsyncIterable<Uint8Array>, of: 'bytesRead' | 'bytesWritten') {
    for await (const chunk of chunks) {
      count(chunk.length, of);
      yield chunk;
    }
  }
  const input: JobSource = {
    size: source.size,
    signal,
    [Symbol.asyncIterator]: () => counted(source, 'bytesRead'),
    readInto: async (buffer) => count(await source.readInto(buffer), 'bytesRead'),
  };
  yield* counted(job(input), 'bytesWritten');
}

/** Makes the async call that gives the bytes and the errors of a codec's one-shot call. */
export function inMemory<Options, Chunk>(
  Class: new (options?: Options) => Codec<Chunk>,
): AsyncCall<Chunk, Options> {
  return async (data, options = {} as Options & AsyncOptions, callback?: unknown) => {
    refuseCallback(options, callback);
    const codec = new Class(options);
    const bytes = codec.toBytes(data, 'data');
    const size = bytes.length;
    checkAsyncOptions(options);
    const work = () => runInMemory(codec, bytes, size, options);
    return size < LARGE ? work() : largeCalls.use(work, options.signal);
  };
}

/** Makes the call that runs a codec from one file to another. */
export function onFiles<Options, Chunk>(Class: new (options?: Options) => Codec<Chunk>): FileCall<Options> {
  return async (from, to, options = {} as Options & FileOptions, callback?: unknown) => {
    refuseCallback(options, callback);
    const codec = new Class(options) as Codec<unknown>;
    return runOnFiles(
      codecJob(() => codec, options),
      from,
      to,
      options,
    );
  };
}

async function runInMemory(
  codec: Codec<never>,
  data: Uint8Array,
  size: number,
  options: AsyncOptions,
): Promise<Bytes> {
  const { threads, signal, onProgress } = options;
  const { input, output } = codec;
  const queue = attachThreads(codec, { threads, size });
  function step(): boolean {
    throwIfAborted(signal);
    checkUnchanged('data', data, size);
    return codec.step();
  }
  try {
    checkUnchanged('data', data, size);
    codec.openWhole(data, false);
    for (;;) {
      const canGoOn = await inTurn(step);
      const { task } = queue.wait;
      const isDone = !canGoOn && !task;
      if (codec.failure) throw codec.failure.error;
      onProgress?.({ bytesRead: isDone ? size : input.position, bytesWritten: output.position, size });
      if (isDone) break;
      if (task) await firstOf([task], signal);
    }
    throwIfAborted(signal);
    return await output.drainBy(joinInTurns);
  } finally {
    queue.close();
  }
}

/** Like `concatenate`, which would hold the event loop up while it touches all that fresh memory. */
async function joinInTurns(parts: Bytes[]): Promise<Bytes> {
  const whole = allocateToOverwrite(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    for (let start = 0; start < part.length; start += MIB) {
      const copying = inTurn(() => whole.set(part.subarray(start, start + MIB), at + start));
      if (copying) await copying;
    }
    at += part.length;
  }
  return whole;
}

async function runOnFiles(job: Job, input: Path, output: Path, options: FileOptions): Promise<Progress> {
  const [from, to] = [readPath('from', input), readPath('to', output)];
  const overwrite = checkType('overwrite', options.overwrite, 'boolean') ?? false;
  checkAsyncOptions(options);
  const source = await Source.open(from, { regularOnly: false });
  try {
    const sink = await fileSink(to, source, { overwrite, allowSpecial: true });
    try {
      const progress = { bytesRead: 0, bytesWritten: 0, size: source.size };
      const work = () => sink.write(watched(job, source, progress, options));
      // A pipe may be waiting for another of the calls.
      await ((source.size ?? 0) >= LARGE && sink.kind === 'file'
        ? largeCalls.use(work, options.signal)
        : work());
      return progress;
    } finally {
      sink.close?.();
    }
  } finally {
    source.close();
  }
}
