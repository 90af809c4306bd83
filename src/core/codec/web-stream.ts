import type { Bytes, Data } from '../bytes.ts';
import type { Codec } from './codec.ts';
import type { Encoder } from './encoder.ts';
import type { FlushMode } from './flush.ts';
import { drain, feed } from './turns.ts';

/** Written to a compressing web stream, this flushes it after the chunks before it. */
export interface FlushRequest {
  /** zlib's numbers are taken too. */
  flush: FlushMode | number;
}

/**
 * Two web streams, as `pipeThrough` takes them. It has the shape of a `TransformStream` but is not one: to
 * hand it to a worker, transfer `readable` and `writable`, not the pair.
 */
export interface StreamPair<Chunk> {
  /** The output. */
  readonly readable: ReadableStream<Bytes>;
  /** The input. Closing it ends the data. */
  readonly writable: WritableStream<Chunk>;
}

/** Where the streams of the Compression standard differ from our own. */
interface Manner {
  /** How much output may wait for the reader before a write has to wait too. */
  room?: number;
  /** Whether a write begins only when a read is waiting, as in a `TransformStream`. */
  onDemand?: boolean;
  /** Gives the error that the streams get for a failure. */
  toError?(failure: unknown): unknown;
}

/**
 * The web stream adapter. Like `CompressionStream`, it is a pair of streams: `new TransformStream()`
 * would queue all the output of a chunk at once, however large, and drop what is queued on an error.
 */
function toWebStream<Chunk>(
  codec: Codec<never>,
  write: (chunk: Chunk) => Iterable<unknown>,
  { room = 1 << 16, onDemand, toError }: Manner = {},
): StreamPair<Chunk> {
  // At 0, `pull` is called only for a read that finds nothing queued.
  const highWaterMark = onDemand ? 0 : room;
  let mayWrite = !onDemand;
  let reader: ReadableStreamDefaultController<Bytes>;
  let writer: WritableStreamDefaultController;
  /** Resumes a writer that is waiting for the reader. */
  let wake: (() => void) | undefined;
  let cancelled: { reason: unknown } | undefined;

  function stop(reason: unknown): void {
    cancelled ??= { reason };
    reader.error(reason);
    writer.error(reason);
    wake?.();
  }

  const queued = (): number => highWaterMark - (reader.desiredSize as number);

  async function until(isReady: () => boolean): Promise<void> {
    while (!cancelled && !isReady()) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    if (cancelled) throw cancelled.reason;
  }

  /** `give` hands the codec its input in parts, and it is drained after each. */
  async function pump(give: () => Iterable<unknown>): Promise<void> {
    try {
      for (const _ of give()) {
        for await (const chunk of drain(codec)) {
          await until(() => queued() < room);
          mayWrite = !onDemand;
          reader.enqueue(chunk);
        }
      }
    } catch (failure) {
      const error = toError && !cancelled ? toError(failure) : failure;
      // The writer hears at once, and the reader when it has had what came before.
      until(() => queued() === 0).then(
        () => reader.error(error),
        () => {},
      );
      throw error;
    }
  }

  const readable = new ReadableStream<Bytes>(
    {
      start(controller) {
        reader = controller;
      },
      pull() {
        mayWrite = true;
        wake?.();
      },
      cancel: stop,
    },
    { highWaterMark, size: (chunk) => chunk.length },
  );
  const writable = new WritableStream<Chunk>({
    start(controller) {
      writer = controller;
      // An abort waits for the write in flight, which may be waiting for a reader that never comes.
      controller.signal?.addEventListener('abort', () =>
        queueMicrotask(() => stop(controller.signal.reason)),
      );
    },
    async write(chunk) {
      if (!mayWrite) await until(() => mayWrite);
      await pump(() => write(chunk));
    },
    async close() {
      await pump(() => [codec.end()]);
      if (!cancelled) reader.close();
    },
    abort: stop,
  });
  return { readable, writable };
}

export function decoderToWebStream<Chunk>(decoder: Codec<Chunk>): StreamPair<Chunk> {
  return toWebStream(decoder, (chunk) => feed(decoder, chunk));
}

export function encoderToWebStream(encoder: Encoder): StreamPair<Data | FlushRequest> {
  return toWebStream(encoder, (chunk) =>
    isFlushRequest(chunk) ? [encoder.flush(chunk.flush)] : feed(encoder, chunk),
  );
}

/** The streams of the Compression standard, whose every failure is a `TypeError`. */
export function toStandardStream<Chunk>(
  codec: Codec<Uint8Array>,
  toBytes: (chunk: Chunk) => Uint8Array,
  room: number,
): StreamPair<Chunk> {
  return toWebStream(codec, (chunk) => feed(codec, toBytes(chunk)), {
    room,
    onDemand: true,
    toError: (cause) =>
      cause instanceof TypeError ? cause : new TypeError((cause as Error | undefined)?.message, { cause }),
  });
}

function isFlushRequest(chunk: Data | FlushRequest): chunk is FlushRequest {
  return typeof chunk === 'object' && chunk !== null && 'flush' in chunk;
}
