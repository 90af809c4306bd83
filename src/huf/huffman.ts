import { lazyKernel } from '../core/kernel.ts';
import binary from '../generated/huffman.ts';
import type { Method } from './method.ts';

interface Exports {
  PLAIN: number;
  PACKED: number;
  encodeBlock(length: number): number;
  decodeBlock(size: number, length: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(binary);

/** By the result of `decodeBlock`, from 1. */
const FAULTS = [
  'its segments do not add up to its size',
  'its code lengths are not those of a full prefix code',
  'a stream of codewords does not end where it should',
];

/** Static Huffman coding of bytes, with a new code wherever their statistics change. */
export const huffman: Method = {
  id: 0,
  blockSize: 1 << 18,

  encode(content) {
    const { exports, bytes } = kernel();
    const packed = exports.PACKED;
    bytes.set(content, exports.PLAIN);
    return bytes.subarray(packed, packed + exports.encodeBlock(content.length));
  },

  decode(payload, length) {
    const { exports, bytes } = kernel();
    const plain = exports.PLAIN;
    bytes.set(payload, exports.PACKED);
    const result = exports.decodeBlock(payload.length, length);
    return result === 0 ? bytes.subarray(plain, plain + length) : { fault: FAULTS[result - 1] };
  },
};
