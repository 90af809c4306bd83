import { Codec } from '../../core/codec.ts';
import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { BGZF_BLOCK_SIZE, BGZF_END } from '../../formats/gzip/bgzf.ts';
import type { DeflateSettings } from '../../formats/gzip/deflate-settings.ts';
import { WINDOW_SIZE } from '../../formats/gzip/window.ts';
import type { Wrapper } from '../../formats/gzip/wrappers.ts';
import { deflating, gains, type JobOptions } from './policy.ts';
import type { TaskQueue } from './task-queue.ts';

/** One gzip member, with the bytes that `Gzip` gives: each task is primed with the window before it. */
export class ThreadedGzip extends Codec {
  readonly #queue: TaskQueue;
  readonly #options: JobOptions;
  readonly #settings: DeflateSettings;
  readonly #wrapper: Wrapper;

  constructor(queue: TaskQueue, options: JobOptions, settings: DeflateSettings, wrapper: Wrapper) {
    super();
    this.#queue = queue;
    this.#options = options;
    this.#settings = settings;
    this.#wrapper = wrapper;
  }

  protected *run(): Steps {
    const { input, output } = this;
    const [settings, wrapper] = [this.#settings, this.#wrapper];
    const workload = deflating(settings);
    /** The end of the last task stays in the input, to prime the next. */
    let primed = 0;
    let isLast = false;
    yield* this.#queue.run({
      next: () => {
        if (isLast) return 'done';
        isLast = input.ended && input.length <= primed + workload.taskLength;
        // Only a byte more shows that a full task is not the last.
        if (!isLast && input.length <= primed + workload.taskLength) return 'more';
        const bytes = input.peek(primed + workload.taskLength);
        const details = { settings, primed, isLast };
        wrapper.add(bytes.subarray(primed));
        primed = isLast ? 0 : WINDOW_SIZE;
        input.skip(bytes.length - primed);
        const isWorthAWorker = gains(workload, this.#options, input.position);
        return { name: 'deflatePieces', bytes, details, isWorthAWorker };
      },
      *take({ bytes }) {
        if (output.position === 0) output.write(wrapper.header);
        output.write(bytes);
        yield HAS_OUTPUT;
      },
    });
    output.write(wrapper.trailer());
  }
}

export type OnBlock = (compressedSize: number, contentLength: number) => void;

/** BGZF. `onBlock` hears of each block but the empty one at the end. */
export class ThreadedBgzip extends Codec {
  readonly #queue: TaskQueue;
  readonly #options: JobOptions;
  readonly #settings: DeflateSettings;
  readonly #onBlock: OnBlock | undefined;

  constructor(queue: TaskQueue, options: JobOptions, settings: DeflateSettings, onBlock?: OnBlock) {
    super();
    this.#queue = queue;
    this.#options = options;
    this.#settings = settings;
    this.#onBlock = onBlock;
  }

  protected *run(): Steps {
    const { input, output } = this;
    const onBlock = this.#onBlock;
    const workload = deflating(this.#settings);
    const taskLength = workload.taskLength - (workload.taskLength % BGZF_BLOCK_SIZE);
    yield* this.#queue.run({
      next: () => {
        if (input.length < taskLength && !input.ended) return 'more';
        if (input.length === 0) return 'done';
        const bytes = input.take(taskLength);
        const isWorthAWorker = gains(workload, this.#options, input.position);
        return { name: 'writeBgzfBlocks', bytes, details: this.#settings, isWorthAWorker };
      },
      *take({ bytes, parts }) {
        output.write(bytes);
        for (const { read, written } of parts) onBlock?.(written, read);
        yield HAS_OUTPUT;
      },
    });
    output.write(BGZF_END);
  }
}
