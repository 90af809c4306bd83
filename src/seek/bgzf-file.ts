import { truncated } from '../core/errors.ts';
import type { BlockStart } from '../formats/gzip/bgzf-index.ts';
import { blockSizeAt, decodeBlock, endOf, measureBlock } from './bgzf-blocks.ts';
import type { BlockFile, DecodedBlock } from './block-file.ts';
import type { CheckedIndex } from './checked-index.ts';
import type { FileWindow } from './file-window.ts';
import { SeekPoints } from './seek-points.ts';

/** A BGZF block's header gives its size and its trailer its length. An index saves leaping through them. */
export class BgzfFile implements BlockFile {
  readonly #seekPoints = new SeekPoints<BlockStart>({ position: 0, offset: 0 });
  readonly #index: CheckedIndex | undefined;

  constructor(index?: CheckedIndex) {
    this.#index = index;
  }

  async *decodeFrom(start: number, window: FileWindow): AsyncGenerator<DecodedBlock, number> {
    let at = await this.#nearest(start, window);
    let lastLength: number | undefined;
    for (let block = await measureBlock(window, at); block; block = await measureBlock(window, at)) {
      this.#seekPoints.add(at);
      if (block.offset + block.length > start) break;
      // Damage often leaves zeros, and a block that is truly empty takes no time to verify.
      if (block.length === 0) await decodeBlock(window, block.position, block.size);
      lastLength = block.length;
      at = endOf(block);
    }
    for (
      let size = await blockSizeAt(window, at.position);
      size;
      size = await blockSizeAt(window, at.position)
    ) {
      this.#seekPoints.add(at);
      const content = await decodeBlock(window, at.position, size);
      if (content.length > 0) yield { offset: at.offset, content };
      lastLength = content.length;
      at = endOf({ ...at, size, length: content.length });
    }
    await window.checkTail(at.position);
    if (lastLength !== 0) throw truncated(at.position, 'the empty block that ends a BGZF file');
    return at.offset;
  }

  async #nearest(start: number, window: FileWindow): Promise<BlockStart> {
    const known = this.#seekPoints.before(start);
    const listed = await this.#index?.before(start, window);
    return listed && listed.offset > known.offset ? listed : known;
  }
}
