// CRC-32 of bytes that no other kernel holds. The method is in shared/crc32.ts.
export { INPUT, INPUT_SIZE } from '../shared/checksum-input';
export { updateCrc32 as checksum } from '../shared/crc32';
