// Slow, obvious versions of what src/codes does.

/** The least cost over every list of lengths that meets Kraft's inequality. */
export function bruteForceCost(weights, maxLength = Math.max(1, weights.length - 1)) {
  const search = (index, room) => {
    if (index === weights.length) return 0;
    let best = Infinity;
    for (let length = 1; length <= maxLength; length++) {
      const left = room - 2 ** -length;
      if (left >= 0) best = Math.min(best, weights[index] * length + search(index + 1, left));
    }
    return best;
  };
  return search(0, 1);
}

/** The least cost under a limit, by dynamic programming: a free node takes a leaf, or all of them split. */
export function limitedCost(weights, maxLength) {
  const sorted = weights.toSorted((a, b) => b - a);
  const known = new Map();
  const best = (placed, depth, free) => {
    if (placed === sorted.length) return 0;
    if (free === 0 || depth > maxLength) return Infinity;
    const key = `${placed} ${depth} ${free}`;
    if (!known.has(key)) {
      const place = sorted[placed] * depth + best(placed + 1, depth, free - 1);
      known.set(key, Math.min(place, best(placed, depth + 1, Math.min(2 * free, sorted.length - placed))));
    }
    return known.get(key);
  };
  return best(0, 1, 2);
}

/** Huffman's cost is the sum of the weights of the joined trees. */
export function greedyCost(weights) {
  const queue = [...weights];
  let cost = 0;
  while (queue.length > 1) {
    queue.sort((a, b) => b - a);
    queue.push(queue.pop() + queue.pop());
    cost += queue.at(-1);
  }
  return cost;
}

/** Canonical codewords by counting, or undefined if the count runs out of bits. */
export function canonicalCodewords(lengths) {
  const codewords = new Map();
  let next = 0n;
  let previous = 0;
  for (const [symbol, length] of [...lengths.entries()].sort((a, b) => a[1] - b[1])) {
    if (length === 0) continue;
    next <<= BigInt(length - previous);
    if (next >> BigInt(length)) return undefined;
    codewords.set(symbol, (next++).toString(2).padStart(length, '0'));
    previous = length;
  }
  return codewords;
}

export function pack(bits, { bitOrder = 'msb', padBit = 0 } = {}) {
  const groups = (bits.match(/.{1,8}/g) ?? []).map((group) => [...group.padEnd(8, `${padBit}`)]);
  const bytes = Uint8Array.from(groups, (group) =>
    Number.parseInt((bitOrder === 'msb' ? group : group.reverse()).join(''), 2),
  );
  return { bytes, bitLength: bits.length };
}

/** The symbols that `bits` spell, or the code and offset of the error that is due. */
export function readBits(codewords, bits) {
  const symbols = [];
  for (let offset = 0; offset < bits.length; offset += codewords[symbols.at(-1)].length) {
    const rest = bits.slice(offset);
    const symbol = codewords.findIndex((word) => rest.startsWith(word));
    if (symbol < 0)
      return { code: codewords.some((word) => word.startsWith(rest)) ? 'TRUNCATED' : 'CORRUPT', offset };
    symbols.push(symbol);
  }
  return symbols;
}
