// A chain is an independent block and the blocks that continue it. It needs nothing from outside itself.
import type { PieceCoder } from '../../../core/codec/encoder.ts';
import type { Input, Steps } from '../../../core/codec/input.ts';
import { damaged } from '../../../core/errors.ts';
import type { SplitterName, Threads } from '../../../core/tasks/threads.ts';
import type { ChainCoder, Method } from '../methods/method.ts';
import { readBlock, readContinuedBlock, storedChecksum, writeBlock, writeContinuedBlock } from './block.ts';
import { type BlockHeader, CODED, CONTINUED, RAW } from './block-header.ts';
import type { MemberChecksum } from './member-checksum.ts';

export const HUF_SPLITTER: SplitterName<MemberChecksum> = 'huf';

interface Chain {
  readonly coder: ChainCoder;
  /** How much more content it may take. */
  room: number;
  /** That of its last block. */
  checksum: number;
}

/** Writes the blocks of a member from `offset` on, each continuing the one before where the method and the room allow. */
export function chainWriter(method: Method, offset: number): PieceCoder {
  let chain: Chain | undefined;

  function write(content: Uint8Array): Uint8Array[] {
    if (chain && content.length <= chain.room)
      return writeContinuedBlock(method, chain.checksum, content, chain.coder);
    const coder = method.startChain?.();
    chain = coder && { coder, room: method.blockSize, checksum: 0 };
    return writeBlock(method, offset, content, coder);
  }

  return (content, boundary) => {
    const block = content.length > 0 ? write(content) : [];
    offset += content.length;
    if (boundary === 'full') chain = undefined;
    if (chain && content.length > 0) {
      chain.room -= content.length;
      chain.checksum = storedChecksum(block[block.length - 1]);
    }
    return block;
  };
}

/** Reads blocks in their order, keeping what a continued one needs from those before it. */
export class ChainReader {
  #chain: Chain | undefined;
  /** A raw first block. Learning is slow, so it waits until the chain turns out to go on. */
  #unlearned: Uint8Array | undefined;

  /** As `readBlock`, for a block of any kind. */
  read(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
    return header.kind === CONTINUED
      ? this.#readNext(header, block, position)
      : this.#readFirst(header, block, position);
  }

  /** The same for the block that the input begins with, which it leaves there. Slow work may go to a thread. */
  *readFrom(input: Input, header: BlockHeader, threads?: Threads): Steps<Uint8Array> {
    const [block, { method, kind, length }] = [input.peek(header.size), header];
    const aside =
      kind === CODED && threads?.decodeAside(HUF_SPLITTER, block, input.position, method.workload, length);
    if (!aside) return this.read(header, block, input.position);
    this.#chain = undefined;
    return yield* aside;
  }

  #readFirst(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
    const coder = header.method.startChain?.();
    const content = readBlock(header, block, position, coder);
    const room = header.method.blockSize - header.length;
    this.#chain = coder && { coder, room, checksum: storedChecksum(block) };
    this.#unlearned = coder && room > 0 && header.kind === RAW ? new Uint8Array(content) : undefined;
    return content;
  }

  #readNext(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
    const chain = this.#chain;
    if (!chain) throw damaged('CORRUPT', 'block_order', position, 'A block continues one that is missing');
    if (header.length > chain.room) {
      throw damaged(
        'CORRUPT',
        'block_size',
        position,
        `A chain of blocks holds more than ${header.method.blockSize} bytes`,
      );
    }
    if (this.#unlearned) chain.coder.learn(this.#unlearned);
    this.#unlearned = undefined;
    const content = readContinuedBlock(header, block, position, chain.checksum, chain.coder);
    chain.room -= header.length;
    chain.checksum = storedChecksum(block);
    return content;
  }
}
