// What is noted byte by byte while a file is inspected.

import type { Input } from '../../core/codec/input.ts';
import { Output } from '../../core/codec/output.ts';
import { dataError } from '../../core/errors.ts';
import type { Extent } from './inspection.ts';

/** Each part takes far more memory to describe than the few bits that it may take in a file. */
const MAX_PARTS = 1 << 20;

/** As in the trace kernel: shares that are multiples of this add up without rounding. */
const SHARES_PER_BIT = 2 ** 16;

/** Shares `bits` evenly, and returns them. */
export function share(costs: Float32Array, bits: number): number {
  const each = Math.floor((bits * SHARES_PER_BIT) / costs.length);
  const left = bits * SHARES_PER_BIT - each * costs.length;
  costs.fill((each + 1) / SHARES_PER_BIT, 0, left).fill(each / SHARES_PER_BIT, left);
  return bits;
}

type NumberArray = Uint8Array | Uint16Array | Uint32Array | Float32Array;
type Maker<Values> = new (length: number) => Values;

/** A typed array that grows. */
class Column<Values extends NumberArray> {
  length = 0;
  readonly #make: Maker<Values>;
  #values: Values;

  constructor(make: Maker<Values>, capacity: number) {
    this.#make = make;
    this.#values = new make(capacity);
  }

  /** Adds `count` zeros, and gives a view of them to fill. */
  extend(count: number): Values {
    const start = this.length;
    this.length += count;
    if (this.length > this.#values.length) {
      const larger = new this.#make(Math.max(this.length, 2 * this.#values.length));
      larger.set(this.#values.subarray(0, start));
      this.#values = larger;
    }
    return this.#values.subarray(start, this.length) as Values;
  }

  /** Adds the `count` values that lie at `address` of a kernel's memory. */
  copy(memory: Uint8Array, address: number, count: number): Values {
    const added = this.extend(count);
    new Uint8Array(added.buffer, added.byteOffset, added.byteLength).set(
      memory.subarray(address, address + added.byteLength),
    );
    return added;
  }

  get values(): Values {
    return (
      this.length === this.#values.length ? this.#values : this.#values.slice(0, this.length)
    ) as Values;
  }
}

export class Recording {
  readonly output: Output;
  readonly costs: Column<Float32Array>;
  readonly matchOffsets: Column<Uint32Array>;
  readonly matchLengths: Column<Uint16Array>;
  readonly matchDistances: Column<Uint16Array>;
  /** The sum of the costs. */
  contentBits = 0;
  /** How far into its current byte the input is. */
  bitInByte = 0;
  readonly #input: Input;
  #parts = 0;
  #lengths: Uint8Array[] = [];

  constructor(input: Input, limit: number, sizeHint: number) {
    const capacity = sizeHint <= limit ? sizeHint : 0;
    this.#input = input;
    this.output = new Output(input);
    this.output.limit = limit;
    this.output.reserve(capacity);
    this.costs = new Column(Float32Array, capacity);
    // A match seldom takes fewer than two bytes of the file.
    const matchCapacity = Math.min(input.length >> 1, capacity);
    this.matchOffsets = new Column(Uint32Array, matchCapacity);
    this.matchLengths = new Column(Uint16Array, matchCapacity);
    this.matchDistances = new Column(Uint16Array, matchCapacity);
  }

  /** Copies of the lengths of a block's codes. If the block before had the same, they share its arrays. */
  keepCodes(codes: Uint8Array[]): Uint8Array[] {
    const isSame = (lengths: Uint8Array, code: number): boolean => {
      const last = this.#lengths[code];
      let same = 0;
      while (last && same < lengths.length && last[same] === lengths[same]) same++;
      return same === lengths.length;
    };
    if (!codes.every(isSame)) this.#lengths = codes.map((lengths) => lengths.slice());
    return this.#lengths;
  }

  /** Notes `length` bytes of content that cost `bits` together. */
  shareEvenly(length: number, bits: number): void {
    this.contentBits += share(this.costs.extend(length), bits);
  }

  get bitPosition(): number {
    return 8 * this.#input.position + this.bitInByte;
  }

  /** The extent of a part that begins here. `close` completes it. */
  open(): Extent {
    if (++this.#parts > MAX_PARTS) {
      throw dataError(
        'OUTPUT_LIMIT',
        'part_limit',
        this.#input.position,
        `The file has more than ${MAX_PARTS} parts, which is too many to list.`,
      );
    }
    return { bitOffset: this.bitPosition, bitLength: 0, outputOffset: this.output.position, outputLength: 0 };
  }

  close(extent: Extent): void {
    extent.bitLength = this.bitPosition - extent.bitOffset;
    extent.outputLength = this.output.position - extent.outputOffset;
  }
}
