/** Weights, lightest first, and where each came from: `sorted[rank]` is `weights[order[rank]]`. */
interface Ranking {
  order: Uint32Array;
  sorted: Float64Array;
}

/** Which of the two 32-bit halves of a double is the low one on this machine. That of 1 is all zeros. */
const LOW_HALF = new Int32Array(Float64Array.of(1).buffer).indexOf(0);

/**
 * Sorts weights of 0 or more. Of equal weights the one listed later comes first, so that it is the one to
 * get a longer codeword.
 */
export function rankWeights(weights: Float64Array): Ranking {
  const count = weights.length;
  const order = new Uint32Array(count);

  // Frequency lists often come sorted, one way or the other. In a rising one, only ties are turned round.
  if (isRising(weights)) {
    for (let start = 0, end = 0; start < count; start = end) {
      while (end < count && weights[end] === weights[start]) end++;
      for (let rank = start; rank < end; rank++) order[rank] = start + end - 1 - rank;
    }
    return { order, sorted: weights };
  }
  for (let rank = 0; rank < count; rank++) order[rank] = count - 1 - rank;
  const reversed = { order, sorted: weights.slice().reverse() };
  return isRising(reversed.sorted) ? reversed : radixSort(reversed);
}

function isRising(weights: Float64Array): boolean {
  for (let at = 1; at < weights.length; at++) if (weights[at] < weights[at - 1]) return false;
  return true;
}

/**
 * Positive doubles are in the same order as their bit patterns, so they can be sorted stably a byte a
 * pass. Weights move along with their indices: looking them up by index would miss the cache each time.
 */
function radixSort(ranking: Ranking): Ranking {
  const count = ranking.order.length;
  let from = ranking;
  let to: Ranking = { order: new Uint32Array(count), sorted: new Float64Array(count) };
  for (const half of [LOW_HALF, 1 - LOW_HALF]) {
    const varying = varyingBits(new Int32Array(from.sorted.buffer), half);
    for (let shift = 0; shift < 32; shift += 8) {
      // A byte that all weights share decides nothing, and whole numbers share several.
      if (((varying >> shift) & 0xff) === 0) continue;
      sortByByte(from, to, half, shift);
      [from, to] = [to, from];
    }
  }
  return from;
}

function varyingBits(halves: Int32Array, half: number): number {
  let varying = 0;
  for (let at = half; at < halves.length; at += 2) varying |= halves[at] ^ halves[half];
  return varying;
}

function sortByByte({ order, sorted }: Ranking, target: Ranking, half: number, shift: number): void {
  const halves = new Int32Array(sorted.buffer);
  const starts = new Int32Array(257);
  for (let at = half; at < halves.length; at += 2) starts[((halves[at] >> shift) & 0xff) + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let from = 0; from < order.length; from++) {
    const to = starts[(halves[2 * from + half] >> shift) & 0xff]++;
    target.order[to] = order[from];
    target.sorted[to] = sorted[from];
  }
}
