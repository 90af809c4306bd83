import { readUint32 } from '../bytes.ts';
import { HuffkitError, truncated } from '../errors.ts';

/** A format yields this when it can do nothing more until input arrives, or a thread's result. */
export const MUST_WAIT = true;

/** A format yields this after each bounded piece of output, so that the caller can take it. */
export const HAS_OUTPUT = false;

/** A resumable part of a format. It must not keep a view of its input or of a kernel across a yield. */
export type Steps<Result = void> = Generator<typeof MUST_WAIT | typeof HAS_OUTPUT, Result, void>;

const NOTHING: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The bytes that a codec was given and has not consumed, kept in one piece. */
export class Input {
  /** How many bytes were consumed so far. */
  position = 0;
  /** No more bytes will come. */
  ended = false;
  /** How many consumed bytes to keep, so that `moveTo` can go back over them. */
  lookback = 0;
  #buffer = NOTHING;
  #start = 0;
  #end = 0;

  /** How many bytes are waiting. */
  get length(): number {
    return this.#end - this.#start;
  }

  /** Copies `chunk` in, so its owner may reuse it at once. */
  append(chunk: ArrayLike<number>): void {
    if (this.length + this.lookback === 0) this.#start = this.#end = 0;
    if (this.#end + chunk.length > this.#buffer.length) this.#makeRoom(chunk.length);
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  /** Makes `data` the waiting bytes, without copying it. */
  borrow(data: Uint8Array): void {
    // A plain view, as subarrays of a Node Buffer are slower to make.
    this.#buffer = new Uint8Array(data.buffer, data.byteOffset, data.length);
    this.#start = 0;
    this.#end = data.length;
  }

  /** A view of the next `count` bytes, or of all that wait if there are fewer. */
  peek(count: number = this.length): Uint8Array {
    return this.#buffer.subarray(this.#start, Math.min(this.#start + count, this.#end));
  }

  /** The waiting byte at `index`. */
  at(index: number): number {
    return this.#buffer[this.#start + index];
  }

  /** The little-endian number there. Unlike `peek` it makes no view, which a short message would feel. */
  uint32At(index: number): number {
    return readUint32(this.#buffer, this.#start + index);
  }

  skip(count: number): void {
    this.#start += count;
    this.position += count;
  }

  moveTo(position: number): void {
    this.skip(position - this.position);
  }

  take(count: number): Uint8Array {
    const bytes = this.peek(count);
    this.skip(bytes.length);
    return bytes;
  }

  /** Waits until `count` bytes are there or the input has ended, and says whether they are. */
  *wait(count: number): Steps<boolean> {
    while (this.length < count && !this.ended) yield MUST_WAIT;
    return this.length >= count;
  }

  /** Waits for `count` bytes that the format requires. `part` names them for the error. */
  *require(count: number, part: string): Steps {
    if (this.length < count && !(yield* this.wait(count))) throw truncated(this.position + this.length, part);
  }

  /** Lets go of the buffer if it holds nothing. */
  release(): void {
    if (this.length > 0) return;
    this.#buffer = NOTHING;
    this.#start = this.#end = 0;
  }

  #makeRoom(count: number): void {
    const behind = Math.min(this.lookback, this.#start);
    const kept = this.#buffer.subarray(this.#start - behind, this.#end);
    // Room for the kept bytes twice over keeps the cost of moving them linear in all.
    const wanted = 2 * kept.length + count;
    if (wanted > this.#buffer.length) this.#buffer = new Uint8Array(wanted + (wanted >>> 2));
    this.#buffer.set(kept);
    this.#start = behind;
    this.#end = kept.length;
  }
}

/** An input that is all there, over bytes that were found at `position` of a file. They are not copied. */
export function wholeInput(data: Uint8Array, position = 0): Input {
  const input = new Input();
  input.borrow(data);
  input.ended = true;
  input.position = position;
  return input;
}

/** Runs steps that have all their input, and so never wait. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The fault in the data that ends `steps`, or else their result. */
export function* attempt<Result>(steps: Steps<Result>): Steps<Result | HuffkitError> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof HuffkitError && error.code !== 'OUTPUT_LIMIT') return error;
    throw error;
  }
}
