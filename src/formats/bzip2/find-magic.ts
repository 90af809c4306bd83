// Finds blocks without decoding those before them, for threads and for salvage. What it finds may be chance.
import { bitsAt } from './bit-reader.ts';
import { BLOCK_MAGIC, END_MAGIC, MAGIC_BITS } from './format.ts';

/** Wherever a magic number lies, it covers one of the pairs of bytes that begin this far apart. */
const STRIDE = 4;
/** No block is longer, unless its header wastes bits: 900,000 codewords of 20 bits, and the tables. */
export const MAX_CODED_SIZE = 2_300_000;

let isInMagic: Uint8Array | undefined;

function listPairs(): Uint8Array {
  const pairs = new Uint8Array(0x1_0000);
  for (const magic of [BLOCK_MAGIC, END_MAGIC])
    for (let shift = 0; shift <= 8 * STRIDE; shift++) pairs[Math.floor(magic / 2 ** shift) % 0x1_0000] = 1;
  return pairs;
}

/** The first bit, from `from` on, at which a whole magic number of either kind lies. */
export function findMagic(bytes: Uint8Array, from: number): number | undefined {
  isInMagic ??= listPairs();
  const pairs = isInMagic;
  const last = 8 * bytes.length - MAGIC_BITS;
  for (let at = Math.ceil(from / 8); at + 1 < bytes.length; at += STRIDE) {
    if (!pairs[(bytes[at] << 8) | bytes[at + 1]]) continue;
    for (let bit = Math.max(from, 8 * (at - STRIDE)); bit <= Math.min(8 * at, last); bit++) {
      const magic = bitsAt(bytes, bit, MAGIC_BITS);
      if (magic === BLOCK_MAGIC || magic === END_MAGIC) return bit;
    }
  }
  return undefined;
}
