// A chain is an independent block and the blocks that continue it. It needs nothing from outside itself.
import { damaged, truncated } from '../../../core/errors.ts';
import type { ByteSink } from '../../../core/output.ts';
import type { ChainCoder, Method } from '../methods/method.ts';
import { readBlock, readContinuedBlock, storedChecksum, writeBlock, writeContinuedBlock } from './block.ts';
import { type BlockHeader, CONTINUED, END, PARITY, RAW, readBlockHeader } from './block-header.ts';

interface Chain {
  readonly coder: ChainCoder;
  /** How much more content it may take. */
  room: number;
  /** That of its last block. */
  checksum: number;
}

/** Writes the blocks of a member, each continuing the one before where the method and the room allow. */
export class ChainWriter {
  readonly #method: Method;
  #chain: Chain | undefined;

  constructor(method: Method) {
    this.#method = method;
  }

  /** Writes `content`, which begins at `offset` of its member, as one block. Returns the block's checksum. */
  write(output: ByteSink, offset: number, content: Uint8Array): number {
    const method = this.#method;
    const chain = this.#chain;
    if (chain && content.length <= chain.room) {
      chain.room -= content.length;
      chain.checksum = writeContinuedBlock(output, method, chain.checksum, content, chain.coder);
      return chain.checksum;
    }
    const coder = method.startChain?.();
    const checksum = writeBlock(output, method, offset, content, coder);
    this.#chain = coder && { coder, room: method.blockSize - content.length, checksum };
    return checksum;
  }

  /** Makes the next block independent. */
  endChain(): void {
    this.#chain = undefined;
  }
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

  #readFirst(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
    const coder = header.method.startChain?.();
    const content = readBlock(header, block, position, coder);
    const room = header.method.blockSize - header.length;
    this.#chain = coder && { coder, room, checksum: storedChecksum(header, block) };
    this.#unlearned = coder && room > 0 && header.kind === RAW ? new Uint8Array(content) : undefined;
    return content;
  }

  #readNext(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
    const chain = this.#chain;
    if (!chain) throw damaged('CORRUPT', position, 'A block continues one that is missing');
    if (header.length > chain.room) {
      throw damaged(
        'CORRUPT',
        position,
        `A chain of blocks holds more than ${header.method.blockSize} bytes`,
      );
    }
    if (this.#unlearned) chain.coder.learn(this.#unlearned);
    this.#unlearned = undefined;
    const content = readContinuedBlock(header, block, position, chain.checksum, chain.coder);
    chain.room -= header.length;
    chain.checksum = storedChecksum(header, block);
    return content;
  }
}

/**
 * Decodes by itself the chain that fills `bytes`, which were found at `position` of the input. Gives the
 * verified content of each block, in a view that lasts until the next is coded, and throws at the first bad one.
 */
export function* readChain(bytes: Uint8Array, position: number): Generator<Uint8Array, void> {
  const reader = new ChainReader();
  for (let at = 0; at < bytes.length; ) {
    const header = readBlockHeader(bytes.subarray(at));
    if (header && 'fault' in header) throw damaged('CORRUPT', position + at, header.fault);
    if (!header || at + header.size > bytes.length) throw truncated(position + bytes.length, 'a block');
    if (header.kind === END)
      throw damaged('CORRUPT', position + at, 'An end mark is where a block should be');
    if (header.kind !== PARITY)
      yield reader.read(header, bytes.subarray(at, at + header.size), position + at);
    at += header.size;
  }
}
