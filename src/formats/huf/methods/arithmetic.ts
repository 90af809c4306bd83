import { lazyKernel } from '../../../core/kernel.ts';
import instantiate from '../../../generated/arithmetic.ts';
import type { Method } from './method.ts';

interface Exports {
  PLAIN: number;
  PACKED: number;
  encodeBlock(length: number): number;
  decodeBlock(size: number, length: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/** Range coding of bytes, with probabilities that are learnt afresh in each block. */
export const arithmetic: Method<'arithmetic'> = {
  name: 'arithmetic',
  id: 2,
  blockSize: 1_048_576,
  workload: { speed: 45, taskLength: 1_048_576, worthwhile: 3_145_728 },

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
    return exports.decodeBlock(payload.length, length)
      ? bytes.subarray(plain, plain + length)
      : { fault: 'its range code does not end where it should' };
  },
};
