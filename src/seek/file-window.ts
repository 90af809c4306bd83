import { concatenate } from '../core/bytes.ts';
import { skipPadding } from '../core/codec/decoder.ts';
import { runToEnd, wholeInput } from '../core/codec/input.ts';
import { truncated } from '../core/errors.ts';
import { findEnd, type ReadBytes } from '../core/read-at.ts';

/** Enough to bring the next header along with a block or a trailer. */
const LEAST_AHEAD = 128;
const MOST_AHEAD = 1 << 18;
/** Reading through a gap this small costs less than another read. */
const SMALL_GAP = 2048;
const TAIL_READ_SIZE = 4096;

/** A view of a file that reads little while it leaps, and further ahead the longer it goes straight on. */
export class FileWindow {
  /** Any data may follow the last member. */
  readonly ignoresTail: boolean;
  readonly #read: ReadBytes;
  #start = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #ahead = LEAST_AHEAD;
  #reachesEnd = false;

  constructor(read: ReadBytes, ignoresTail: boolean) {
    this.ignoresTail = ignoresTail;
    this.#read = read;
  }

  /** The `size` bytes at `position`, or fewer at the end of the file. They stay valid. */
  async peek(position: number, size: number): Promise<Uint8Array> {
    const end = this.#start + this.#bytes.length;
    if (position < this.#start || (position + size > end && !this.#reachesEnd))
      await this.#move(position, size);
    return this.#bytes.subarray(position - this.#start, position - this.#start + size);
  }

  /** Bytes that the format requires. `part` names them for the error. */
  async require(position: number, size: number, part: string): Promise<Uint8Array> {
    const bytes = await this.peek(position, size);
    if (bytes.length < size) throw await this.endsInside(part, position + bytes.length);
    return bytes;
  }

  /** The error for a file that ends at or before `limit`. After a leap, only a search can tell where. */
  async endsInside(part: string, limit: number): Promise<Error> {
    return truncated(await findEnd(this.#read, limit), part);
  }

  /**
   * Throws unless what follows `position`, where the last member ends, is allowed there. Other data may be members
   * behind a damaged header, and a range must not just seem to end there.
   */
  async checkTail(position: number): Promise<void> {
    if (this.ignoresTail) return;
    for (let at = position; ; at += TAIL_READ_SIZE) {
      const bytes = await this.peek(at, TAIL_READ_SIZE);
      runToEnd(skipPadding(wholeInput(bytes, at)));
      if (bytes.length < TAIL_READ_SIZE) return;
    }
  }

  async #move(position: number, size: number): Promise<void> {
    const skipped = position - this.#start;
    const goesOn = this.#bytes.length > 0 && skipped >= 0 && skipped <= this.#bytes.length + SMALL_GAP;
    this.#ahead = goesOn ? Math.min(2 * this.#ahead, MOST_AHEAD) : LEAST_AHEAD;
    let bytes = this.#bytes.subarray(goesOn ? skipped : this.#bytes.length);
    this.#reachesEnd = false;
    while (bytes.length < size && !this.#reachesEnd) {
      const more = await this.#read(position + bytes.length, size + this.#ahead - bytes.length);
      this.#reachesEnd = more.length === 0;
      // Always a copy, as the source may reuse its buffer.
      bytes = concatenate([bytes, more]);
    }
    this.#start = position;
    this.#bytes = bytes;
  }
}
