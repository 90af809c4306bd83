// What a worker can do. Each task depends on its arguments alone, so any thread gives the same result.
import type { Bytes } from '../../core/bytes.ts';
import { HuffkitError } from '../../core/errors.ts';
import { Input } from '../../core/input.ts';
import { Output } from '../../core/output.ts';
import { BGZF_BLOCK_SIZE, writeBgzfBlock } from '../../formats/gzip/bgzf.ts';
import type { DeflateSettings } from '../../formats/gzip/deflate-settings.ts';
import { Deflater, PIECE_SIZE } from '../../formats/gzip/deflater.ts';
import { gunzipDetailed } from '../../formats/gzip/gunzip.ts';
import { writeBlock } from '../../formats/huf/format/block.ts';
import { readChain } from '../../formats/huf/format/chain.ts';
import { METHODS, type MethodName } from '../../formats/huf/methods/list.ts';

/** One block's share of a result. */
export interface Part {
  /** How many bytes of the task's input it stands for. */
  read: number;
  /** How many bytes of the result are its own. */
  written: number;
}

export interface TaskResult {
  bytes: Bytes;
  parts: Part[];
}

/** Cuts `content` into blocks of `size`, and gathers what `write` makes of each. */
function inBlocks(
  content: Uint8Array,
  size: number,
  write: (output: Output, block: Uint8Array, at: number) => void,
): TaskResult {
  const output = newOutput();
  const parts: Part[] = [];
  let at = 0;
  do {
    const block = content.subarray(at, at + size);
    const start = output.position;
    write(output, block, at);
    parts.push({ read: block.length, written: output.position - start });
    at += size;
  } while (at < content.length);
  return { bytes: output.drain(), parts };
}

function newOutput(): Output {
  const output = new Output(new Input());
  output.reserve(0);
  return output;
}

/** Bad data gives no result. The main thread then reads it itself, and so finds the usual error. */
function unlessDamaged(decode: () => TaskResult | undefined): TaskResult | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof HuffkitError) return undefined;
    throw error;
  }
}

const TASKS = {
  /** `content` begins at `offset` of its member. */
  writeHufBlocks(content: Uint8Array, details: { method: MethodName; offset: number }): TaskResult {
    const method = METHODS[details.method];
    return inBlocks(content, method.blockSize, (output, block, at) => {
      writeBlock(output, method, details.offset + at, block);
    });
  },

  readHufBlocks(blocks: Uint8Array, { sizes }: { sizes: number[] }): TaskResult | undefined {
    return unlessDamaged(() => {
      const output = newOutput();
      const parts: Part[] = [];
      for (const content of readChain(blocks, 0)) {
        output.write(content);
        parts.push({ read: sizes[parts.length], written: content.length });
      }
      return { bytes: output.drain(), parts };
    });
  },

  /** The first `primed` bytes are only there for matches to reach back into. */
  deflatePieces(
    bytes: Uint8Array,
    { settings, primed, isLast }: { settings: DeflateSettings; primed: number; isLast: boolean },
  ): TaskResult {
    const deflater = new Deflater(settings, bytes.subarray(0, primed));
    const content = bytes.subarray(primed);
    return inBlocks(content, PIECE_SIZE, (output, piece, at) => {
      output.write(deflater.compress(piece, isLast && at + PIECE_SIZE >= content.length ? 'last' : 'more'));
    });
  },

  writeBgzfBlocks(content: Uint8Array, settings: DeflateSettings): TaskResult {
    return inBlocks(content, BGZF_BLOCK_SIZE, (output, block) =>
      output.write(writeBgzfBlock(block, settings)),
    );
  },

  /** `length` is what the blocks claim to hold. */
  readBgzfBlocks(blocks: Uint8Array, { length }: { length: number }): TaskResult | undefined {
    return unlessDamaged(() => {
      const { data, bytesRead, members } = gunzipDetailed(blocks, { maxOutputLength: length });
      const parts = members.map(({ size, outputLength }) => ({ read: size, written: outputLength }));
      return bytesRead === blocks.length ? { bytes: data, parts } : undefined;
    });
  },
};

type TaskName = keyof typeof TASKS;

export type Task = {
  [Name in TaskName]: { name: Name; bytes: Uint8Array; details: Parameters<(typeof TASKS)[Name]>[1] };
}[TaskName];

export function runTask({ name, bytes, details }: Task): TaskResult | undefined {
  return TASKS[name](bytes, details as never);
}
