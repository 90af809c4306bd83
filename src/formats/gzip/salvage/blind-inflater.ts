// Decodes DEFLATE from a block in the middle, where matches may copy from a window that is lost.
//
// Two decoders run side by side, each with a window of one made-up byte. They read the same symbols, so their
// outputs differ at exactly the bytes that derive from the window. Once a window's length of output agrees, all
// the rest will, and the second decoder is dropped.
import type { Input, Steps } from '../../../core/codec/input.ts';
import { Inflater } from '../inflater.ts';
import { WINDOW_SIZE } from '../window.ts';
import { ForkableInflater } from './forkable-inflater.ts';

const windowOf = (byte: number): Uint8Array => new Uint8Array(WINDOW_SIZE).fill(byte);

export class BlindInflater extends ForkableInflater {
  readonly #shadow: Inflater;
  readonly #onUnknown: (offset: number, length: number) => void;
  #length = 0;
  /** The last stretch of unknown bytes, which is reported once it has ended. */
  #start = 0;
  #end = 0;

  /** Unknown bytes come out as `filler`. The offsets of `onUnknown` count from the first byte of output. */
  constructor(firstBit: number, filler: number, onUnknown: (offset: number, length: number) => void) {
    super(windowOf(filler), firstBit);
    this.#shadow = new Inflater(windowOf(filler ^ 0xff), firstBit);
    this.#onUnknown = onUnknown;
  }

  /** The input must be able to go back over one step. */
  override *run(input: Input, emit: (content: Uint8Array) => void, wantsCrc?: boolean): Steps<number> {
    let other: Uint8Array | undefined;
    const shadow = this.#shadow.run(input, (content) => {
      other = content.slice();
    });
    const own = super.run(
      input,
      (content) => {
        if (other) this.#compare(content, other);
        emit(content);
      },
      wantsCrc,
    );
    try {
      for (;;) {
        other = undefined;
        if (this.#length - this.#end < WINDOW_SIZE) stepAside(shadow, input);
        const step = own.next();
        if (step.done) return step.value;
        yield step.value;
      }
    } finally {
      this.#report();
    }
  }

  #compare(content: Uint8Array, other: Uint8Array): void {
    for (let at = 0; at < content.length; at++) {
      if (content[at] === other[at]) continue;
      const offset = this.#length + at;
      if (offset > this.#end) {
        this.#report();
        this.#start = offset;
      }
      this.#end = offset + 1;
    }
    this.#length += content.length;
  }

  #report(): void {
    if (this.#end > this.#start) this.#onUnknown(this.#start, this.#end - this.#start);
  }
}

/** Takes one step, and leaves the input as it was. */
function stepAside(steps: Steps<unknown>, input: Input): void {
  const { position } = input;
  try {
    steps.next();
  } catch {
    // The other decoder is about to meet the same fault.
  }
  input.moveTo(position);
}
