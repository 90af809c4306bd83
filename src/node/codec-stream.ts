import { addAbortSignal, Duplex, finished } from 'node:stream';
import { setImmediate } from 'node:timers';
import { checkOptions, checkType, refuseOption } from '../core/arguments.ts';
import type { Bytes } from '../core/bytes.ts';
import type { Codec } from '../core/codec/codec.ts';
import type { Encoder } from '../core/codec/encoder.ts';
import { type FlushMode, readFlush } from '../core/codec/flush.ts';
import { feed, inTurn, SLICE_LENGTH } from '../core/codec/turns.ts';
import { checkSignal } from './abort.ts';
import { attachThreads } from './threads/attach.ts';
import type { ThreadOptions } from './threads/policy.ts';
import type { TaskQueue } from './threads/scheduler.ts';

/** Taken now, before a test can put a fake in its place. */
const later = setImmediate;

/** Is called when a flush is complete, or with the reason that it failed. */
export type StreamCallback = (error?: Error | null) => void;

/** Those of Node's own streams that apply to one of bytes. */
export interface StreamOptions extends ThreadOptions {
  /** How many bytes each side buffers before it asks for a pause. */
  highWaterMark?: number;
  /** The same, for the output alone. */
  readableHighWaterMark?: number;
  /** The same, for the input alone. */
  writableHighWaterMark?: number;
  /** Destroys the stream when it aborts. */
  signal?: AbortSignal;
  /** The encoding of strings that are written without one. */
  defaultEncoding?: BufferEncoding;
  /** Destroys the stream once it has ended. By default `true`. */
  autoDestroy?: boolean;
  /** Emits `'close'` once it is destroyed. By default `true`. */
  emitClose?: boolean;
}

/** A write under way. Its `steps` hand the codec its input in parts, and the codec is drained after each. */
interface Write {
  steps: Iterator<unknown>;
  done: StreamCallback;
  /** It is complete only when the threads have given all their output too. */
  isFlush: boolean;
  hasBegun?: boolean;
}

type CodecClass = new (options: never) => Codec<never>;

function duplexOptions(options: StreamOptions): StreamOptions {
  checkOptions(options);
  checkSignal(options.signal);
  refuseOption(options, 'out', 'It is an option of one-shot calls');
  const {
    highWaterMark,
    readableHighWaterMark,
    writableHighWaterMark,
    defaultEncoding,
    autoDestroy,
    emitClose,
  } = options;
  return {
    highWaterMark,
    readableHighWaterMark,
    writableHighWaterMark,
    defaultEncoding,
    autoDestroy,
    emitClose,
  };
}

/**
 * The Node stream adapter, with the methods of node:zlib's. It is a `Duplex` rather than a `Transform` so that
 * the codec runs only while the reader has room, however much output one chunk holds.
 */
export class CodecStream extends Duplex {
  /** @internal */
  protected codec!: Codec<unknown>;
  /** @internal */
  protected create: (changes?: object) => Codec<unknown>;
  /** @internal */
  protected changes: object = {};
  readonly #threads: number | undefined;
  #queue!: TaskQueue;
  /** A flush travels through the write queue as an empty buffer, which keeps it in order. */
  readonly #flushes = new WeakMap<object, Iterable<unknown>>();
  #write: Write | undefined;
  #readBeforeReset = 0;
  #readerHasRoom = true;
  /** The loop is running, or waits for its turn. */
  #isPumping = false;
  /** The codec has nothing to give until it gets input, or hears from its threads. */
  #isDrained = true;
  #made: Bytes | undefined;
  #hasEnded = false;
  #failure: Error | undefined;

  /** @internal */
  constructor(Class: CodecClass, options: StreamOptions = {}) {
    const duplex = duplexOptions(options);
    const first = new Class(options as never);
    super({ ...duplex, decodeStrings: false });
    const own = { ...options };
    this.create = (changes) => new Class({ ...own, ...changes } as never) as Codec<unknown>;
    this.#threads = options.threads;
    this.#begin(first as Codec<unknown>);
    if (options.signal) addAbortSignal(options.signal, this);
  }

  /** How many bytes of input were consumed. */
  get bytesRead(): number {
    return this.#readBeforeReset + this.codec.bytesRead;
  }

  /** The same, by node:zlib's name: the bytes that were written to the codec. */
  get bytesWritten(): number {
    return this.bytesRead;
  }

  /** Flushes after all that was written so far, and calls `done` once that output is readable. zlib's numbers are taken too. */
  flush(done?: StreamCallback): void;
  flush(mode: FlushMode | number | undefined, done?: StreamCallback): void;
  flush(modeOrDone?: FlushMode | number | StreamCallback, done?: StreamCallback): void {
    const [mode = 'sync', callback] =
      typeof modeOrDone === 'function' ? [undefined, modeOrDone] : [modeOrDone, done];
    this.enqueueFlush(readFlush('mode', mode), callback);
  }

  /** For a decoder, as in node:zlib, this only flushes. */
  params(_level: number, _strategy?: string | number, done?: StreamCallback): void {
    this.flush(done);
  }

  /** Starts afresh at once, with the same options. What is not yet coded of a write under way is dropped. */
  reset(): void {
    this.#queue.close();
    this.#readBeforeReset = this.bytesRead;
    this.#begin(this.create(this.changes));
    this.#made = undefined;
    if (this.#write && !this.#write.isFlush) this.#write.steps = [].values();
    this.#wake();
  }

  /** Destroys the stream, and calls `done` once it is closed. */
  close(done?: () => void): void {
    if (checkType('callback', done, 'function') && done) finished(this, () => done());
    this.destroy();
  }

  /** @internal A write may wait for its turn, and a small buffer may be reused meanwhile. */
  override write(chunk: unknown, ...rest: unknown[]): boolean {
    const isSmall = chunk instanceof Uint8Array && chunk.length > 0 && chunk.length <= SLICE_LENGTH;
    return super.write(isSmall ? Buffer.from(chunk) : chunk, ...(rest as []));
  }

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: StreamCallback): void {
    const flush = typeof chunk === 'string' ? undefined : this.#flushes.get(chunk);
    const data =
      typeof chunk === 'string' && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
    this.#write = {
      steps: (flush ?? feed(this.codec, data))[Symbol.iterator](),
      done,
      isFlush: flush !== undefined,
    };
    this.#pump();
  }

  override _final(done: StreamCallback): void {
    this.#write = { steps: this.#end(), done, isFlush: true };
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

  /** @internal A reader may leave, as by `unpipe`, while an error waits for it. */
  override removeListener(event: string | symbol, listener: Parameters<Duplex['off']>[1]): this {
    if (event === 'data' || event === 'readable') this.#report();
    return super.removeListener(event, listener);
  }

  /** @internal */
  override off(event: string | symbol, listener: Parameters<Duplex['off']>[1]): this {
    return this.removeListener(event, listener);
  }

  override _destroy(error: Error | null, done: StreamCallback): void {
    this.#queue.close();
    this.#settleWrite(error ?? new Error('The stream was destroyed before this write was complete'));
    done(error);
  }

  /** @internal */
  protected enqueueFlush(
    mode: FlushMode | 'end' | undefined,
    done?: StreamCallback,
    afterwards?: () => void,
  ): void {
    checkType('callback', done, 'function');
    // Later, so that a flowing stream has emitted the output and its end. `ws` counts on both.
    // As in node:zlib, a decoder that meets bad data only emits the error. Many versions of `ws` crash otherwise.
    const isSilent = (): boolean => this.#failure !== undefined && !(this instanceof EncoderStream);
    const callback = done && ((error?: Error | null) => later(() => isSilent() || done(error)));
    if (this.writableEnded) return void (callback && finished(this, { readable: false }, callback));
    const marker = Buffer.alloc(0);
    this.#flushes.set(marker, this.#flush(mode, afterwards));
    this.write(marker, callback);
  }

  *#flush(mode: FlushMode | 'end' | undefined, afterwards?: () => void): Iterable<unknown> {
    yield mode && !this.codec.input.ended && this.codec.endChunk(mode);
    afterwards?.();
  }

  /** A reset may put a new codec in place meanwhile. */
  *#end(): Iterator<unknown> {
    while (!this.codec.finished || !this.codec.input.ended) yield this.codec.end();
  }

  #begin(codec: Codec<unknown>): void {
    this.codec = codec;
    this.#queue = attachThreads(codec, { threads: this.#threads, isStream: true });
  }

  #pump(): void {
    // A 'data' listener may write or read again while a chunk is being handed over.
    if (this.#isPumping) return;
    this.#isPumping = true;
    let turn: Promise<unknown> | undefined;
    try {
      while (!turn && this.#handOver() && this.#readerHasRoom && this.#canGoOn()) {
        const stepping = inTurn(() => this.#step());
        if (stepping instanceof Promise) turn = stepping;
      }
    } finally {
      this.#isPumping = turn !== undefined;
    }
    // As a tick, so that what a listener throws is an uncaught exception, as from any stream.
    turn?.then(() =>
      process.nextTick(() => {
        this.#isPumping = false;
        this.#pump();
      }),
    );
  }

  /** One bounded piece of work. It calls no listener, as it may run in another stream's turn. */
  #step(): void {
    try {
      const pulled = this.destroyed ? null : this.codec.pullOnce();
      this.#isDrained = pulled === null;
      if (pulled) this.#made = pulled;
      if (this.#isDrained) this.#queue.wait.task?.then(() => this.#wake());
    } catch (error) {
      this.#failure = error as Error;
    }
  }

  #wake(): void {
    this.#isDrained = false;
    process.nextTick(() => this.#pump());
  }

  /** Passes on what the last step made, and says whether the stream is still at work. */
  #handOver(): boolean {
    const made = this.#made;
    this.#made = undefined;
    if (this.destroyed) return false;
    if (made) {
      this.#readerHasRoom = false;
      if (this.push(made)) this.#readerHasRoom = true;
    }
    // A decoder that ignores trailing data ends when some comes, before its input does.
    const { finished: isFinished, input } = this.codec;
    if (isFinished && (input.ended || input.length > 0) && !this.#hasEnded) {
      this.#hasEnded = true;
      this.#readerHasRoom = true;
      this.push(null);
    }
    this.#report();
    return !this.#failure && !this.destroyed;
  }

  /** Once the codec is drained, gives it the next part of the write, or completes that. Says whether it has work. */
  #canGoOn(): boolean {
    while (this.#isDrained) {
      const write = this.#write;
      const { task, input } = this.#queue.wait;
      if (!write || !input || (task && write.isFlush && write.hasBegun)) return false;
      write.hasBegun = true;
      try {
        this.#isDrained = write.steps.next().done === true;
      } catch (error) {
        this.#failure = error as Error;
        this.#report();
        return false;
      }
      if (this.#isDrained) this.#settleWrite();
    }
    return true;
  }

  /** With nobody reading, waiting for the buffer to empty would hide the error for good. */
  #report(): void {
    if (!this.#failure || this.destroyed) return;
    if (this.readableLength === 0) this.destroy(this.#failure);
    else
      later(() =>
        this.listenerCount('data') + this.listenerCount('readable') > 0
          ? this.emit('readable')
          : this.destroy(this.#failure),
      );
  }

  #settleWrite(error?: Error | null): void {
    const write = this.#write;
    this.#write = undefined;
    write?.done(error);
  }
}

/** A Node stream that compresses. */
export class EncoderStream extends CodecStream {
  /** The input that the encoder was given, whether or not it is coded yet. */
  override get bytesWritten(): number {
    return this.bytesRead + this.codec.input.length;
  }

  /** Changes the level and the strategy of DEFLATE for what is written from now on, after a full flush. */
  override params(level: number, strategy?: string | number, done?: StreamCallback): void {
    (this.codec as Encoder).checkChangeable();
    const changes = { ...this.changes, level, ...(strategy !== undefined && { strategy }) };
    const model = this.create(changes) as Encoder;
    this.changes = changes;
    this.enqueueFlush('full', done, () => (this.codec as Encoder).codeLike(model));
  }
}
