import type { Steps } from '../../core/input.ts';
import { startsLike } from '../../core/signatures.ts';
import { type DecompressOptions, Decompressor } from '../../formats/decompress.ts';
import { GZIP_MAGIC } from '../../formats/gzip/gzip-header.ts';
import type { JobOptions } from './policy.ts';
import { readBgzfAhead } from './read-bgzf-ahead.ts';
import { readHufAhead } from './read-huf-ahead.ts';
import type { TaskQueue } from './task-queue.ts';

/** `Decompressor`, with threads for `.huf` and BGZF. */
export class ThreadedDecompressor extends Decompressor {
  readonly #queue: TaskQueue;
  readonly #options: JobOptions;

  constructor(queue: TaskQueue, options: DecompressOptions & JobOptions) {
    super(options);
    this.#queue = queue;
    this.#options = { threads: options.threads, size: options.size };
    this.readAhead = (input, member) => readHufAhead(queue, input, this.output, member, this.#options);
  }

  protected override *decode(): Steps {
    const { input, output } = this;
    yield* input.wait(1);
    if (startsLike(GZIP_MAGIC, input.peek())) yield* readBgzfAhead(this.#queue, input, output, this.#options);
    yield* input.wait(GZIP_MAGIC.length);
    if (input.position === 0 || startsLike(GZIP_MAGIC, input.peek())) yield* super.decode();
  }
}
