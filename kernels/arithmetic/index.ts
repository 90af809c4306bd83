// The `arithmetic` method of .huf: a block at a time, between the buffers PLAIN and PACKED.

export { decodeBlock, encodeBlock } from './block';
export { GUARD_SIZE, PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
