// Decodes raw DEFLATE from INPUT into WINDOW, and computes gzip's CRC-32 there, which saves a copy.
// A block's header (blocks.ts) gives its Huffman codes, which become look-up tables (tables.ts). Literals and LZ77
// matches are decoded by a fast loop (fast-symbols.ts), or near an end by one that checks each step (careful-symbols.ts).
// test/gzip/reference-inflate.ts does the same plainly: start there.

export { updateCrc32 as checksum } from '../shared/crc32';
export { GUARD_SIZE } from '../shared/guard';
export { inflate } from './inflate';
export { INPUT, INPUT_SIZE, OUTPUT_LIMIT, OUTPUT_REACH, WINDOW } from './layout';
export { begin, bitsInStep, bitsRead, feed, outputEnd, resume, suspend } from './stream';
