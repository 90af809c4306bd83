// Passes quickly over bytes at which no part of a file can begin.
import { CONTINUED, MAX_HEADER_SIZE, MAX_NUMBER_SIZE, NUMBERS } from '../format/block-header.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { methodWithId } from '../methods/list.ts';
import { crcTable } from './crc-steps.ts';

/** For each first byte, how many numbers follow it in a header that has a check. */
let numberCounts: Uint8Array | undefined;

/**
 * The first place in `bytes` where a block header passes its check, or a file header may begin, or too few bytes
 * are left to tell. With a `kind`, only blocks of that kind count.
 */
export function findHeader(bytes: Uint8Array, kind?: number): number {
  const table = crcTable();
  numberCounts ??= new Uint8Array(256).map((_, tag) =>
    methodWithId(tag & 0xf) && tag >> 4 !== CONTINUED ? (NUMBERS[tag >> 4]?.length ?? 0) : 0,
  );
  const counts = numberCounts;
  let at = 0;
  for (; at + MAX_HEADER_SIZE <= bytes.length; at++) {
    const tag = bytes[at];
    if (kind === undefined && tag === HUF_MAGIC[0] && bytes[at + 1] === HUF_MAGIC[1]) break;
    if (counts[tag] === 0 || (kind !== undefined && tag >> 4 !== kind)) continue;
    let register = table[~tag & 0xff] ^ 0xffffff;
    let [end, left] = [at + 1, counts[tag]];
    for (let size = 0; left > 0 && size < MAX_NUMBER_SIZE; end++) {
      register = table[(register ^ bytes[end]) & 0xff] ^ (register >>> 8);
      size = bytes[end] < 0x80 ? 0 : size + 1;
      if (size === 0) left--;
    }
    if (left === 0 && (~register & 0xffff) === (bytes[end] | (bytes[end + 1] << 8))) break;
  }
  return at;
}
