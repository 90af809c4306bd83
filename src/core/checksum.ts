import binary from '../generated/checksum.ts';
import { type Constant, lazyKernel } from './kernel.ts';

interface Exports {
  INPUT: Constant;
  INPUT_SIZE: Constant;
  crc32(crc: number, length: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(binary);

/** Continues the CRC-32 `crc` over `data`. Start from 0. */
export function updateCrc32(crc: number, data: Uint8Array): number {
  const { exports, bytes } = kernel();
  const size = exports.INPUT_SIZE.value;
  for (let at = 0; at < data.length; at += size) {
    const piece = data.length <= size ? data : data.subarray(at, at + size);
    bytes.set(piece, exports.INPUT.value);
    crc = exports.crc32(crc, piece.length);
  }
  return crc >>> 0;
}
