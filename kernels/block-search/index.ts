// Finds where DEFLATE decoding can begin again after damage. Blocks start at any bit and have no signature, so
// every bit is tried: first by masks that rule out most at once, and then by the decoder itself.
//
// - A dynamic block's header must spell three full prefix codes, which chance almost never does.
// - A stored block's length is followed by its complement. Chance does that once in 64 KiB, so what follows the
//   block must be valid too.
// - A fixed block has nothing to check but its symbols. Their code is known, and a decoder that begins at any bit
//   soon falls into step, so only a few places are tried.
import { useFixedCodes } from '../inflate/block-codes';
import { BETWEEN_BLOCKS, Block, step } from '../inflate/blocks';
import { Cursor } from '../inflate/cursor';
import { DONE, GO_ON, LONGEST_HEADER, WINDOW } from '../inflate/layout';
import { peekBits } from '../shared/bits';
import { DYNAMIC, FIXED, MAX_PRECODE_LENGTH, STORED, WINDOW_SIZE } from '../shared/rfc1951';

/** Random bits get through one fixed symbol 97 times in 100, and through this many once in 10^11. */
const ENOUGH_SYMBOLS: u32 = 1024;
const LONGEST_SYMBOL_BYTES: u32 = 4;
const LONGEST_STORED_BLOCK: u32 = 5 + 0xffff;

/** How many bytes one call searches, and how many more it may need to see. */
export const SPAN: u32 = 1 << 16;
export const LOOKAHEAD: u32 = LONGEST_STORED_BLOCK + ENOUGH_SYMBOLS * LONGEST_SYMBOL_BYTES + LONGEST_HEADER;
export const INPUT = memory.data(SPAN + LOOKAHEAD + LONGEST_HEADER, 64);

/** How many bytes apart fixed blocks are tried. */
const FIXED_STRIDE: u32 = 1024;
/** Random bytes have 162 values in such a sample, and text about 40. */
const VARIETY_SAMPLE: usize = 256;
const LEAST_VARIETY: u32 = 96;
const SEEN = memory.data(256);

/** Added to the bit of a find that is a gzip member's header and no block's. */
export const MEMBER: i32 = 1 << 30;

/** For four lengths of three bits, their Kraft sum in units of 2^−7. */
const KRAFT_SUMS = memory.data(2 << 12);
for (let lengths: u32 = 0; lengths < 1 << 12; lengths++) {
  let sum: u32 = 0;
  for (let rest = lengths; rest !== 0; rest >>= 3)
    if (rest & 7) sum += 1 << (MAX_PRECODE_LENGTH - (rest & 7));
  store<u16>(lengths << 1, sum, KRAFT_SUMS);
}

/** @inline */
function kraftSum(lengths: u64): u32 {
  return load<u16>((<u32>lengths & 0xfff) << 1, KRAFT_SUMS);
}

/** Whether the code for code lengths is full, in a dynamic header at `position`. One in 300 is. @inline */
function hasFullPrecode(position: u32): bool {
  const count = 4 + (peekBits(position + 13) & 15);
  const lengths = peekBits(position + 17) & ((1 << (3 * count)) - 1);
  const low = kraftSum(lengths) + kraftSum(lengths >> 12) + kraftSum(lengths >> 24);
  return low + kraftSum(lengths >> 36) + kraftSum(lengths >> 48) === 1 << MAX_PRECODE_LENGTH;
}

/** @inline */
function isStoredLength(at: usize, least: u32): bool {
  return (load<u16>(at) ^ load<u16>(at, 2)) === 0xffff && load<u16>(at) >= least;
}

/** The signature and method, no reserved flag, and values that programs write for the level and the system. */
export function isMemberHeader(at: usize): bool {
  const system = load<u8>(at, 9);
  return (load<u32>(at) & 0xe0ffffff) === 0x088b1f && load<u8>(at, 8) <= 4 && (system < 20 || system === 255);
}

/** Whether a trailer of zlib or gzip, and then the end of the input or another member, follow the cursor. */
function isTrailerNext(): bool {
  const at = (Cursor.position + 7) >> 3;
  const left = (Cursor.end >> 3) - at;
  return left === 4 || left === 8 || (left > 8 && isMemberHeader(at + 8));
}

/** One step of the decoder, with every match within reach and the output thrown away. */
function stepBlindly(): u32 {
  Cursor.out = WINDOW + WINDOW_SIZE;
  return step();
}

/** Decodes from `position` until there is proof enough that a dynamic or stored block begins there, or a fault. */
function isBlock(position: u32): bool {
  Cursor.position = position;
  Block.type = BETWEEN_BLOCKS;
  for (let proof: u32 = 0; proof < ENOUGH_SYMBOLS; proof++) {
    const result = stepBlindly();
    if (result !== GO_ON) return result === DONE && isTrailerNext();
    if (Block.type === DYNAMIC) return true;
    if (Block.type === STORED) {
      Cursor.position += Block.storedLeft << 3;
      Block.storedLeft = 0;
      if (Cursor.position > Cursor.end) return false;
      proof += ENOUGH_SYMBOLS / 2;
    }
  }
  return true;
}

/** A bit for each place of the byte at `at` that may begin a stored block of `least` bytes or more. @inline */
function findStoredHeaders(at: usize, least: u32): u32 {
  // A header in a byte's last two places runs into the next byte.
  const places: u32 = (isStoredLength(at + 1, least) ? 0x3f : 0) | (isStoredLength(at + 2, least) ? 0xc0 : 0);
  return places & ~(load<u32>(at) >> 1) & ~(load<u32>(at) >> 2);
}

/** A bit for each place of the byte at `at` that may begin a dynamic block, by its type and its counts. @inline */
function findDynamicHeaders(at: usize): u32 {
  const bits = load<u32>(at);
  // There are never 30 or 31 more codewords than the least, of either kind.
  const fourOnes = bits & (bits >> 1) & (bits >> 2) & (bits >> 3);
  return ~(bits >> 1) & (bits >> 2) & ~(fourOnes >> 4) & ~(fourOnes >> 9) & 0xff;
}

/** Text and patterns can pass for fixed symbols, but they lack the variety of compressed bytes. */
function isVaried(at: usize): bool {
  memory.fill(SEEN, 0, 256);
  let distinct: u32 = 0;
  for (const end = at + VARIETY_SAMPLE; at < end; at++) {
    distinct += 1 - load<u8>(load<u8>(at), SEEN);
    store<u8>(load<u8>(at), 1, SEEN);
  }
  return distinct >= LEAST_VARIETY;
}

/** If `at` lies in a fixed block: a later place where the end of a symbol looks like its header. Otherwise 0. */
function enterFixedBlock(at: usize): u32 {
  if (!isVaried(at)) return 0;
  useFixedCodes();
  Cursor.position = at << 3;
  Block.type = FIXED;
  Block.isLast = false;
  for (let count: u32 = 0; count < 2 * ENOUGH_SYMBOLS; count++) {
    if (stepBlindly() !== GO_ON || Block.type === DYNAMIC || Block.type === STORED) break;
    const header = Cursor.position - 3;
    if (count >= ENOUGH_SYMBOLS && Block.type === FIXED && (peekBits(header) & 7) === FIXED << 1)
      return header;
  }
  return 0;
}

/**
 * The first place from `firstBit` on, in bits of INPUT, where decoding can begin; or -1. Fixed blocks are looked
 * for from the byte `fixedFrom` on. If `isStrict`, empty blocks are passed over, which other data may resemble.
 */
export function search(firstBit: u32, length: u32, fixedFrom: u32, isStrict: bool): i32 {
  const start: u32 = INPUT << 3;
  Cursor.end = (INPUT + length) << 3;
  memory.fill(INPUT + length, 0, LONGEST_HEADER);
  let allowed: u32 = 0xff << firstBit;
  for (let at = INPUT, end = INPUT + min(length, SPAN); at < end; at++, allowed = 0xff) {
    if (load<u16>(at) === 0x8b1f && allowed & 1 && isMemberHeader(at)) return MEMBER + (at << 3) - start;
    const stored = findStoredHeaders(at, <u32>isStrict);
    for (let places = (stored | findDynamicHeaders(at)) & allowed; places !== 0; places &= places - 1) {
      const position = (at << 3) + ctz(places);
      if (((stored >> ctz(places)) & 1 || hasFullPrecode(position)) && isBlock(position))
        return position - start;
    }
    if (at === INPUT + fixedFrom) {
      fixedFrom += FIXED_STRIDE;
      const header = enterFixedBlock(at);
      if (header === 0) continue;
      // Fixed symbols decode straight through a member's header, which is the better start.
      for (let passed = at + 1; passed <= header >> 3; passed++)
        if (isMemberHeader(passed)) return MEMBER + (passed << 3) - start;
      return header - start;
    }
  }
  return -1;
}
