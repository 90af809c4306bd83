// Checksums of bytes that the caller copies to INPUT.
import { updateAdler32 } from './adler32';
import { updateCrc32 } from './crc32';

export const INPUT_SIZE: i32 = 1 << 17;
const OVERREAD: i32 = 16;
export const INPUT = memory.data(INPUT_SIZE + OVERREAD, 64);

export function crc32(crc: u32, length: usize): u32 {
  return updateCrc32(crc, INPUT, length);
}

export function adler32(adler: u32, length: usize): u32 {
  return updateAdler32(adler, INPUT, length);
}
