import adler32 from '../../generated/adler32.ts';
import crc32 from '../../generated/crc32.ts';
import { type Kernel, lazyKernel } from './kernel.ts';

/** Those of a kernel that can compute a checksum. */
export interface ChecksumExports {
  INPUT: number;
  INPUT_SIZE: number;
  /** Continues `value` over bytes of the kernel's memory. The result is signed. */
  checksum(value: number, at: number, length: number): number;
}

const crcKernel = /* @__PURE__ */ lazyKernel<ChecksumExports>(crc32);
const adlerKernel = /* @__PURE__ */ lazyKernel<ChecksumExports>(adler32);

/** Continues a kernel's checksum over `data`, which passes through its input buffer. */
export function updateChecksum(
  { exports, bytes }: Kernel<ChecksumExports>,
  value: number,
  data: Uint8Array,
): number {
  const size = exports.INPUT_SIZE;
  for (let at = 0; at < data.length; at += size) {
    const piece = data.length <= size ? data : data.subarray(at, at + size);
    bytes.set(piece, exports.INPUT);
    value = exports.checksum(value, exports.INPUT, piece.length);
  }
  return value >>> 0;
}

/** Continues the CRC-32 `crc` over `data`. Start from 0. */
export function updateCrc32(crc: number, data: Uint8Array): number {
  return updateChecksum(crcKernel(), crc, data);
}

/** Continues the Adler-32 `adler` over `data`. Start from 1. */
export function updateAdler32(adler: number, data: Uint8Array): number {
  return updateChecksum(adlerKernel(), adler, data);
}
