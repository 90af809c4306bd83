// Sorts the symbols that occur by how often they do.

export const MAX_SYMBOLS: i32 = 288;

/** A key is `count << SYMBOL_BITS | symbol`, so counts must stay below 2^23. */
export const SYMBOL_BITS: u32 = 9;
export const SYMBOL_MASK: u32 = (1 << SYMBOL_BITS) - 1;

/** Wider digits mean fewer passes but more buckets to clear and sum for each. */
const DIGIT_BITS: u32 = 6;
const BUCKET_COUNT: u32 = 1 << DIGIT_BITS;

export const KEYS = memory.data((MAX_SYMBOLS + 1) * 4, 16);
const SPARE_KEYS = memory.data(MAX_SYMBOLS * 4, 16);
const BUCKETS = memory.data(BUCKET_COUNT * 4, 16);

/** @inline */
function bucketOf(key: u32, shift: u32): usize {
  return BUCKETS + (((key >> shift) & (BUCKET_COUNT - 1)) << 2);
}

/** One stable pass of a radix sort. */
function sortByDigit(from: usize, to: usize, count: u32, shift: u32): void {
  const end = from + (count << 2);
  memory.fill(BUCKETS, 0, BUCKET_COUNT * 4);
  for (let at = from; at < end; at += 4) {
    const bucket = bucketOf(load<u32>(at), shift);
    store<u32>(bucket, load<u32>(bucket) + 4);
  }
  for (let bucket = BUCKETS; bucket < BUCKETS + BUCKET_COUNT * 4; bucket += 4) {
    const size = load<u32>(bucket);
    store<u32>(bucket, to);
    to += size;
  }
  for (let at = from; at < end; at += 4) {
    const key = load<u32>(at);
    const bucket = bucketOf(key, shift);
    const place = load<u32>(bucket);
    store<u32>(place, key);
    store<u32>(bucket, place + 4);
  }
}

/** Fills KEYS from 32-bit `counts`, rarest first and then by symbol. Returns how many there are. */
export function sortSymbols(counts: usize, alphabetSize: u32): u32 {
  let used: u32 = 0;
  let allBits: u32 = 0;
  for (let symbol: u32 = 0; symbol < alphabetSize; symbol++) {
    const count = load<u32>(counts + (symbol << 2));
    store<u32>(KEYS + (used << 2), (count << SYMBOL_BITS) | symbol);
    used += u32(count !== 0);
    allBits |= count;
  }
  for (let shift = SYMBOL_BITS; allBits !== 0; shift += DIGIT_BITS, allBits >>= DIGIT_BITS) {
    sortByDigit(KEYS, SPARE_KEYS, used, shift);
    memory.copy(KEYS, SPARE_KEYS, used << 2);
  }
  return used;
}
