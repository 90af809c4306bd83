import { damaged } from '../core/errors.ts';
import * as huf from '../formats/huf/format/block-header.ts';
import { ChainReader } from '../formats/huf/format/chain.ts';
import {
  FILE_HEADER_SIZE,
  HUF_MAGIC,
  readFileHeader,
  startsLikeHuf,
} from '../formats/huf/format/file-header.ts';
import type { Method } from '../formats/huf/methods/method.ts';
import type { BlockFile, DecodedBlock } from './block-file.ts';
import type { FileWindow } from './file-window.ts';
import { SeekPoints } from './seek-points.ts';

interface Member {
  method: Method;
  /** Where its content begins in the whole. */
  offset: number;
}

interface Place {
  position: number;
  offset: number;
  /** None between members. */
  member?: Member;
}

type Block = Place & { header: huf.BlockHeader };

async function headerAt(window: FileWindow, position: number): Promise<huf.BlockHeader> {
  const bytes = await window.peek(position, huf.MAX_HEADER_SIZE);
  const header = huf.readBlockHeader(bytes);
  if (!header) throw await window.endsInside('the .huf file', position + bytes.length);
  if ('fault' in header) throw damaged('CORRUPT', 'block_header', position, header.fault);
  return header;
}

/** `.huf` has no index. Each header gives its block's size, so a reader leaps from one to the next. */
export class HufFile implements BlockFile {
  readonly #seekPoints = new SeekPoints<Place>({ position: 0, offset: 0 });

  async *decodeFrom(start: number, window: FileWindow): AsyncGenerator<DecodedBlock, number> {
    let first = this.#seekPoints.before(start);
    let end = first.offset;
    for await (const block of this.#walk(first, window)) {
      if (block.header.kind !== huf.CONTINUED) first = block;
      end = block.offset + block.header.length;
      if (end > start) break;
    }
    if (end <= start) return end;

    // A continued block needs those before it in its chain.
    const chain = new ChainReader();
    for await (const { header, position, offset } of this.#walk(first, window)) {
      const content = chain.read(header, await window.require(position, header.size, 'a block'), position);
      end = offset + header.length;
      // The view is of a kernel's memory, which another read may use before this one goes on.
      if (end > start) yield { offset, content: content.slice() };
    }
    return end;
  }

  /** The blocks that have content, from `from` to the end of the last member. */
  async *#walk(from: Place, window: FileWindow): AsyncGenerator<Block, void> {
    let { position, offset, member } = from;
    for (;;) {
      if (!member) {
        const next = await window.peek(position, HUF_MAGIC.length);
        if (startsLikeHuf(next)) {
          const bytes = await window.require(position, FILE_HEADER_SIZE, 'the .huf header');
          member = { method: readFileHeader(bytes, position), offset };
          position += FILE_HEADER_SIZE;
        } else if (next[0] >> 4 !== huf.PARITY) return window.checkTail(position);
      }
      const header = await headerAt(window, position);
      if (member && header.kind !== huf.PARITY) {
        const place = { position, offset, member };
        const fault = huf.faultInOrder(header, member.method, offset - member.offset, position);
        if (fault) throw fault;
        if (header.kind === huf.END) member = undefined;
        else {
          if (header.kind !== huf.CONTINUED) this.#seekPoints.add(place);
          yield { ...place, header };
        }
      }
      position += header.size;
      offset += header.length;
      // Nothing need follow, so no later read would notice that this block is cut short.
      if (!member) await window.require(position - 1, 1, 'the .huf file');
    }
  }
}
