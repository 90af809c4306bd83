import type { Coding } from '../../core/codec/encoder.ts';
import { lazyKernel } from '../../core/kernels/kernel.ts';
import { MIB } from '../../core/tasks/threads.ts';
import instantiate from '../../generated/bzip2.ts';
import { SIZE_UNIT } from './format.ts';

interface Exports {
  INPUT: number;
  OUTPUT_END: number;
  shortenRuns(length: number, room: number): number;
  takeCrc(length: number): void;
  transform(): void;
  makeSymbols(): void;
  chooseTables(): void;
  writeBlock(): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/** Runs let a block hold more than its size. A stream keeps at most this many times that waiting. */
const MAX_BLOCKS_A_PIECE = 3;
/** Keeps the selectors, spare ones too, within what old readers allow. */
const FREE = 400;

/** Fills the kernel's block from the start of `content`, and says how much that took. */
function fillBlock(content: Uint8Array, blockSize: number): number {
  const { exports, bytes } = kernel();
  bytes.set(content, exports.INPUT);
  return exports.shortenRuns(content.length, blockSize * SIZE_UNIT - FREE);
}

function codeBlock(content: Uint8Array, blockSize: number): Uint8Array[] {
  if (content.length === 0) return [];
  const { exports, bytes } = kernel();
  exports.takeCrc(fillBlock(content, blockSize));
  exports.transform();
  exports.makeSymbols();
  exports.chooseTables();
  return [bytes.subarray(exports.OUTPUT_END - exports.writeBlock(), exports.OUTPUT_END).reverse()];
}

export function bzip2Coding(blockSize: number): Coding {
  const pieceSize = MAX_BLOCKS_A_PIECE * blockSize * SIZE_UNIT;
  return {
    name: 'bzip2',
    settings: blockSize,
    pieceSize,
    cut: (content) => fillBlock(content, blockSize),
    historySize: 0,
    workload: { speed: 25, taskLength: pieceSize, worthwhile: 3 * MIB, hasLongPieces: true },
    start: () => (content) => codeBlock(content, blockSize),
  };
}
