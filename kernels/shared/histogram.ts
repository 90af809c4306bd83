// Counts bytes. Adding to a counter waits for the last addition to it, so on runs one table would be
// slow; neighbouring bytes go to different tables, which are summed at the end.

export const HISTOGRAM_SIZE: i32 = 256 * 4;
const TABLE_COUNT: i32 = 4;
/** The gap keeps the same counter of two tables from lying 4 KiB apart, which processors confuse. */
const TABLE_STEP: i32 = HISTOGRAM_SIZE + 16;
const TABLE_0 = memory.data(TABLE_COUNT * TABLE_STEP, 64);
const TABLE_1 = TABLE_0 + TABLE_STEP;
const TABLE_2 = TABLE_1 + TABLE_STEP;
const TABLE_3 = TABLE_2 + TABLE_STEP;

/** Spelled out, as an address's fixed part is free only where it is a constant. @inline */
function tallyFour(at: usize): void {
  let counter = (<usize>load<u8>(at, 0)) << 2;
  store<u32>(counter, load<u32>(counter, TABLE_0) + 1, TABLE_0);
  counter = (<usize>load<u8>(at, 1)) << 2;
  store<u32>(counter, load<u32>(counter, TABLE_1) + 1, TABLE_1);
  counter = (<usize>load<u8>(at, 2)) << 2;
  store<u32>(counter, load<u32>(counter, TABLE_2) + 1, TABLE_2);
  counter = (<usize>load<u8>(at, 3)) << 2;
  store<u32>(counter, load<u32>(counter, TABLE_3) + 1, TABLE_3);
}

/** Writes the 256 32-bit counts of the bytes from `at` to `end`. */
export function countBytes(at: usize, end: usize, counts: usize): void {
  countEvery(16, at, end, counts);
}

/** The same for a sample: the first 16 bytes of every `stride`. */
export function countEvery(stride: usize, at: usize, end: usize, counts: usize): void {
  memory.fill(TABLE_0, 0, TABLE_COUNT * TABLE_STEP);
  for (; at + 16 <= end; at += stride) {
    tallyFour(at);
    tallyFour(at + 4);
    tallyFour(at + 8);
    tallyFour(at + 12);
  }
  for (; at < end; at++) {
    const counter = TABLE_0 + ((<usize>load<u8>(at)) << 2);
    store<u32>(counter, load<u32>(counter) + 1);
  }

  for (let offset = 0; offset < HISTOGRAM_SIZE; offset += 16) {
    let sum = v128.load(offset, TABLE_0);
    for (let table = 1; table < TABLE_COUNT; table++)
      sum = i32x4.add(sum, v128.load(offset + table * TABLE_STEP, TABLE_0));
    v128.store(counts + offset, sum);
  }
}
