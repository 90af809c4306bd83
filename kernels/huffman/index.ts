// The `huffman` method of .huf: a block at a time, between the buffers PLAIN and PACKED.

// Exported so that tests can hold it against the plain algorithm.
export { buildCodeLengths } from '../shared/code-lengths';
export { updateCrc32 } from '../shared/crc32';
export { decodeBlock } from './decode';
export { encodeBlock } from './encode';
export { GUARD_SIZE, LENGTHS, PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
export { readLengthTable } from './length-table';
