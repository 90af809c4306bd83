import { HAS_OUTPUT, type Input, type Steps } from '../../core/codec/input.ts';
import { damaged, type HuffkitError } from '../../core/errors.ts';
import { type ChecksumExports, updateChecksum } from '../../core/kernels/checksum.ts';
import { type Kernel, lazyKernel } from '../../core/kernels/kernel.ts';
import { KernelUser } from '../../core/kernels/kernel-user.ts';
import instantiate from '../../generated/inflate.ts';
import { WINDOW_SIZE } from './window.ts';

export interface InflateExports extends ChecksumExports {
  WINDOW: number;
  begin(dictionaryLength: number, firstBit?: number): void;
  feed(length: number): number;
  inflate(stopsAtBlocks?: boolean): number;
  bitsRead(): number;
  bitsInStep(): number;
  outputEnd(): number;
  suspend(): number;
  resume(size: number): void;
}

const inflateKernel = /* @__PURE__ */ lazyKernel<InflateExports>(instantiate);

// The kernel's results, from kernels/inflate/layout.ts. The faults follow DONE.
export const BETWEEN_BLOCKS = 0;
export const OUT_OF_INPUT = 1;
export const DONE = 3;
const FAULTS = [
  ['block_type', 'A block has the reserved type 3'],
  ['complement', "A stored block's length disagrees with its complement"],
  ['symbols', 'A block declares too many length or distance symbols'],
  ['lengths_code', 'The code for code lengths is not a full prefix code'],
  ['lengths_run', 'A run of code lengths has nothing to repeat, or is too long'],
  ['no_end', 'A block has no codeword for its end'],
  ['literal_code', 'The literal and length code is not a full prefix code'],
  ['distance_code', 'The distance code is not a full prefix code'],
  ['literal', 'A literal or length codeword is unused or reserved'],
  ['distance', 'A distance codeword is unused or reserved'],
  ['too_far', 'A match reaches back before the start of the data, or needs a dictionary'],
] as const;

/** The error for a kernel result above DONE. */
export function inflateFault(result: number, offset: number): HuffkitError {
  const [reason, fault] = FAULTS[result - DONE - 1];
  return damaged('CORRUPT', reason, offset, fault);
}

/** Continues a CRC-32 over `data` by the inflate kernel, so that a reader of gzip needs no second one. */
export function crc32ByInflater(data: Uint8Array, crc = 0): number {
  return updateChecksum(inflateKernel(), crc, data);
}

/** Longer than any block header, so a piece of this size always lets the kernel advance. */
const LEAST_PIECE = 4096;

/** One raw DEFLATE stream being decoded. */
export class Inflater extends KernelUser<InflateExports> {
  /** Of the content so far, if that is wanted. */
  crc = 0;
  /** The last bit of the input where decoding was surely in step, or 0. After damage, it may have run on. */
  inStepAt = 0;
  /** The dictionary at first, and later the state that the kernel packed. */
  #saved: Uint8Array | undefined;
  /** Where the stream begins in its first byte, until it has begun. */
  #firstBit: number | undefined;

  constructor(dictionary?: Uint8Array, firstBit = 0, kernel = inflateKernel()) {
    super(kernel);
    this.#firstBit = firstBit;
    this.#saved = dictionary?.subarray(-WINDOW_SIZE);
  }

  /**
   * Consumes the stream from `input`, to the end of its last byte, and passes views of its content to `emit`.
   * Gives the CRC-32 of the content if that is wanted.
   */
  *run(input: Input, emit: (content: Uint8Array) => void, wantsCrc?: boolean): Steps<number> {
    for (let size = Infinity; ; ) {
      const kernel = this.occupy();
      const { exports, bytes } = kernel;
      const piece = input.peek(Math.min(size, exports.INPUT_SIZE));
      bytes.set(piece, exports.INPUT);
      const start = exports.feed(piece.length);
      const result = this.decode(kernel);
      const used = (exports.bitsRead() + (result === DONE ? 7 : 0)) >> 3;
      const inStep = exports.bitsInStep();
      if (inStep > 0) this.inStepAt = 8 * input.position + inStep;
      input.skip(used);
      if (result >= DONE) this.vacate();
      const content = bytes.subarray(start, exports.outputEnd());
      if (wantsCrc) this.crc = exports.checksum(this.crc, start, content.length);
      emit(content);

      if (result > DONE) throw inflateFault(result, input.position);
      yield HAS_OUTPUT;
      if (result === DONE) return this.crc >>> 0;
      // What the kernel leaves is copied in again, so it gets little more than it needed to fill its output.
      size = result === OUT_OF_INPUT ? 2 * size : used + LEAST_PIECE;
      if (result === OUT_OF_INPUT) yield* input.require(piece.length - used + 1, 'the DEFLATE data');
    }
  }

  protected decode({ exports }: Kernel<InflateExports>): number {
    return exports.inflate();
  }

  protected moveIn({ exports, bytes }: Kernel<InflateExports>): void {
    const saved = this.#saved ?? [];
    bytes.set(saved, exports.WINDOW);
    if (this.#firstBit === undefined) exports.resume(saved.length);
    else exports.begin(saved.length, this.#firstBit);
    this.#firstBit = this.#saved = undefined;
  }

  protected moveOut({ exports, bytes }: Kernel<InflateExports>): void {
    const start = exports.WINDOW;
    this.#saved = bytes.slice(start, start + exports.suspend());
  }
}
