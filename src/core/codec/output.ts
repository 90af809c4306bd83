import { allocateToOverwrite, type Bytes, concatenate } from '../bytes.ts';
import { HuffkitError, overLimit } from '../errors.ts';
import type { Input } from './input.ts';

/** Large enough for most results. Pages that are never touched cost no memory. */
const SCRATCH_SIZE = 0x80_0000;
/** Here only while no call has it: a callback may start a call within a call. */
let spareScratch: Bytes | undefined;

/** Where a format puts its bytes. They are copied at once, so no result aliases kernel memory. */
export class Output {
  /** How many bytes were written so far. */
  position = 0;
  /** The most that may be written in all. */
  limit = Infinity;
  readonly #input: Input;
  /** Output fills the reserved room first, if there is any, and then goes to the parts. */
  #reserved: Bytes | undefined;
  #reservedLength = 0;
  #isScratch = false;
  /** The reserved room is someone else's, so its bytes are given out as a view. */
  #isLent = false;
  #isCallers = false;
  #parts: Bytes[] = [];

  constructor(input: Input) {
    this.#input = input;
  }

  get isEmpty(): boolean {
    return this.#parts.length === 0 && this.#reservedLength === 0;
  }

  /**
   * Sets room aside for all the output of a one-shot call. Touching fresh memory costs as much as coding
   * it, so output of unknown size (0) gathers in a scratch buffer that such calls pass on to each other.
   */
  reserve(size: number): void {
    this.#isScratch = size === 0 || size > this.limit;
    this.#reserved = this.#isScratch
      ? (spareScratch ?? new Uint8Array(SCRATCH_SIZE))
      : allocateToOverwrite(size);
    if (this.#isScratch) spareScratch = undefined;
  }

  /** Makes `room` the place for the output until the next drain, as far as it fits. */
  lend(room: Bytes): void {
    this.#reserved = room;
    this.#isLent = true;
  }

  /** Makes the caller's buffer the room for all the output. */
  fill(out: Bytes): void {
    this.lend(out);
    this.#isCallers = true;
  }

  /** Throws `OUTPUT_LIMIT` unless `count` more bytes are allowed. */
  checkRoom(count: number): void {
    if (this.position + count > this.limit) throw overLimit(this.#input.position, 'The output', this.limit);
    const room = this.#isCallers ? (this.#reserved?.length ?? 0) : Infinity;
    if (this.position + count > room)
      throw new HuffkitError(
        'OUTPUT_LIMIT',
        this.#input.position,
        `The output does not fit the ${room} bytes of out.`,
      );
  }

  write(bytes: ArrayLike<number>): void {
    if (bytes.length === 0) return;
    this.checkRoom(bytes.length);
    this.position += bytes.length;
    if (
      this.#reserved &&
      this.#parts.length === 0 &&
      this.#reservedLength + bytes.length <= this.#reserved.length
    ) {
      this.#reserved.set(bytes, this.#reservedLength);
      this.#reservedLength += bytes.length;
    } else this.#parts.push(new Uint8Array(bytes));
  }

  /** All that was written since the last call. It is in a buffer of just that size, unless in the caller's. */
  drain(): Bytes {
    return this.drainBy(concatenate);
  }

  /** The same, by a `join` of the caller's if the bytes are not in one such piece already. */
  drainBy<Joined>(join: (parts: Bytes[]) => Joined): Bytes | Joined {
    const room = this.#reserved;
    const isFull = !this.#isScratch && !this.#isLent && room?.length === this.#reservedLength;
    const parts = room
      ? [isFull ? room : room.subarray(0, this.#reservedLength), ...this.#parts]
      : this.#parts;
    const bytes = parts.length === 1 && (!room || isFull || this.#isLent) ? parts[0] : join(parts);
    this.discard();
    return bytes;
  }

  discard(): void {
    if (this.#reserved && this.#isScratch) spareScratch = this.#reserved;
    this.#reserved = undefined;
    this.#reservedLength = 0;
    this.#parts = [];
  }
}
