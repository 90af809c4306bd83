import type { Steps } from '../../core/input.ts';
import { startsLike } from '../../core/signatures.ts';
import { Gunzip, type GunzipOptions } from '../../formats/gzip/gunzip.ts';
import { GZIP_MAGIC } from '../../formats/gzip/gzip-header.ts';
import type { JobOptions } from './policy.ts';
import { readBgzfAhead } from './read-bgzf-ahead.ts';
import type { TaskQueue } from './task-queue.ts';

/** `Gunzip`, with threads for BGZF. Other gzip does not say where to split it. */
export class ThreadedGunzip extends Gunzip {
  readonly #queue: TaskQueue;
  readonly #options: JobOptions & GunzipOptions;

  constructor(queue: TaskQueue, options: JobOptions & GunzipOptions) {
    super(options);
    this.#queue = queue;
    this.#options = options;
  }

  protected override *decode(): Steps {
    const { input, output } = this;
    yield* readBgzfAhead(this.#queue, input, output, this.#options);
    yield* input.wait(GZIP_MAGIC.length);
    if (input.position === 0 || startsLike(GZIP_MAGIC, input.peek())) yield* super.decode();
  }
}
