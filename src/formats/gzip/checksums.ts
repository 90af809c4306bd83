import { checkInteger } from '../../core/arguments.ts';
import { type Data, dataToBytes } from '../../core/bytes.ts';
import { updateAdler32, updateCrc32 } from '../../core/kernels/checksum.ts';

/** Some libraries give checksums as signed numbers, so those are taken too. */
function checkPrevious(value: number): number {
  return checkInteger('previous', value, -(2 ** 31), 2 ** 32 - 1);
}

/** The CRC-32 of gzip, zip and PNG. To continue one, pass it as `previous`. */
export function crc32(data: Data, previous = 0): number {
  return updateCrc32(checkPrevious(previous), dataToBytes(data, 'data'));
}

/** The Adler-32 of zlib. To continue one, pass it as `previous`. */
export function adler32(data: Data, previous = 1): number {
  return updateAdler32(checkPrevious(previous), dataToBytes(data, 'data'));
}
