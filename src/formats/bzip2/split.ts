// Decoding bzip2 on threads. A block does not say where it ends, so it is taken to end at the next magic number.
// If a worker disagrees, the reader goes on by itself, and every error is the reader's own.
import { HAS_OUTPUT, type Input, runToEnd, type Steps, wholeInput } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { type TaskKind, taskOf } from '../../core/tasks/task.ts';
import { MIB, type Plan, type Scheduler, type Splitter, type Workload } from '../../core/tasks/threads.ts';
import { BitReader, bitsAt } from './bit-reader.ts';
import { BlockDecoder } from './block-decoder.ts';
import { corrupt, readBlockHeader } from './block-header.ts';
import { findMagic, MAX_CODED_SIZE } from './find-magic.ts';
import * as bzip2 from './format.ts';
import { BZIP2_SPLITTER, type StreamReader } from './stream-reader.ts';

/** The speed and the sizes are of the compressed input. */
const WORKLOAD: Workload = { speed: 25, taskLength: MIB, worthwhile: 3 * MIB };
/** A smaller block is done sooner than it is sent, or is mostly runs. */
const LEAST_SIZE = 4096;

/** The block lies between the bits `start` and `end`. One that is mostly runs passes the limit, and is left to be streamed. */
export const decodeBzip2: TaskKind<{ start: number; end: number; blockSize: number }> = {
  name: 'decodeBzip2',
  run(bytes, { start, end, blockSize }, { output }) {
    const bits = new BitReader(wholeInput(bytes));
    output.limit = 8 * MIB;
    bits.skip(start);
    runToEnd(new BlockDecoder(runToEnd(readBlockHeader(bits)), blockSize).run(bits, output));
    if (bits.position !== end)
      throw corrupt(bits, 'block_data', 'A block does not end at the next magic number');
  },
};

/** The reader is at a block. */
function* readAhead(
  scheduler: Scheduler,
  input: Input,
  output: Output,
  reader: StreamReader,
): Steps<boolean> {
  if (!scheduler.mayGain(WORKLOAD)) return false;
  if (!scheduler.gains(WORKLOAD, input.position)) return true;
  let { position, blockSize } = reader;
  let searched = 0;
  const plan: Plan = () => {
    const [bytes, base] = [input.peek(), 8 * input.position];
    const more = input.ended ? 'done' : 'more';
    if (bitsAt(bytes, position - base, bzip2.MAGIC_BITS) === bzip2.END_MAGIC) {
      const header = Math.ceil((position - base + bzip2.MAGIC_BITS + bzip2.CRC_BITS) / 8);
      if (reader.isSingle) return 'done';
      if (8 * (header + bzip2.HEADER_SIZE) + bzip2.MAGIC_BITS > 8 * bytes.length) return 'done';
      if (!bzip2.startsLikeBzip2(bytes.subarray(header))) return 'done';
      [position, blockSize] = [
        base + 8 * (header + bzip2.HEADER_SIZE),
        bytes[header + bzip2.HEADER_SIZE - 1] - bzip2.ZERO,
      ];
    }
    const start = position - base;
    if (bitsAt(bytes, start, bzip2.MAGIC_BITS) !== bzip2.BLOCK_MAGIC) return 'done';
    const first = Math.floor(start / 8);
    const end = findMagic(
      bytes.subarray(0, first + MAX_CODED_SIZE),
      Math.max(start + bzip2.MAGIC_BITS, searched - base),
    );
    if (end === undefined) {
      searched = base + 8 * bytes.length - bzip2.MAGIC_BITS;
      return bytes.length < first + MAX_CODED_SIZE ? more : 'done';
    }
    if (end - start < 8 * LEAST_SIZE) return 'done';
    position = base + end;
    searched = 0;
    const crc = bitsAt(bytes, start + bzip2.MAGIC_BITS, bzip2.CRC_BITS);
    const details = { start: start % 8, end: end - 8 * first, blockSize };
    return {
      task: taskOf(decodeBzip2, bytes.subarray(first, Math.ceil(end / 8)), details),
      isWorthAWorker: true,
      *take({ bytes: content }) {
        yield* reader.findBlock();
        reader.skip(end - start);
        reader.add(crc);
        output.write(content);
        yield HAS_OUTPUT;
      },
    };
  };
  yield* scheduler.run(WORKLOAD, plan);
  return true;
}

export const bzip2Splitter: Splitter<StreamReader> = { name: BZIP2_SPLITTER, readAhead };
