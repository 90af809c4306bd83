// A bit history sums up, in one byte, the bits that followed a context: about how many zeros, how many
// ones, and which came last. A bit discounts the other kind's count, as recent bits say more.
// History 0 is that of a context never seen.

/** By the count of the other kind, the most that a count may be. This keeps the histories within 256. */
const COUNT_LIMITS = memory.data<u8>([44, 30, 16, 10, 7, 7, 6]);
/** A count above this is discounted, and never to more than the last index of COUNT_LIMITS. */
const KEPT_COUNT: u32 = 2;
const MAX_DISCOUNTED: u32 = 6;

/** By history: `zeros | ones << 8 | last << 16`. */
const SUMMARIES = memory.data(256 * 4, 16);
const SUCCESSORS = memory.data(256 * 2, 64);
const TOTALS = memory.data(256, 64);
export let historyCount: u32 = 1;

/** @inline */
export function countOf(history: u32, bit: u32): u32 {
  return load<u8>((history << 2) + bit, SUMMARIES);
}

/** @inline */
export function totalOf(history: u32): u32 {
  return load<u8>(history, TOTALS);
}

/** @inline */
export function nextHistory(history: u32, bit: u32): u32 {
  return load<u8>((history << 1) + bit, SUCCESSORS);
}

function summaryAfter(history: u32, bit: u32): u32 {
  let other = countOf(history, bit ^ 1);
  if (other > KEPT_COUNT) other = min((other + KEPT_COUNT + 1) >> 1, MAX_DISCOUNTED);
  const same = min<u32>(countOf(history, bit) + 1, load<u8>(other, COUNT_LIMITS));
  return (same << (8 * bit)) | (other << (8 - 8 * bit)) | (bit << 16);
}

/** Numbers the histories in the order that they are first reached. */
function listHistories(): void {
  for (let history: u32 = 0; history < historyCount; history++) {
    store<u8>(history, countOf(history, 0) + countOf(history, 1), TOTALS);
    for (let bit: u32 = 0; bit < 2; bit++) {
      const summary = summaryAfter(history, bit);
      let next: u32 = 0;
      while (next < historyCount && load<u32>(next << 2, SUMMARIES) !== summary) next++;
      if (next === historyCount) store<u32>(historyCount++ << 2, summary, SUMMARIES);
      store<u8>((history << 1) + bit, next, SUCCESSORS);
    }
  }
}
listHistories();
