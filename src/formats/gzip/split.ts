// Decoding gzip on threads. Only BGZF says where its members end.
import { readUint32 } from '../../core/bytes.ts';
import { HAS_OUTPUT, type Input, runToEnd, wholeInput } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { damaged } from '../../core/errors.ts';
import { type Blocks, readBlocksAhead } from '../../core/tasks/lookahead.ts';
import type { TaskKind } from '../../core/tasks/task.ts';
import { MIB, type Splitter } from '../../core/tasks/threads.ts';
import { BGZF_HEADER_SIZE, BGZF_MAX_SIZE, bgzfBlockSize } from './bgzf.ts';
import { GZIP_SPLITTER, gzipReader, type MemberOptions, readGzipHeader } from './read-gzip.ts';

export const decodeBgzf: TaskKind<{ length: number }> = {
  name: 'decodeBgzf',
  run(blocks, { length }, { output, addPart }) {
    output.limit = length;
    const input = wholeInput(blocks);
    runToEnd(gzipReader({ onMember: ({ size }) => addPart(size, []) }).read(input, output));
    if (input.length > 0)
      throw damaged('CORRUPT', 'block_size', input.position, 'A block is shorter than it says');
  },
};

function bgzfBlocks(input: Input, output: Output, options: MemberOptions): Blocks {
  return {
    task: decodeBgzf,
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

export const gzipSplitter: Splitter<MemberOptions> = {
  name: GZIP_SPLITTER,
  readAhead: (scheduler, input, output, options) =>
    readBlocksAhead(scheduler, input, output, bgzfBlocks(input, output, options)),
};
