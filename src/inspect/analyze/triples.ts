// Exact counts of every sequence of three bytes.

const TRIPLES = 2 ** 24;
const LOW_LIMIT = 2 ** 16;

/**
 * A count has 48 bits, in two tables. The narrow one does nearly all the work and so stays in the cache,
 * and the system provides only those pages of either that are touched.
 */
export class TripleCounts {
  readonly #low = new Uint16Array(TRIPLES);
  #high: Uint32Array | undefined;

  add(triple: number): void {
    if (++this.#low[triple] < LOW_LIMIT) return;
    this.#high ??= new Uint32Array(TRIPLES);
    this.#high[triple]++;
  }

  /** Fills `counts` with how often each byte followed `pair`. */
  read(pair: number, counts: Float64Array): void {
    const start = pair << 8;
    counts.set(this.#low.subarray(start, start + 256));
    const high = this.#high;
    if (high) for (let byte = 0; byte < 256; byte++) counts[byte] += high[start + byte] * LOW_LIMIT;
  }
}
