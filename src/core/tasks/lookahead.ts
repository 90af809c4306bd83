// Decoding on threads, for the formats whose blocks say where they end. Whatever else follows is left to the
// format's own reader: an ordinary member, damage, or a block that passes the limit.
import type { Input, Steps } from '../codec/input.ts';
import type { Output } from '../codec/output.ts';
import { partsOf, type TaskKind, taskOf } from './task.ts';
import type { Scheduler, Workload } from './threads.ts';

/**
 * What the block at the start of `bytes` claims: its size and its content's length. Or else `'more'` if
 * it is too early to tell, and `'done'` if it is nothing for a thread. `before` is the content found so far.
 */
export type Measure = (
  bytes: Uint8Array,
  before: number,
) => { size: number; length: number } | 'more' | 'done';

export interface Batch {
  bytes: Uint8Array;
  /** That of all their content. */
  length: number;
}

/**
 * Finds whole blocks in the input without consuming them. They are consumed once a thread has proved them
 * valid, so the ordinary decoder can take over at any block, and every error is that decoder's own.
 */
class Lookahead {
  /** Where in the input the next batch begins. */
  position: number;
  /** How much content the batches so far claim. */
  length = 0;
  /** How much content the output's limit allows. */
  readonly #room: number;
  readonly #input: Input;
  readonly #measure: Measure;

  constructor(input: Input, output: Output, measure: Measure) {
    this.position = input.position;
    this.#room = output.limit - output.position;
    this.#input = input;
    this.#measure = measure;
  }

  /** The next blocks, up to about `target` bytes. It does not wait to fill a batch, as a pipe may be slow. */
  nextBatch(target: number): Batch | 'more' | 'done' {
    const input = this.#input;
    const ahead = input.peek().subarray(this.position - input.position);
    let [size, length] = [0, 0];
    while (Math.max(size, length) < target) {
      const block = this.#nextBlock(ahead.subarray(size));
      if (typeof block === 'string') {
        if (size > 0) break;
        return block === 'more' && !input.ended ? 'more' : 'done';
      }
      size += block.size;
      length += block.length;
      this.length += block.length;
    }
    this.position += size;
    return { bytes: ahead.subarray(0, size), length };
  }

  #nextBlock(bytes: Uint8Array): ReturnType<Measure> {
    const block = this.#measure(bytes, this.length);
    if (typeof block === 'string') return block;
    if (this.length + block.length > this.#room) return 'done';
    return block.size > bytes.length ? 'more' : block;
  }
}

/** A format's blocks, as threads see them. */
export interface Blocks {
  /** It is given the length that the blocks of a batch claim to hold. */
  task: TaskKind<{ length: number }>;
  workload: Workload;
  /** How much work the blocks up to the lookahead are known to hold. */
  seen(lookahead: Lookahead): number;
  /** The input's size says nothing of the work, as a small one can hold much content. */
  mayExpand?: boolean;
  measure: Measure;
  /** Consumes a block that a thread has verified. */
  accept(content: Uint8Array, size: number): Steps;
}

/** The content of a batch on the calling thread, where it is one step that the event loop waits for. */
export const SMALL_BATCH = 0x4_0000;

export function* readBlocksAhead(
  scheduler: Scheduler,
  input: Input,
  output: Output,
  blocks: Blocks,
): Steps<boolean> {
  const { task, workload, seen, mayExpand, measure, accept } = blocks;
  if (!scheduler.mayGain(workload, mayExpand)) return false;
  const lookahead = new Lookahead(input, output, measure);
  const gains = (): boolean => scheduler.gains(workload, seen(lookahead));
  return yield* scheduler.run(workload, () => {
    const batch = lookahead.nextBatch(gains() ? workload.taskLength : SMALL_BATCH);
    if (typeof batch === 'string') return batch;
    return {
      task: taskOf(task, batch.bytes, { length: batch.length }),
      isWorthAWorker: gains(),
      *take(result) {
        for (const [content, size] of partsOf(result)) yield* accept(content, size);
      },
    };
  });
}
