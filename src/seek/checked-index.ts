import { HuffkitError } from '../core/errors.ts';
import { BGZF_MAX_SIZE } from '../formats/gzip/bgzf.ts';
import { type BlockStart, countIndexed, indexedStart } from '../formats/gzip/bgzf-index.ts';
import { blockSizeAt, decodeBlock, endOf, measureBlock } from './bgzf-blocks.ts';
import type { FileWindow } from './file-window.ts';
import { IndexMismatch } from './index-mismatch.ts';
import { findLastUpTo } from './seek-points.ts';

/** Where an entry is wrong, the bytes that it points to can look like any kind of damage. */
async function unlessDamaged<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof HuffkitError) return undefined;
    throw error;
  }
}

function noBlockAt({ position, offset }: BlockStart): IndexMismatch {
  return new IndexMismatch(position, `no block for offset ${offset} begins at byte ${position}`);
}

/** A `.gzi` has no checksum and does not name its file, so its entries are tried against the blocks. */
export class CheckedIndex {
  readonly #bytes: Uint8Array;
  readonly #count: number;
  #endsFit = false;

  constructor(bytes: Uint8Array) {
    const count = countIndexed(bytes);
    if (count === undefined) throw new IndexMismatch(0, 'it is cut short, or is no .gzi index');
    this.#bytes = bytes;
    this.#count = count;
    for (let block = 1; block < count; block++) {
      const [before, { position, offset }] = [this.#start(block - 1), this.#start(block)];
      const length = offset - before.offset;
      const isInOrder = position > before.position && Number.isSafeInteger(position);
      if (!isInOrder || length < 0 || length > BGZF_MAX_SIZE)
        throw new IndexMismatch(0, `its entry ${block} cannot follow the one before`);
    }
  }

  /** The last listed block that begins at or before `offset`, once it agrees with its neighbours. */
  async before(offset: number, window: FileWindow): Promise<BlockStart> {
    if (!this.#endsFit) await this.#checkEnds(window);
    const block = findLastUpTo(offset, this.#count, (index) => this.#start(index).offset);
    await this.#checkStep(block - 1, window);
    await this.#checkStep(block, window);
    return this.#start(block);
  }

  #start(block: number): BlockStart {
    return indexedStart(this.#bytes, block);
  }

  /** A change anywhere in the file is likely to have moved its last block. */
  async #checkEnds(window: FileWindow): Promise<void> {
    await this.#checkStep(0, window);
    const last = this.#start(this.#count - 1);
    if (!(await unlessDamaged(blockSizeAt(window, last.position)))) throw noBlockAt(last);
    this.#endsFit = true;
  }

  /** Throws unless the file leads from the entry for `block` to the next. Empty blocks may lie between. */
  async #checkStep(block: number, window: FileWindow): Promise<void> {
    if (block < 0 || block + 1 >= this.#count) return;
    const next = this.#start(block + 1);
    let at = this.#start(block);
    while (at.position < next.position && at.offset <= next.offset) {
      const extent = await unlessDamaged(measureBlock(window, at));
      if (!extent) throw noBlockAt(at);
      at = endOf(extent);
      // The fault may be the trailer's. To blame the index then would send the caller to trust that trailer.
      if (at.offset !== next.offset) await decodeBlock(window, extent.position, extent.size);
    }
    if (at.position !== next.position || at.offset !== next.offset) throw noBlockAt(next);
  }
}
