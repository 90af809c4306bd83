import { allocateToOverwrite, type Bytes, concatenate } from './bytes.ts';
import { HuffkitError } from './errors.ts';
import type { Input } from './input.ts';

/** Large enough for most results. Pages that are never touched cost no memory. */
const SCRATCH_SIZE = 8 << 20;
let scratch: Bytes | undefined;

/** Where a format puts its bytes. They are copied at once, so no result aliases kernel memory. */
export class Output {
  /** How many bytes were written so far. */
  position = 0;
  /** The most that may be written in all. */
  limit = Infinity;
  readonly #input: Input;
  #parts: Bytes[] = [];
  #reserved: Bytes | undefined;
  #reservedLength = 0;

  constructor(input: Input) {
    this.#input = input;
  }

  get isEmpty(): boolean {
    return this.#parts.length === 0 && this.#reservedLength === 0;
  }

  /**
   * Sets room aside for all the output of a one-shot call. Touching fresh memory costs as much as coding
   * it, so output of unknown size (0) gathers in a scratch buffer that such calls, being synchronous, share.
   */
  reserve(size: number): void {
    if (size > 0 && size <= this.limit) {
      this.#reserved = allocateToOverwrite(size);
    } else {
      scratch ??= new Uint8Array(SCRATCH_SIZE);
      this.#reserved = scratch;
    }
  }

  /** Throws `OUTPUT_LIMIT` unless `count` more bytes are allowed. */
  checkRoom(count: number): void {
    if (this.position + count <= this.limit) return;
    throw new HuffkitError(
      'OUTPUT_LIMIT',
      this.#input.position,
      `The output is longer than the limit of ${this.limit} bytes. If you trust the input, raise maxOutputLength.`,
    );
  }

  write(bytes: ArrayLike<number>): void {
    if (bytes.length === 0) return;
    this.checkRoom(bytes.length);
    this.position += bytes.length;
    if (this.#reserved && this.#reservedLength + bytes.length <= this.#reserved.length) {
      this.#reserved.set(bytes, this.#reservedLength);
      this.#reservedLength += bytes.length;
    } else {
      this.#closeReserved();
      this.#parts.push(new Uint8Array(bytes));
    }
  }

  /** All that was written since the last call. */
  drain(): Bytes {
    this.#closeReserved();
    const parts = this.#parts;
    this.#parts = [];
    const [first] = parts;
    if (parts.length !== 1) return concatenate(parts);
    return first.buffer !== scratch?.buffer && first.length === first.buffer.byteLength
      ? first
      : new Uint8Array(first);
  }

  #closeReserved(): void {
    if (this.#reserved && this.#reservedLength > 0)
      this.#parts.push(this.#reserved.subarray(0, this.#reservedLength));
    this.#reserved = undefined;
    this.#reservedLength = 0;
  }
}
