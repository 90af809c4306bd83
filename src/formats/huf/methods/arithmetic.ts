import { lazyKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/arithmetic.ts';
import { type BlockExports, encodeIn, type Method } from './method.ts';

const kernel = /* @__PURE__ */ lazyKernel<BlockExports>(instantiate);

/** Range coding of bytes, with probabilities that are learnt afresh in each block. */
export const arithmetic: Method<'arithmetic'> = {
  name: 'arithmetic',
  id: 2,
  blockSize: 1_048_576,
  workload: { speed: 45, taskLength: 1_048_576, worthwhile: 3_145_728 },

  encode: (content) => encodeIn(kernel(), content),

  decode(payload, length) {
    const { exports, bytes } = kernel();
    const plain = exports.PLAIN;
    bytes.set(payload, exports.PACKED);
    return exports.decodeBlock(payload.length, length)
      ? bytes.subarray(plain, plain + length)
      : { fault: 'its range code does not end where it should' };
  },
};
