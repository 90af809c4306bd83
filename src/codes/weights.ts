// Weights as every builder wants them: checked, without zeros, and ranked.
import { readPositive, type SymbolTable } from './symbol-table.ts';

/** How often each symbol occurs: counts or probabilities, on any scale. */
export type Weights = SymbolTable<number>;

/** The symbols of positive weight, in the order given, and their weights. */
export function readWeights<S>(weights: Weights): { symbols: S[]; values: Float64Array } {
  return readPositive<S>(weights, 'weight');
}

/**
 * Sorts positive weights, lightest first; `sorted[rank]` is `weights[order[rank]]`. Of equal weights
 * the one listed later comes first, so that it is the one to get a longer codeword.
 */
export function rankWeights(weights: Float64Array): { order: Uint32Array; sorted: Float64Array } {
  const order = lightestFirst(weights);
  const sorted = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) sorted[rank] = weights[order[rank]];
  return { order, sorted };
}

function lightestFirst(weights: Float64Array): Uint32Array {
  const count = weights.length;
  let order: Uint32Array = new Uint32Array(count);

  // Frequency lists often come sorted, one way or the other. In a rising one, only ties are turned round.
  if (isMonotonic(weights, 1)) {
    for (let start = 0, end = 0; start < count; start = end) {
      while (end < count && weights[end] === weights[start]) end++;
      for (let rank = start; rank < end; rank++) order[rank] = start + end - 1 - rank;
    }
    return order;
  }
  for (let rank = 0; rank < count; rank++) order[rank] = count - 1 - rank;
  if (isMonotonic(weights, -1)) return order;

  // Positive doubles are in the same order as their bit patterns, so a radix sort needs no comparisons.
  const bits = new DataView(new ArrayBuffer(8));
  const keys = new Uint32Array(count);
  for (const lowThenHighHalf of [4, 0]) {
    for (let rank = 0; rank < count; rank++) {
      bits.setFloat64(0, weights[order[rank]]);
      keys[rank] = bits.getUint32(lowThenHighHalf);
    }
    order = radixSort(order, keys);
  }
  return order;
}

function isMonotonic(weights: Float64Array, direction: 1 | -1): boolean {
  for (let at = 1; at < weights.length; at++)
    if (direction * (weights[at] - weights[at - 1]) < 0) return false;
  return true;
}

/** Sorts `items` stably by their 32-bit `keys`, a byte a pass. Overwrites both arrays. */
function radixSort(items: Uint32Array, keys: Uint32Array): Uint32Array {
  const count = items.length;
  let nextItems: Uint32Array = new Uint32Array(count);
  let nextKeys: Uint32Array = new Uint32Array(count);
  for (let shift = 0; shift < 32; shift += 8) {
    const starts = new Uint32Array(257);
    for (let from = 0; from < count; from++) starts[((keys[from] >>> shift) & 0xff) + 1]++;
    // A byte that all keys share decides nothing, and whole numbers share several.
    if (starts.includes(count)) continue;
    for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
    for (let from = 0; from < count; from++) {
      const to = starts[(keys[from] >>> shift) & 0xff]++;
      nextItems[to] = items[from];
      nextKeys[to] = keys[from];
    }
    [items, nextItems, keys, nextKeys] = [nextItems, items, nextKeys, keys];
  }
  return items;
}
