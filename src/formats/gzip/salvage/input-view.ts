import { Input, MUST_WAIT, type Steps } from '../../../core/codec/input.ts';

/** What `readUpTo` returns when the reader needs bytes past the limit. */
export const AT_LIMIT: unique symbol = Symbol();

/** Shows a reader another input only up to a limit, which can be raised later. Nothing is copied. */
export class InputView extends Input {
  readonly #source: Input;

  constructor(source: Input) {
    super();
    this.#source = source;
  }

  /** Runs `steps`, which read this view, until they end or need the byte at `limit`. They can be resumed after that. */
  *readUpTo<Result>(limit: number, steps: Steps<Result>): Steps<Result | typeof AT_LIMIT> {
    const source = this.#source;
    for (;;) {
      const hidesBytes = source.position + source.length > limit;
      this.borrow(source.peek(Math.max(0, limit - source.position)));
      this.position = source.position;
      this.ended = source.ended && !hidesBytes;
      let step: ReturnType<typeof steps.next>;
      try {
        step = steps.next();
      } finally {
        source.moveTo(this.position);
      }
      if (step.done) return step.value;
      if (step.value === MUST_WAIT && hidesBytes) return AT_LIMIT;
      yield step.value;
    }
  }
}
