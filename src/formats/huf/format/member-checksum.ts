import { littleEndian } from '../../../core/bytes.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { Method } from '../methods/method.ts';
import { CHECKSUM_SIZE, END, writeBlockHeader } from './block-header.ts';

/** The length and the checksum of one member's blocks so far, which its end mark states. */
export class MemberChecksum {
  /** Where the next block's content begins. */
  length = 0;
  readonly method: Method;
  /** Over the file header and the checksum of every block. */
  #crc: number;

  constructor(method: Method, fileHeader: Uint8Array) {
    this.method = method;
    this.#crc = updateCrc32(0, fileHeader);
  }

  add(length: number, checksum: number): void {
    this.length += length;
    this.#crc = updateCrc32(this.#crc, new Uint8Array(littleEndian(checksum, CHECKSUM_SIZE)));
  }

  endMark(): number[] {
    const { bytes } = writeBlockHeader({
      kind: END,
      method: this.method,
      offset: this.length,
      length: 0,
      payloadSize: 0,
    });
    return [...bytes, ...littleEndian(this.#crc, CHECKSUM_SIZE)];
  }

  matches(checksum: number): boolean {
    return checksum === this.#crc;
  }
}
