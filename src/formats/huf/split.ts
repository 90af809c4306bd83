// Decoding `.huf` on threads. Each block's header says where it ends.
import { HAS_OUTPUT, type Input } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { type Blocks, readBlocksAhead } from '../../core/tasks/lookahead.ts';
import type { TaskKind } from '../../core/tasks/task.ts';
import type { Splitter } from '../../core/tasks/threads.ts';
import { readBlock, storedChecksum } from './format/block.ts';
import { type BlockHeader, faultInOrder, MAX_HEADER_SIZE, readBlockHeader } from './format/block-header.ts';
import { HUF_SPLITTER } from './format/chain.ts';
import type { MemberChecksum } from './format/member-checksum.ts';

/** Their headers were checked when the batch was made. `position` is where they were found, for an error. */
export const decodeHuf: TaskKind<{ length?: number; position?: number }> = {
  name: 'decodeHuf',
  run(blocks, { position = 0 }, { addPart }) {
    for (let at = 0; at < blocks.length; ) {
      const header = readBlockHeader(blocks.subarray(at)) as BlockHeader;
      addPart(header.size, [readBlock(header, blocks.subarray(at, at + header.size), position + at)]);
      at += header.size;
    }
  },
};

function hufBlocks(input: Input, output: Output, member: MemberChecksum): Blocks {
  const { method, length: start } = member;
  return {
    task: decodeHuf,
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

export const hufSplitter: Splitter<MemberChecksum> = {
  name: HUF_SPLITTER,
  readAhead: (scheduler, input, output, member) =>
    readBlocksAhead(scheduler, input, output, hufBlocks(input, output, member)),
  oneBlock: decodeHuf,
};
