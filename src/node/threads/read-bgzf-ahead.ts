import { readUint32 } from '../../core/bytes.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../core/input.ts';
import type { Output } from '../../core/output.ts';
import { BGZF_HEADER_SIZE, BGZF_MAX_SIZE, bgzfBlockSize } from '../../formats/gzip/bgzf.ts';
import { type MemberOptions, readGzipHeader } from '../../formats/gzip/read-gzip.ts';
import { Lookahead } from './lookahead.ts';
import { gains, INFLATING, type JobOptions, mayGain } from './policy.ts';
import { partsOf, type TaskQueue } from './task-queue.ts';

/**
 * Decodes the sound BGZF blocks that `input` begins with, on threads. Whatever else follows is left to
 * `readGzipMembers`: an ordinary member, damage, or a block that passes the limit.
 */
export function* readBgzfAhead(
  queue: TaskQueue,
  input: Input,
  output: Output,
  options: JobOptions & MemberOptions,
): Steps {
  if (options.singleMember || !mayGain(INFLATING, options)) return;
  const lookahead = new Lookahead(input, output, (bytes) => {
    if (bytes.length < BGZF_HEADER_SIZE) return 'more';
    const size = bgzfBlockSize(bytes);
    if (size === undefined) return 'done';
    if (size > bytes.length) return 'more';
    const length = readUint32(bytes, size - 4);
    return length <= BGZF_MAX_SIZE ? { size, length } : 'done';
  });
  yield* queue.run({
    next() {
      const batch = lookahead.nextBatch(INFLATING.taskLength);
      if (typeof batch === 'string') return batch;
      const isWorthAWorker = gains(INFLATING, options, lookahead.position);
      return {
        name: 'readBgzfBlocks',
        bytes: batch.bytes,
        details: { length: batch.length },
        isWorthAWorker,
      };
    },
    *take(result) {
      for (const [content, size] of partsOf(result)) {
        const [offset, outputOffset] = [input.position, output.position];
        const header = yield* readGzipHeader(input);
        options.onHeader?.(header);
        input.skip(offset + size - input.position);
        output.write(content);
        options.onMember?.({ header, offset, size, outputOffset, outputLength: content.length });
        yield HAS_OUTPUT;
      }
    },
  });
}
