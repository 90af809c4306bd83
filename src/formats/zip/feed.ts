// Runs the steps of a reader on input that arrives asynchronously.
import { type Bytes, concatenate } from '../../core/bytes.ts';
import { Input, MUST_WAIT, type Steps } from '../../core/codec/input.ts';
import { inTurn } from '../../core/codec/turns.ts';
import type { Emit } from './read/content.ts';

export class Feed {
  readonly input: Input = new Input();
  readonly #next: () => Promise<Uint8Array | undefined>;

  /** `next` gives the bytes from `position` on, a chunk at a time, and then nothing. */
  constructor(next: () => Promise<Uint8Array | undefined>, position = 0) {
    this.#next = next;
    this.input.position = position;
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = await inTurn(() => steps.next());
      if (step.done) return step.value;
      if (step.value === MUST_WAIT) await this.#fill();
    }
  }

  /** Copies of what the steps emit. The last is held back until they have ended, and so have verified all. */
  async *chunks(start: (emit: Emit) => Steps<unknown>): AsyncGenerator<Bytes, void> {
    const pending: Bytes[] = [];
    const steps = start((content) => content.length === 0 || pending.push(content.slice()));
    for (;;) {
      const step = await inTurn(() => steps.next());
      if (step.done) return yield* pending;
      yield* pending.splice(0, pending.length - 1);
      if (step.value === MUST_WAIT) await this.#fill();
    }
  }

  async #fill(): Promise<void> {
    const chunk = await this.#next();
    if (chunk) this.input.append(chunk);
    else this.input.ended = true;
  }
}

/** Joins chunks that are the caller's to keep. */
export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Bytes> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  const isWhole = parts.length === 1 && parts[0].length === parts[0].buffer.byteLength;
  return isWhole ? (parts[0] as Bytes) : concatenate(parts);
}
