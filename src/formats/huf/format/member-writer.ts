import { checkChoice, checkOptions, describeValue } from '../../../core/arguments.ts';
import { readUint32 } from '../../../core/bytes.ts';
import { Input } from '../../../core/input.ts';
import type { ByteSink } from '../../../core/output.ts';
import { METHOD_NAMES, METHODS, type MethodName } from '../methods/list.ts';
import type { Method } from '../methods/method.ts';
import { CHECKSUM_SIZE } from './block-header.ts';
import { writeFileHeader } from './file-header.ts';
import { Ledger } from './member-checksum.ts';
import { GROUP_SIZE, geometryFor } from './parity/geometry.ts';
import { writeParityBlocks } from './parity/parity-block.ts';

export interface CompressOptions {
  /** How to code the data. By default `'huffman'`. */
  method?: MethodName;
  /** Adds this share of Reed–Solomon parity, from 0 to 1, so that damage can be mended. 0.05 is 5%. */
  parity?: number;
}

/** In whole percent, rounded up. */
function readParity(parity: unknown = 0): number {
  if (typeof parity !== 'number')
    throw new TypeError(`parity must be a number, not ${describeValue(parity)}`);
  if (!(parity >= 0 && parity <= 1))
    throw new RangeError(`parity must be from 0 to 1 (0.05 is 5%), not ${parity}`);
  // 0.07 × 100 is a little over 7.
  return parity === 0 ? 0 : Math.max(1, Math.ceil(parity * 100 - 1e-9));
}

/** Writes all of a member that is not its blocks: the header, the parity and the end mark. */
export class MemberWriter {
  readonly method: Method;
  readonly #percent: number;
  readonly #header: Uint8Array;
  readonly #ledger: Ledger;
  /** What was written since the last parity. */
  readonly #group = new Input();
  #previousLength = 0;

  constructor(options: CompressOptions) {
    checkOptions(options);
    if ((options as { level?: unknown }).level !== undefined) {
      throw new TypeError("level is an option of 'huffkit/gzip'. For .huf, choose a method");
    }
    const { method = 'huffman' } = options;
    this.method = METHODS[checkChoice('method', method, METHOD_NAMES)];
    this.#percent = readParity(options.parity);
    this.#header = writeFileHeader(this.method, this.#percent);
    this.#ledger = new Ledger(this.method, this.#header);
  }

  /** How much content the blocks so far hold. */
  get length(): number {
    return this.#ledger.length;
  }

  begin(output: ByteSink): void {
    this.#write(output, this.#header);
  }

  /** Adds a whole block that was written elsewhere. */
  add(output: ByteSink, block: Uint8Array, contentLength: number): void {
    this.addWith(output, contentLength, (sink) => {
      sink.write(block);
      return readUint32(block, block.length - CHECKSUM_SIZE);
    });
  }

  /** Adds the block that `writeBlock` writes, which returns its checksum. */
  addWith(output: ByteSink, contentLength: number, writeBlock: (sink: ByteSink) => number): void {
    // A group is closed only when more follows, so the end mark is never a group by itself.
    if (this.#group.length >= GROUP_SIZE) this.closeGroup(output);
    this.#ledger.add(contentLength, writeBlock({ write: (bytes) => this.#write(output, bytes) }));
  }

  /** Writes the parity of all that has none yet. A reader gives out nothing of a group before it has that. */
  closeGroup(output: ByteSink): void {
    if (this.#group.length === 0) return;
    const geometry = geometryFor(this.#group.length, this.#percent, this.#previousLength);
    for (const block of writeParityBlocks(this.#group.take(geometry.length), geometry, this.method))
      output.write(block);
    this.#previousLength = geometry.length;
  }

  end(output: ByteSink): void {
    this.#write(output, this.#ledger.endMark());
    this.closeGroup(output);
  }

  #write(output: ByteSink, bytes: ArrayLike<number>): void {
    output.write(bytes);
    if (this.#percent > 0) this.#group.append(bytes);
  }
}
