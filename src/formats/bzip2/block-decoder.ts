import { readUint32 } from '../../core/bytes.ts';
import { HAS_OUTPUT, type Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { damaged } from '../../core/errors.ts';
import { type Kernel, lazyKernel } from '../../core/kernels/kernel.ts';
import { KernelUser } from '../../core/kernels/kernel-user.ts';
import instantiate from '../../generated/bunzip2.ts';
import type { BitReader } from './bit-reader.ts';
import { type BlockHeader, corrupt } from './block-header.ts';
import { SIZE_UNIT } from './format.ts';

interface Exports {
  STATE: number;
  LIST: number;
  LENGTHS: number;
  SELECTORS: number;
  COLUMN: number;
  INPUT_END: number;
  INPUT_SIZE: number;
  OUTPUT: number;
  begin(tableCount: number, alphabetSize: number, groupCount: number, maxLength: number): void;
  readSymbols(firstBit: number, size: number): number;
  invert(origin: number): void;
  derandomise(): void;
  expand(wantsCrc: boolean): number;
  rewind(): void;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

// The kernel's fields and results, from kernels/bunzip2/layout.ts. The faults follow OUT_OF_INPUT.
const LENGTH = 0;
const BITS_READ = 4;
const CRC = 8;
const EXPANDED = 12;
const MAX_ALPHABET = 258;
const DONE = 0;
const OUT_OF_INPUT = 1;
const FAULTS = [
  ['block_data', 'A codeword is unused'],
  ['block_size', 'A block is longer than its stream allows'],
  ['block_data', 'A block has too few selectors'],
] as const;
/** A short block must not pay for copying in all that follows it. */
const FIRST_PIECE = 256;

/** The symbols of one block being decoded. */
export class BlockDecoder extends KernelUser<Exports> {
  /** How many bytes it has made, which the work goes by. */
  work = 0;
  readonly #header: BlockHeader;
  readonly #blockSize: number;
  #saved: Uint8Array | undefined;

  constructor(header: BlockHeader, blockSize: number) {
    super(kernel());
    this.#header = header;
    this.#blockSize = blockSize;
  }

  /** Reads on from the header. Nothing is written until the whole block is verified. */
  *run(bits: BitReader, output: Pick<Output, 'write' | 'checkRoom'>): Steps {
    try {
      yield* this.#readSymbols(bits);
      const { origin, crc, isRandomised } = this.#header;
      this.work = this.#field(LENGTH);
      if (origin >= this.work) throw corrupt(bits, 'block_header', "A block's origin lies past its end");
      this.occupy().exports.invert(origin);
      if (isRandomised) this.occupy().exports.derandomise();

      let content = this.#expand(bits, true);
      let length = content.length;
      for (; this.#hasMore(); length += content.length) {
        yield HAS_OUTPUT;
        content = this.#expand(bits, true);
      }
      if (this.#field(CRC) !== crc)
        throw damaged('CHECKSUM', 'block_checksum', bits.input.position, 'A block does not match its CRC');
      output.checkRoom(length);
      // Runs can make the content fifty times as long as the text. It is then expanded again, not kept.
      if (length > content.length) this.occupy().exports.rewind();
      else output.write(content);
      while (this.#hasMore()) {
        output.write(this.#expand(bits, false));
        yield HAS_OUTPUT;
      }
    } finally {
      this.vacate();
    }
  }

  protected moveIn({ exports, bytes }: Kernel<Exports>): void {
    const { used, selectors, tables } = this.#header;
    if (this.#saved) {
      bytes.set(this.#saved, exports.STATE);
      this.#saved = undefined;
      return;
    }
    bytes.set(used, exports.LIST);
    bytes.set(selectors, exports.SELECTORS);
    for (const [table, lengths] of tables.entries())
      bytes.set(lengths, exports.LENGTHS + table * MAX_ALPHABET);
    exports.begin(tables.length, used.length + 2, selectors.length, this.#blockSize * SIZE_UNIT);
  }

  protected moveOut({ exports, bytes }: Kernel<Exports>): void {
    this.#saved = bytes.slice(exports.STATE, exports.COLUMN + readUint32(bytes, exports.STATE + LENGTH));
  }

  #field(offset: number): number {
    const { exports, bytes } = this.occupy();
    return readUint32(bytes, exports.STATE + offset);
  }

  #hasMore(): boolean {
    return this.#field(EXPANDED) < this.#field(LENGTH);
  }

  #expand(bits: BitReader, wantsCrc: boolean): Uint8Array {
    const { exports, bytes } = this.occupy();
    const length = exports.expand(wantsCrc);
    if (length < 0) throw corrupt(bits, 'block_data', 'A block ends before the length of its last run');
    this.work += length;
    return bytes.subarray(exports.OUTPUT, exports.OUTPUT + length);
  }

  *#readSymbols(bits: BitReader): Steps {
    const { input } = bits;
    // Where a fault is reported must not depend on how the input was chunked.
    const start = input.position;
    for (let size = FIRST_PIECE; ; size *= 4) {
      const { exports, bytes } = this.occupy();
      size = Math.min(size, exports.INPUT_SIZE);
      const piece = input.peek(size);
      const room = bytes.subarray(exports.INPUT_END - piece.length, exports.INPUT_END);
      room.set(piece);
      room.reverse();
      const result = exports.readSymbols(bits.bit, piece.length);
      if (result > OUT_OF_INPUT) {
        const [reason, fault] = FAULTS[result - OUT_OF_INPUT - 1];
        throw damaged('CORRUPT', reason, start, fault);
      }
      bits.skip(this.#field(BITS_READ) - bits.bit);
      if (result === DONE) return;
      if (piece.length < size) yield* input.require(input.length + 1, 'a block');
    }
  }
}
