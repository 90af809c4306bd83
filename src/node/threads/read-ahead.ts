// Decoding on threads, for the formats whose blocks say where they end. Whatever else follows is left to the
// format's own reader: an ordinary member, damage, or a block that passes the limit.
import { readUint32 } from '../../core/bytes.ts';
import { HuffkitError } from '../../core/errors.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../core/input.ts';
import type { Output } from '../../core/output.ts';
import { MIB, type Workload } from '../../core/threads.ts';
import { BGZF_HEADER_SIZE, BGZF_MAX_SIZE, bgzfBlockSize } from '../../formats/gzip/bgzf.ts';
import { type MemberOptions, readGzipHeader } from '../../formats/gzip/read-gzip.ts';
import { storedChecksum } from '../../formats/huf/format/block.ts';
import { faultInOrder, MAX_HEADER_SIZE, readBlockHeader } from '../../formats/huf/format/block-header.ts';
import type { MemberChecksum } from '../../formats/huf/format/member-checksum.ts';
import { Lookahead, type Measure } from './lookahead.ts';
import { gains, mayGain, SMALL_BATCH } from './policy.ts';
import { type Assignment, partsOf, type TaskQueue } from './task-queue.ts';
import type { TaskResult } from './tasks.ts';

interface Blocks {
  task: 'decodeBgzf' | 'decodeHuf';
  workload: Workload;
  /** How much work the blocks up to the lookahead are known to hold. */
  seen(lookahead: Lookahead): number;
  /** The input's size says nothing of the work, as a small one can hold much content. */
  mayExpand?: boolean;
  measure: Measure;
  /** Consumes a block that a thread has verified. */
  accept(content: Uint8Array, size: number): Steps;
}

function bgzfBlocks(input: Input, output: Output, options: MemberOptions): Blocks {
  return {
    task: 'decodeBgzf',
    workload: { speed: 600, taskLength: 2 * MIB, worthwhile: 16 * MIB },
    seen: ({ position }) => position,
    measure(bytes) {
      if (bytes.length < BGZF_HEADER_SIZE) return 'more';
      const size = bgzfBlockSize(bytes);
      if (size === undefined) return 'done';
      if (size > bytes.length) return 'more';
      const length = readUint32(bytes, size - 4);
      return length <= BGZF_MAX_SIZE ? { size, length } : 'done';
    },
    *accept(content, size) {
      const [offset, outputOffset] = [input.position, output.position];
      const header = yield* readGzipHeader(input);
      options.onHeader?.(header);
      input.skip(offset + size - input.position);
      output.write(content);
      options.onMember?.({ header, offset, size, outputOffset, outputLength: content.length });
      yield HAS_OUTPUT;
    },
  };
}

function hufBlocks(input: Input, output: Output, member: MemberChecksum): Blocks {
  const { method, length: start } = member;
  return {
    task: 'decodeHuf',
    workload: method.workload,
    seen: ({ length }) => start + length,
    mayExpand: true,
    measure(bytes, before) {
      const header = readBlockHeader(bytes.subarray(0, MAX_HEADER_SIZE));
      if (!header) return 'more';
      if ('fault' in header || header.length === 0 || header.offset === undefined) return 'done';
      // The next block may continue a short one, and would need the coder that read it.
      const mayGoOn = method.startChain && header.length < method.blockSize;
      return mayGoOn || faultInOrder(header, method, start + before, 0) ? 'done' : header;
    },
    *accept(content, size) {
      member.add(content.length, storedChecksum(input.take(size)));
      output.write(content);
      yield HAS_OUTPUT;
    },
  };
}

function* readBlocksAhead(queue: TaskQueue, input: Input, output: Output, blocks: Blocks): Steps<boolean> {
  const { task, workload, seen, mayExpand, measure, accept } = blocks;
  const { options } = queue;
  if (!mayGain(workload, mayExpand ? { ...options, size: undefined } : options)) return false;
  const lookahead = new Lookahead(input, output, measure);
  return yield* queue.run(workload, () => {
    const batch = lookahead.nextBatch(
      gains(workload, options, seen(lookahead)) ? workload.taskLength : SMALL_BATCH,
    );
    if (typeof batch === 'string') return batch;
    return {
      task: { name: task, bytes: batch.bytes, details: { length: batch.length } },
      isWorthAWorker: gains(workload, options, seen(lookahead)),
      *take(result) {
        for (const [content, size] of partsOf(result)) yield* accept(content, size);
      },
    };
  });
}

/** As `Threads.readAhead`, for one format. */
export type ReadAhead<Reader> = (
  queue: TaskQueue,
  input: Input,
  output: Output,
  reader: Reader,
) => Steps<boolean>;

export const readBgzfAhead: ReadAhead<MemberOptions> = (queue, input, output, options) =>
  readBlocksAhead(queue, input, output, bgzfBlocks(input, output, options));

export const readHufAhead: ReadAhead<MemberChecksum> = (queue, input, output, member) =>
  readBlocksAhead(queue, input, output, hufBlocks(input, output, member));

/** As `Threads.decodeAside`. */
export function* decodeAside(
  queue: TaskQueue,
  bytes: Uint8Array,
  position: number,
  workload: Workload,
): Steps<Uint8Array> {
  const results: TaskResult[] = [];
  const assignments: Assignment[] = [
    {
      task: { name: 'decodeHufBlock', bytes, details: { position } },
      isWorthAWorker: true,
      *take(result) {
        results.push(result);
        yield HAS_OUTPUT;
      },
    },
  ];
  yield* queue.run(workload, () => assignments.pop() ?? 'done');
  const [{ bytes: content, fault }] = results;
  if (fault) throw Object.assign(new HuffkitError(fault.code, fault.offset, fault.message), fault);
  return content;
}
