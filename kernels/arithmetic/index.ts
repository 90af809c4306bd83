// Adaptive arithmetic coding, the `arithmetic` method of .huf. An order-0 model gives the probability of each bit
// (model.ts) to a binary range coder (shared/range-coder.ts). A call codes a block between the buffers PLAIN and PACKED.

export { GUARD_SIZE } from '../shared/guard';
export { decodeBlock, encodeBlock } from './block';
export { PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
