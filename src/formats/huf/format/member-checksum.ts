import { littleEndian } from '../../../core/bytes.ts';
import { updateCrc32 } from '../../../core/checksum.ts';
import { damaged } from '../../../core/errors.ts';
import type { Method } from '../methods/method.ts';
import { type BlockHeader, CHECKSUM_SIZE, END, writeBlockHeader } from './block-header.ts';

/** The account of one member's blocks so far. It notices any that is lost, repeated or out of place. */
export class Ledger {
  /** Where the next block's content begins. */
  length = 0;
  readonly #method: Method;
  /** Over the file header and the checksum of every block. */
  #crc: number;

  constructor(method: Method, fileHeader: Uint8Array) {
    this.#method = method;
    this.#crc = updateCrc32(0, fileHeader);
  }

  add(length: number, checksum: number): void {
    this.length += length;
    this.#crc = updateCrc32(this.#crc, new Uint8Array(littleEndian(checksum, CHECKSUM_SIZE)));
  }

  endMark(): number[] {
    const { bytes } = writeBlockHeader({
      kind: END,
      method: this.#method,
      offset: this.length,
      length: 0,
      payloadSize: 0,
    });
    return [...bytes, ...littleEndian(this.#crc, CHECKSUM_SIZE)];
  }

  /** Throws unless `header`, found at `position` of the input, is that of the next block. */
  checkPlace(header: BlockHeader, position: number): void {
    if (header.method !== this.#method)
      throw damaged('CORRUPT', position, "A block's method is not the file's");
    // A continued block has no offset: its checksum ties it to the block before.
    if (header.offset === undefined || header.offset === this.length) return;
    if (header.kind === END) {
      throw damaged(
        'CHECKSUM',
        position,
        `The end mark counts ${header.offset} bytes, but the blocks hold ${this.length}`,
      );
    }
    const fault = header.offset > this.length ? 'missing' : 'repeated';
    throw damaged(
      'CORRUPT',
      position,
      `Blocks are ${fault} or out of order: the one for offset ${header.offset} is where that for ${this.length} should be`,
    );
  }

  checkEndMark(checksum: number, position: number): void {
    if (checksum !== this.#crc)
      throw damaged('CHECKSUM', position, 'The blocks do not match the checksum in the end mark');
  }
}
