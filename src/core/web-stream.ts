import type { Bytes, Data } from './bytes.ts';
import type { Codec } from './codec.ts';
import type { Encoder, FlushMode } from './encoder.ts';

/** Written to a compressing web stream, this flushes it after the chunks before it. */
export interface FlushRequest {
  flush: FlushMode;
}

/**
 * The web stream adapter. Like `CompressionStream`, it is a pair of streams: `new TransformStream()`
 * would queue all the output of a chunk at once, however large, and drop what is queued on an error.
 * Here the codec runs only when the reader asks, and a write settles when its chunk is used up.
 */
function toWebStream<Chunk>(
  codec: Codec<never>,
  write: (chunk: Chunk) => void,
): TransformStream<Chunk, Bytes> {
  let reading: ReadableStreamDefaultController<Bytes>;
  let writing: WritableStreamDefaultController;
  let pendingWrite: { resolve(): void; reject(reason: unknown): void } | undefined;
  let wakeReader: (() => void) | undefined;

  function failWriter(reason: unknown): void {
    writing.error(reason);
    pendingWrite?.reject(reason);
  }

  function failReader(reason: unknown): void {
    reading.error(reason);
    pendingWrite?.reject(reason);
  }

  function handOver(action: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      pendingWrite = { resolve, reject };
      try {
        action();
        wakeReader?.();
      } catch (error) {
        failReader(error);
      }
    });
  }

  let closed = false;
  const writable = new WritableStream<Chunk>({
    start(controller) {
      writing = controller;
      // An abort waits for the write in flight, which may be waiting for a reader that never comes.
      controller.signal?.addEventListener('abort', () => failReader(controller.signal.reason));
    },
    write: (chunk) => handOver(() => write(chunk)),
    close: () =>
      handOver(() => {
        closed = true;
        codec.end();
      }),
    abort: failReader,
  });

  async function pull(): Promise<void> {
    for (;;) {
      const chunk = codec.pull();
      if (chunk) return reading.enqueue(chunk);
      pendingWrite?.resolve();
      if (closed) return reading.close();
      await new Promise<void>((resolve) => {
        wakeReader = resolve;
      });
    }
  }

  const readable = new ReadableStream<Bytes>(
    {
      start(controller) {
        reading = controller;
      },
      pull: () =>
        pull().catch((error: unknown) => {
          failWriter(error);
          throw error;
        }),
      cancel: failWriter,
    },
    { highWaterMark: 0 },
  );

  return { readable, writable };
}

export function decoderToWebStream<Chunk>(decoder: Codec<Chunk>): TransformStream<Chunk, Bytes> {
  return toWebStream(decoder, (chunk) => decoder.push(chunk));
}

export function encoderToWebStream(encoder: Encoder): TransformStream<Data | FlushRequest, Bytes> {
  return toWebStream(encoder, (chunk) =>
    isFlushRequest(chunk) ? encoder.flush(chunk.flush) : encoder.push(chunk),
  );
}

function isFlushRequest(chunk: Data | FlushRequest): chunk is FlushRequest {
  return typeof chunk === 'object' && chunk !== null && 'flush' in chunk;
}
