// What bzip2's encoder and decoder share: its limits, the move-to-front list, finding runs, and its CRC.

export const MAX_BLOCK_SIZE: u32 = 900_000;
export const MAX_TABLES: u32 = 6;
/** The two digits of a run, 255 places in the list, and the end of the block. */
export const MAX_ALPHABET: u32 = 258;
/** So many symbols in a row use one table. */
export const GROUP_SIZE: u32 = 50;
export const MAX_GROUPS: u32 = MAX_BLOCK_SIZE / GROUP_SIZE + 2;

/** For each index, the shuffle that moves that lane to the front. */
const MOVES = memory.data(16 * 16, 16);
/** Sixteen tables, for sixteen bytes a step. */
const CRC_TABLES = memory.data(16 * 1024, 16);
const POLYNOMIAL: u32 = 0x04c11db7;

export function prepareTables(): void {
  if (load<u8>(1, MOVES) !== 0) return;
  for (let index: u32 = 0; index < 16; index++)
    for (let lane: u32 = 0; lane < 16; lane++)
      store<u8>(16 * index + lane, lane === 0 ? index : lane - u32(lane <= index), MOVES);
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte << 24;
    for (let bit: u32 = 0; bit < 128; bit++) {
      crc = (crc << 1) ^ (POLYNOMIAL & (<i32>crc >> 31));
      store<u32>(((bit >> 3) << 10) + (byte << 2), bswap(crc), CRC_TABLES);
    }
  }
}

/** The first 16 bytes of a list stay in a register, as `front`. This moves one of them to its start. @inline */
export function moveNear(front: v128, index: u32): v128 {
  return i8x16.swizzle(front, v128.load(index << 4, MOVES));
}

/** `vector` moved up by a lane, behind the last lane of `before`. @inline */
function shiftedIn(before: v128, vector: v128): v128 {
  return i8x16.shuffle(before, vector, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/** The same for an index of 16 or more. The rest of the list is at its place in `list`. @inline */
export function moveFar(front: v128, list: usize, index: u32): v128 {
  const moved = v128.load8_splat(list + index);
  const last = list + (index & ~15);
  let before = front;
  for (let at = list + 16; at < last; at += 16) {
    const vector = v128.load(at);
    v128.store(at, shiftedIn(before, vector));
    before = vector;
  }
  const vector = v128.load(last);
  // The first shuffle moves nothing, so it numbers the lanes.
  const stays = i8x16.gt_s(v128.load(MOVES), i8x16.splat(<i8>(index & 15)));
  v128.store(last, v128.bitselect(vector, shiftedIn(before, vector), stays));
  return shiftedIn(moved, front);
}

/** How many bytes from `at` on come before four equal ones, up to 16. @inline */
export function bytesBeforeRun(at: usize): u32 {
  const first = v128.load(at);
  const pairs = v128.and(i8x16.eq(first, v128.load(at, 1)), i8x16.eq(first, v128.load(at, 2)));
  return ctz(i8x16.bitmask(v128.and(pairs, i8x16.eq(first, v128.load(at, 3)))) | 0x10000);
}

/** What four bytes add to the CRC if `after` more follow them. @inline */
function crcOfWord(word: u32, after: u32): u32 {
  const tables = CRC_TABLES + (after << 10);
  return (
    load<u32>(tables + ((word & 0xff) << 2), 3072) ^
    load<u32>(tables + ((word >> 6) & 0x3fc), 2048) ^
    load<u32>(tables + ((word >> 14) & 0x3fc), 1024) ^
    load<u32>(tables + ((word >> 24) << 2))
  );
}

/** CRC-32 with the highest bit first. It is worked with its bytes swapped, to suit little-endian loads. */
export function updateCrc(crc: u32, at: usize, end: usize): u32 {
  crc = bswap(~crc);
  for (; at + 16 <= end; at += 16) {
    const later =
      crcOfWord(load<u32>(at, 4), 8) ^ crcOfWord(load<u32>(at, 8), 4) ^ crcOfWord(load<u32>(at, 12), 0);
    crc = crcOfWord(load<u32>(at) ^ crc, 12) ^ later;
  }
  for (; at < end; at++) crc = (crc >> 8) ^ load<u32>(((crc ^ load<u8>(at)) & 0xff) << 2, CRC_TABLES);
  return ~bswap(crc);
}
