import { checkLimit } from '../arguments.ts';
import { type Binary, type Bytes, binaryToBytes } from '../bytes.ts';
import type { Threads } from '../tasks/threads.ts';
import { type FlushMode, readFlush } from './flush.ts';
import { Input, MUST_WAIT, type Steps } from './input.ts';
import { Output } from './output.ts';

export const HOW_TO_PULL =
  "A codec is pulled: for (const piece of codec.push(chunk)) …. Or use 'huffkit/pako'";

/** What every encoder and decoder takes. */
export interface CodecOptions {
  /** The most output to allow, in bytes. By default 1 GiB for one-shot calls that decompress, and otherwise no limit. */
  maxOutputLength?: number;
  /** For one-shot calls: a buffer for the result, which is then a view of it. `OUTPUT_LIMIT` if it is too small. */
  out?: Uint8Array;
}

/**
 * The contract of every encoder and decoder: `push` chunks in, `pull` bounded chunks out, `end` when
 * the input is over. All work happens in `pull`. A codec holds nothing that needs freeing.
 *
 * ```ts
 * for (const chunk of chunks) for (const piece of codec.push(chunk)) send(piece);
 * for (const piece of codec.end()) send(piece);
 * ```
 */
export abstract class Codec<Chunk = Binary> implements Iterable<Bytes> {
  /** @internal */
  readonly input: Input = new Input();
  /** @internal */
  readonly output: Output = new Output(this.input);
  /** @internal */
  threads: Threads | undefined;
  /** @internal */
  failure: { error: unknown } | undefined;
  readonly #out: Uint8Array | undefined;
  #steps: Steps<unknown> | undefined;
  #finished = false;

  /** @internal */
  constructor(options: CodecOptions) {
    const { maxOutputLength = Infinity, out } = options;
    this.output.limit = checkLimit('maxOutputLength', maxOutputLength);
    this.#out = out === undefined ? out : binaryToBytes(out, 'out');
  }

  /**
   * The format: reads `input` and writes `output` until both are complete.
   * @internal
   */
  protected abstract run(): Steps<unknown>;

  /** How many bytes of input were consumed. */
  get bytesRead(): number {
    return this.input.position;
  }

  /** How many bytes of output were made. */
  get bytesWritten(): number {
    return this.output.position;
  }

  /** True once the last chunk of output was pulled. */
  get finished(): boolean {
    return this.#finished && this.output.isEmpty;
  }

  /** Adds input. It is copied, so the caller may reuse its buffer. If `isLast`, the input ends there. */
  push(chunk: Chunk, isLast?: boolean | number): this;
  push(chunk: Chunk, mode?: boolean | number, array?: unknown): this {
    this.append(chunk);
    // `forEach` passes an index and the array. Any other number is a flush mode.
    if (mode === undefined || array) return this.endChunk();
    if ('ondata' in this || 'onData' in this)
      throw new TypeError(`A handler would never be called. ${HOW_TO_PULL}`);
    return this.endChunk(
      mode === true ? 'end' : typeof mode === 'number' ? readFlush('isLast', mode) : undefined,
    );
  }

  /** Says that no more input will come. Pull the rest of the output afterwards. */
  end(): this {
    this.input.ended = true;
    return this;
  }

  /**
   * The next chunk of output, or `null` when more input is needed or the work is finished.
   * @throws {HuffkitError} for bad data, once all output before the fault was pulled, and ever after.
   */
  pull(): Bytes | null {
    let chunk: Bytes | null | undefined;
    while (chunk === undefined) chunk = this.pullOnce();
    return chunk;
  }

  /** Pulls until `pull` gives `null`. */
  *[Symbol.iterator](): Iterator<Bytes> {
    for (let chunk = this.pull(); chunk; chunk = this.pull()) yield chunk;
  }

  /**
   * Like `pull`, but it does one bounded step at most, and gives `undefined` if that made no output.
   * @internal
   */
  pullOnce(): Bytes | null | undefined {
    if (this.#out) throw new TypeError('out is an option of one-shot calls only');
    const canGoOn = this.output.isEmpty && this.step();
    if (!this.output.isEmpty) return this.output.drain();
    if (this.failure) throw this.failure.error;
    return canGoOn ? undefined : null;
  }

  /**
   * Adds a chunk, or a part of one.
   * @internal
   */
  append(chunk: Chunk): void {
    if (this.input.ended) throw new TypeError('push() was called after end()');
    const bytes = this.toBytes(chunk, 'chunk');
    // A decoder that was told to ignore trailing data finishes before its input does. One byte shows that more came.
    if (!this.#finished && !this.failure) this.input.append(bytes);
    else if (this.input.length === 0) this.input.append(bytes.subarray(0, 1));
  }

  /**
   * Called when a chunk is complete. A decoder has nothing to flush.
   * @internal
   */
  endChunk(mode?: FlushMode | 'end'): this {
    return mode === 'end' ? this.end() : this;
  }

  /**
   * The one-shot adapter: runs a new codec over its whole input.
   * @internal
   */
  whole(data: Chunk): Bytes {
    this.openWhole(this.toBytes(data, 'data'), true);
    while (this.step());
    if (!this.failure) return this.output.drain();
    this.output.discard();
    throw this.failure.error;
  }

  /**
   * Takes the whole input without copying it, and sets room aside for the output. The scratch buffer is for
   * calls that end before the next begins.
   * @internal
   */
  openWhole(data: Uint8Array, mayUseScratch: boolean): void {
    const { input, output } = this;
    const out = this.#out;
    input.borrow(data);
    input.ended = true;
    if (out) {
      const offset = out.byteOffset - data.byteOffset;
      if (out.buffer === data.buffer && offset < data.length && -offset < out.length)
        throw new RangeError('out must not overlap data');
      output.fill(out as Bytes);
      return;
    }
    const length = this.expectWhole(data);
    if (mayUseScratch || (length > 0 && length <= output.limit)) output.reserve(length);
  }

  /**
   * Prepares for a result that will be held whole. Gives its likely length, or 0 if there is no telling.
   * @internal
   */
  protected expectWhole(_data: Uint8Array): number {
    return 0;
  }

  /** @internal */
  toBytes(chunk: Chunk, name: string): Uint8Array {
    if (typeof chunk !== 'string') return binaryToBytes(chunk as Binary, name);
    throw new TypeError(
      `${name} must be a Uint8Array, not a string. Keep compressed data as bytes, or decode base64 first`,
    );
  }

  /**
   * Runs the format to its next pause, and says whether it can go on without waiting.
   * @internal
   */
  step(): boolean {
    if (this.#finished || this.failure) return false;
    try {
      this.#steps ??= this.run();
      const step = this.#steps.next();
      this.#finished = step.done === true;
      return !step.done && step.value !== MUST_WAIT;
    } catch (error) {
      this.failure = { error };
      return false;
    }
  }
}
