import { type Binary, type Bytes, binaryToBytes } from './bytes.ts';
import { Input, MUST_WAIT, type Steps } from './input.ts';
import { Output } from './output.ts';
import type { Threads } from './threads.ts';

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
  protected readonly input: Input = new Input();
  /** @internal */
  protected readonly output: Output = new Output(this.input);
  /** @internal */
  threads: Threads | undefined;
  #steps: Steps<unknown> | undefined;
  #finished = false;
  #failure: { error: unknown } | undefined;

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

  /** Adds input. It is copied, so the caller may reuse its buffer. */
  push(chunk: Chunk): this {
    if (this.input.ended) throw new TypeError('push() was called after end()');
    const bytes = this.toBytes(chunk, 'chunk');
    // A decoder that was told to ignore trailing data finishes before its input does.
    if (!this.#finished && !this.#failure) this.input.append(bytes);
    return this;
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
    let canGoOn = true;
    while (canGoOn && this.output.isEmpty) canGoOn = this.#step();
    if (!this.output.isEmpty) return this.output.drain();
    if (this.#failure) throw this.#failure.error;
    return null;
  }

  /** Pulls until `pull` gives `null`. */
  *[Symbol.iterator](): Iterator<Bytes> {
    for (let chunk = this.pull(); chunk; chunk = this.pull()) yield chunk;
  }

  /**
   * The one-shot adapter: runs a new codec over its whole input.
   * @internal
   */
  whole(data: Chunk): Bytes {
    this.input.borrowWhole(this.openWhole(data));
    this.prepareWhole();
    while (this.#step());
    if (!this.#failure) return this.output.drain();
    this.output.discard();
    throw this.#failure.error;
  }

  /**
   * Gives the bytes of a whole input, and sets the limits of a one-shot call.
   * @internal
   */
  openWhole(data: Chunk): Uint8Array {
    return this.toBytes(data, 'data');
  }

  /**
   * Called before a one-shot run, with all the input in view.
   * @internal
   */
  protected prepareWhole(): void {
    this.output.reserve(0);
  }

  /** @internal */
  protected toBytes(chunk: Chunk, name: string): Uint8Array {
    return binaryToBytes(chunk as Binary, name);
  }

  /** Runs the format to its next pause, and says whether it can go on without more input. */
  #step(): boolean {
    if (this.#finished || this.#failure) return false;
    try {
      this.#steps ??= this.run();
      const step = this.#steps.next();
      this.#finished = step.done === true;
      return !step.done && step.value !== MUST_WAIT;
    } catch (error) {
      this.#failure = { error };
      return false;
    }
  }
}
