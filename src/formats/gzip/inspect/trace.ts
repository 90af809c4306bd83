import type { Input, Steps } from '../../../core/codec/input.ts';
import { type Kernel, lazyKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/trace.ts';
import type { Extent } from '../../common/inspection.ts';
import type { Recording } from '../../common/recording.ts';
import {
  BETWEEN_BLOCKS as AT_BLOCK_EDGE,
  DONE,
  type InflateExports,
  inflateFault,
  OUT_OF_INPUT,
} from '../inflater.ts';
import { WINDOW_SIZE } from '../window.ts';
import type { DeflateBlock } from './parts.ts';

interface Exports extends Omit<InflateExports, 'checksum' | 'inflate' | 'suspend' | 'resume'> {
  LENGTHS: number;
  COSTS: number;
  MATCH_OFFSETS: number;
  MATCH_LENGTHS: number;
  MATCH_DISTANCES: number;
  trace(): number;
  blockType(): number;
  isLastBlock(): number;
  matchCount(): number;
  matchCost(): number;
  literalCount(): number;
  literalCost(): number;
}

const traceKernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

const BLOCK_TYPES = ['stored', 'fixed', 'dynamic'] as const;
const LITLEN_SYMBOLS = 288;
const DISTANCE_SYMBOLS = 32;

/** An empty fixed block takes ten bits of a file, and a hundred times as much to describe. */
const MANY_BLOCKS = 1 << 12;

/** The block whose header the kernel has just read. */
function describeBlock(
  { exports, bytes }: Kernel<Exports>,
  extent: Extent,
  headerBits: number,
  recording: Recording,
): DeflateBlock {
  const type = BLOCK_TYPES[exports.blockType()];
  const { bitOffset, outputOffset } = extent;
  // Spreading would make it several times larger, and a file may have a million blocks.
  const block: DeflateBlock = {
    type,
    isLast: exports.isLastBlock() !== 0,
    bitOffset,
    bitLength: 0,
    outputOffset,
    outputLength: 0,
    headerBits,
    literals: 0,
    literalBits: 0,
    matches: 0,
    matchBits: 0,
  };
  if (type === 'stored') return block;
  const split = exports.LENGTHS + LITLEN_SYMBOLS;
  const codes = [bytes.subarray(exports.LENGTHS, split), bytes.subarray(split, split + DISTANCE_SYMBOLS)];
  [block.litlenLengths, block.distanceLengths] = recording.keepCodes(codes);
  return block;
}

/** Lets `before` stand for `block` too, if both are empty fixed blocks. */
function joinEmpty(before: DeflateBlock, block: DeflateBlock): boolean {
  if ([before, block].some(({ type, outputLength }) => type !== 'fixed' || outputLength > 0)) return false;
  before.count = (before.count ?? 1) + 1;
  before.bitLength += block.bitLength;
  before.headerBits += block.headerBits;
  before.isLast = block.isLast;
  return true;
}

function recordSymbols(
  { exports, bytes }: Kernel<Exports>,
  content: Uint8Array,
  block: DeflateBlock,
  recording: Recording,
): void {
  const base = recording.output.position;
  const count = exports.matchCount();
  recording.output.write(content);
  recording.costs.copy(bytes, exports.COSTS, content.length);
  const offsets = recording.matchOffsets.copy(bytes, exports.MATCH_OFFSETS, count);
  for (let index = 0; index < count; index++) offsets[index] += base;
  recording.matchLengths.copy(bytes, exports.MATCH_LENGTHS, count);
  recording.matchDistances.copy(bytes, exports.MATCH_DISTANCES, count);
  recording.contentBits += exports.literalCost() + exports.matchCost();
  block.literals += exports.literalCount();
  block.literalBits += exports.literalCost();
  block.matches += count;
  block.matchBits += exports.matchCost();
}

/** Consumes one raw DEFLATE stream of a whole input, adding to `blocks`. `onContent` is for the checksum. */
export function* traceDeflate(
  input: Input,
  recording: Recording,
  blocks: DeflateBlock[],
  dictionary: Uint8Array | undefined,
  onContent?: (content: Uint8Array) => void,
): Steps {
  const kernel = traceKernel();
  const { exports, bytes } = kernel;
  const history = dictionary?.subarray(-WINDOW_SIZE) ?? [];
  bytes.set(history, exports.WINDOW);
  exports.begin(history.length);

  let block: DeflateBlock | undefined;
  for (let result = OUT_OF_INPUT; result !== DONE; ) {
    const pieceStart = input.position;
    const piece = input.peek(exports.INPUT_SIZE);
    bytes.set(piece, exports.INPUT);
    exports.feed(piece.length);
    do {
      const next = block ? undefined : recording.open();
      const start = exports.outputEnd();
      result = exports.trace();
      input.skip(pieceStart + (exports.bitsRead() >> 3) - input.position);
      recording.bitInByte = exports.bitsRead() & 7;
      if (block) {
        const content = bytes.subarray(start, exports.outputEnd());
        onContent?.(content);
        recordSymbols(kernel, content, block, recording);
        recording.close(block);
        if (result === AT_BLOCK_EDGE) {
          if (blocks.length > MANY_BLOCKS && joinEmpty(blocks[blocks.length - 2], block)) blocks.pop();
          block = undefined;
        }
      } else if (next && result === AT_BLOCK_EDGE) {
        block = describeBlock(kernel, next, recording.bitPosition - next.bitOffset, recording);
        blocks.push(block);
      }
    } while (result === AT_BLOCK_EDGE);
    if (result > DONE) throw inflateFault(result, input.position);
    if (result === OUT_OF_INPUT)
      yield* input.require(pieceStart + piece.length - input.position + 1, 'the DEFLATE data');
  }
  input.skip(recording.bitInByte === 0 ? 0 : 1);
  recording.bitInByte = 0;
}
