import { readUint32 } from '../../core/bytes.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../core/input.ts';
import type { Output } from '../../core/output.ts';
import { CHECKSUM_SIZE, MAX_HEADER_SIZE, readBlockHeader } from '../../formats/huf/format/block-header.ts';
import type { Ledger } from '../../formats/huf/format/member-checksum.ts';
import type { Method } from '../../formats/huf/methods/method.ts';
import { Lookahead } from './lookahead.ts';
import { coding, gains, type JobOptions, mayGain } from './policy.ts';
import { partsOf, type TaskQueue } from './task-queue.ts';

/**
 * Decodes on threads the sound, independent blocks that `input` begins with, and enters them in `ledger`.
 * It stops at anything else, and says whether threads are worth trying again in this member.
 */
export function* readHufAhead(
  queue: TaskQueue,
  input: Input,
  output: Output,
  { method, ledger }: { method: Method; ledger: Ledger },
  options: JobOptions,
): Steps<boolean> {
  const workload = coding(method);
  // A small input can hold much content.
  if (!mayGain(workload, { threads: options.threads })) return false;
  const start = ledger.length;
  const lookahead = new Lookahead(input, output, (bytes, before) => {
    const header = readBlockHeader(bytes.subarray(0, MAX_HEADER_SIZE));
    if (!header) return 'more';
    if ('fault' in header || header.length === 0) return 'done';
    if (header.method !== method || header.offset !== start + before) return 'done';
    // The next block may continue this one, and would need the coder that read it.
    if (method.startChain && header.length < method.blockSize) return 'done';
    return header;
  });
  return yield* queue.run({
    next() {
      const batch = lookahead.nextBatch(workload.taskLength);
      if (typeof batch === 'string') return batch;
      const isWorthAWorker = gains(workload, options, start + lookahead.length);
      return { name: 'readHufBlocks', bytes: batch.bytes, details: { sizes: batch.sizes }, isWorthAWorker };
    },
    *take(result) {
      for (const [content, size] of partsOf(result)) {
        ledger.add(content.length, readUint32(input.take(size), size - CHECKSUM_SIZE));
        output.write(content);
        yield HAS_OUTPUT;
      }
    },
  });
}
