// Decodes raw DEFLATE from INPUT into WINDOW, and computes gzip's CRC-32 there, which saves a copy.
export { updateCrc32 as checksum } from '../shared/crc32';
export { inflate } from './inflate';
export { GUARD_SIZE, INPUT, INPUT_SIZE, OUTPUT_LIMIT, OUTPUT_REACH, WINDOW } from './layout';
export { begin, bitsInStep, bitsRead, feed, outputEnd, resume, suspend } from './stream';
