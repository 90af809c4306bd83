import { Codec } from '../../core/codec.ts';
import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { type CompressOptions, MemberWriter } from '../../formats/huf/format/member-writer.ts';
import { coding, gains, type JobOptions } from './policy.ts';
import { partsOf, type TaskQueue } from './task-queue.ts';

/** One `.huf` member, with the bytes that `Compressor` gives. Threads make the blocks, and this the rest. */
export class ThreadedCompressor extends Codec {
  readonly #queue: TaskQueue;
  readonly #options: CompressOptions & JobOptions;

  constructor(queue: TaskQueue, options: CompressOptions & JobOptions) {
    super();
    this.#queue = queue;
    this.#options = options;
  }

  protected *run(): Steps {
    const { input, output } = this;
    const options = this.#options;
    const { method = 'huffman' } = options;
    const member = new MemberWriter(options);
    const workload = coding(member.method);
    // An input that cannot be read at all leaves no output.
    yield* input.wait(1);
    member.begin(output);
    yield* this.#queue.run({
      next() {
        if (input.length < workload.taskLength && !input.ended) return 'more';
        if (input.length === 0) return 'done';
        const details = { method, offset: input.position };
        const bytes = input.take(workload.taskLength);
        const isWorthAWorker = gains(workload, options, input.position);
        return { name: 'writeHufBlocks', bytes, details, isWorthAWorker };
      },
      *take(result) {
        for (const [block, length] of partsOf(result)) {
          member.add(output, block, length);
          yield HAS_OUTPUT;
        }
      },
    });
    member.end(output);
  }
}
