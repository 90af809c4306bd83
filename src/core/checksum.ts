import instantiate from '../generated/checksum.ts';
import { lazyKernel } from './kernel.ts';

interface Exports {
  INPUT: number;
  INPUT_SIZE: number;
  crc32(crc: number, length: number): number;
  adler32(adler: number, length: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

function update(name: 'crc32' | 'adler32', value: number, data: Uint8Array): number {
  const { exports, bytes } = kernel();
  const size = exports.INPUT_SIZE;
  for (let at = 0; at < data.length; at += size) {
    const piece = data.length <= size ? data : data.subarray(at, at + size);
    bytes.set(piece, exports.INPUT);
    value = exports[name](value, piece.length);
  }
  return value >>> 0;
}

/** Continues the CRC-32 `crc` over `data`. Start from 0. */
export function updateCrc32(crc: number, data: Uint8Array): number {
  return update('crc32', crc, data);
}

/** Continues the Adler-32 `adler` over `data`. Start from 1. */
export function updateAdler32(adler: number, data: Uint8Array): number {
  return update('adler32', adler, data);
}
