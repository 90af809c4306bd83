// Static Huffman coding, the `huffman` method of .huf. The encoder cuts a block into segments, and gives each a canonical
// code of limited length (encode.ts). The decoder looks up several codewords at once (decoding-table.ts), in interleaved
// streams (decode-streams.ts). A call codes a block between the buffers PLAIN and PACKED.

// Exported so that tests can hold it against the plain algorithm.
export { buildCodeLengths } from '../shared/code-lengths';
export { updateCrc32 } from '../shared/crc32';
export { GUARD_SIZE } from '../shared/guard';
export { decodeBlock } from './decode';
export { encodeBlock } from './encode';
export { LENGTHS, PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
export { readLengthTable } from './length-table';
