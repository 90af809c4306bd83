import adler32 from '../generated/adler32.ts';
import crc32 from '../generated/crc32.ts';
import { type Kernel, lazyKernel } from './kernel.ts';

interface Exports {
  INPUT: number;
  INPUT_SIZE: number;
  update(value: number, length: number): number;
}

const crcKernel = /* @__PURE__ */ lazyKernel<Exports>(crc32);
const adlerKernel = /* @__PURE__ */ lazyKernel<Exports>(adler32);

function update({ exports, bytes }: Kernel<Exports>, value: number, data: Uint8Array): number {
  const size = exports.INPUT_SIZE;
  for (let at = 0; at < data.length; at += size) {
    const piece = data.length <= size ? data : data.subarray(at, at + size);
    bytes.set(piece, exports.INPUT);
    value = exports.update(value, piece.length);
  }
  return value >>> 0;
}

/** Continues the CRC-32 `crc` over `data`. Start from 0. */
export function updateCrc32(crc: number, data: Uint8Array): number {
  return update(crcKernel(), crc, data);
}

/** Continues the Adler-32 `adler` over `data`. Start from 1. */
export function updateAdler32(adler: number, data: Uint8Array): number {
  return update(adlerKernel(), adler, data);
}
