// The .gzi index (bgzip's manual, "GZI format"): a count, then where each block but the first begins in
// the file and in the content. All are 64-bit numbers, least significant byte first.
import { type Bytes, readUint64 } from '../../core/bytes.ts';

export const INDEX_SUFFIX = '.gzi';
const NUMBER_SIZE = 8;
const ENTRY_SIZE = 2 * NUMBER_SIZE;

/** Where a block begins. */
export interface BlockStart {
  /** In the compressed file. */
  position: number;
  /** In the content. */
  offset: number;
}

/** Makes the index of a file from the sizes of its blocks, given in order. */
export class IndexWriter {
  readonly #numbers: number[] = [];
  #position = 0;
  #offset = 0;

  add(size: number, length: number): void {
    if (this.#position > 0 && length > 0) this.#numbers.push(this.#position, this.#offset);
    this.#position += size;
    this.#offset += length;
  }

  toBytes(): Bytes {
    const numbers = this.#numbers;
    const view = new DataView(new ArrayBuffer(NUMBER_SIZE * (1 + numbers.length)));
    view.setBigUint64(0, BigInt(numbers.length / 2), true);
    for (const [index, value] of numbers.entries())
      view.setBigUint64(NUMBER_SIZE * (1 + index), BigInt(value), true);
    return new Uint8Array(view.buffer);
  }
}

/** How many blocks `index` stands for, the first included. Nothing if its size belies its count. */
export function countIndexed(index: Uint8Array): number | undefined {
  const listed = readUint64(index, 0);
  return index.length === NUMBER_SIZE + listed * ENTRY_SIZE ? listed + 1 : undefined;
}

export function indexedStart(index: Uint8Array, block: number): BlockStart {
  if (block === 0) return { position: 0, offset: 0 };
  const at = NUMBER_SIZE + (block - 1) * ENTRY_SIZE;
  return { position: readUint64(index, at), offset: readUint64(index, at + NUMBER_SIZE) };
}
