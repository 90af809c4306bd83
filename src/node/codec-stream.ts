import { Duplex, finished } from 'node:stream';
import type { Codec } from '../core/codec.ts';
import { checkFlushMode, type Encoder, type FlushMode } from '../core/encoder.ts';

export type StreamCallback = (error?: Error | null) => void;

/**
 * The Node stream adapter. It is a `Duplex` rather than a `Transform` so that the codec runs only while
 * the reader has room, however much output one chunk holds.
 */
export class CodecStream extends Duplex {
  readonly #codec: Codec;
  #pendingWrite: StreamCallback | undefined;
  #closed = false;
  #readerHasRoom = true;
  #pumping = false;
  #failure: Error | undefined;

  /** @internal */
  constructor(codec: Codec) {
    super({ decodeStrings: false });
    this.#codec = codec;
  }

  /** How many bytes of input were consumed. */
  get bytesRead(): number {
    return this.#codec.bytesRead;
  }

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: StreamCallback): void {
    this.#pendingWrite = done;
    try {
      this.accept(
        typeof chunk === 'string' && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk,
      );
    } catch (error) {
      this.#failure = error as Error;
    }
    this.#pump();
  }

  override _final(done: StreamCallback): void {
    this.#pendingWrite = done;
    this.#closed = true;
    this.#codec.end();
    this.#pump();
  }

  override _read(): void {
    this.#readerHasRoom = true;
    this.#pump();
  }

  /** Destroying a stream drops what it has buffered, so an error waits until that was read. */
  override read(size?: number): Buffer | string | null {
    // As at the end of a stream, the last read may be short.
    const chunk = super.read(this.#failure && size && size > this.readableLength ? undefined : size);
    if (this.#failure && (chunk === null ? size !== 0 : this.readableLength === 0)) {
      process.nextTick(() => this.destroy(this.#failure));
    }
    return chunk;
  }

  override _destroy(error: Error | null, done: StreamCallback): void {
    this.#settleWrite(error ?? new Error('The stream was destroyed before this write was complete'));
    done(error);
  }

  /** @internal */
  protected accept(chunk: Buffer | string): void {
    this.#codec.push(chunk as Buffer);
  }

  #pump(): void {
    // A 'data' listener may write or read again while a chunk is being handed over.
    if (this.#pumping) return;
    this.#pumping = true;
    let drained = false;
    try {
      while (this.#readerHasRoom && !drained && !this.#failure && !this.destroyed) {
        const chunk = this.#pull();
        if (chunk) {
          this.#readerHasRoom = false;
          if (this.push(chunk)) this.#readerHasRoom = true;
        } else drained = true;
      }
    } finally {
      this.#pumping = false;
    }
    if (this.#failure) {
      // With nobody reading, waiting for the buffer to empty would hide the error for good.
      if (this.readableLength === 0) this.destroy(this.#failure);
      else
        setImmediate(() =>
          this.readableFlowing === null ? this.destroy(this.#failure) : this.emit('readable'),
        );
    } else if (drained) {
      if (this.#closed && this.#pendingWrite) this.push(null);
      this.#settleWrite();
    }
  }

  #pull(): Uint8Array | null {
    try {
      return this.#codec.pull();
    } catch (error) {
      this.#failure = error as Error;
      return null;
    }
  }

  #settleWrite(error?: Error | null): void {
    const done = this.#pendingWrite;
    this.#pendingWrite = undefined;
    done?.(error);
  }
}

/** A Node stream that compresses, and can be flushed. */
export class EncoderStream extends CodecStream {
  readonly #encoder: Encoder;
  /** A flush travels through the write queue as an empty buffer, which keeps it in order. */
  readonly #flushes = new WeakMap<Buffer, FlushMode>();

  /** @internal */
  constructor(encoder: Encoder) {
    super(encoder);
    this.#encoder = encoder;
  }

  /** Flushes after all that was written so far, and calls `done` when that output is readable. */
  flush(done?: StreamCallback): void;
  flush(mode: FlushMode, done?: StreamCallback): void;
  flush(modeOrDone?: FlushMode | StreamCallback, done?: StreamCallback): void {
    const [mode = 'sync', callback] =
      typeof modeOrDone === 'function' ? [undefined, modeOrDone] : [modeOrDone, done];
    const marker = Buffer.alloc(0);
    this.#flushes.set(marker, checkFlushMode('mode', mode));
    if (!this.writableEnded) this.write(marker, callback);
    else if (callback) finished(this, { readable: false }, callback);
  }

  /** @internal */
  protected override accept(chunk: Buffer | string): void {
    const mode = typeof chunk === 'string' ? undefined : this.#flushes.get(chunk);
    if (mode) this.#encoder.flush(mode);
    else this.#encoder.push(chunk);
  }
}
