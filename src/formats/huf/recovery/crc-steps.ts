// The CRC-32 a byte at a time, for searches that try every place and cannot afford a call for each.
import { updateCrc32 } from '../../../core/kernels/checksum.ts';

let table: Int32Array | undefined;

/** What each byte leaves in a register of zeros. The register holds the complement of the checksum. */
export function crcTable(): Int32Array {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => ~updateCrc32(0xffffffff, Uint8Array.of(byte)));
  return table;
}

/** Finds stretches of one length by their checksums, with a CRC that rolls: a byte enters and a byte leaves. */
export class RollingCrc {
  readonly #length: number;
  /** What a byte has become by the time that it leaves. */
  readonly #leaving = new Int32Array(256);

  constructor(length: number) {
    const probe = new Uint8Array(length + 1);
    const ofZeros = updateCrc32(0, probe.subarray(1));
    const leaving = this.#leaving;
    // A CRC is linear but for a constant, so the bytes of one bit give all the others.
    for (let byte = 0; byte < 256; byte++) {
      const lowest = byte & -byte;
      probe[0] = byte;
      leaving[byte] =
        byte === lowest
          ? updateCrc32(0, probe) ^ ofZeros
          : leaving[lowest] ^ leaving[byte ^ lowest] ^ leaving[0];
    }
    this.#length = length;
  }

  /** The first place in `bytes` where a stretch has one of the `checksums`, and which one. */
  find(bytes: Uint8Array, checksums: number[]): { at: number; index: number } | undefined {
    const [length, entering, leaving] = [this.#length, crcTable(), this.#leaving];
    const isLowByte = new Uint8Array(256);
    for (const checksum of checksums) isLowByte[~checksum & 0xff] = 1;
    let register = ~updateCrc32(0, bytes.subarray(0, length));
    for (let at = 0; at + length <= bytes.length; at++) {
      const index = isLowByte[register & 0xff] ? checksums.indexOf(~register >>> 0) : -1;
      if (index >= 0) return { at, index };
      register = entering[(register ^ bytes[at + length]) & 0xff] ^ (register >>> 8) ^ leaving[bytes[at]];
    }
    return undefined;
  }
}
