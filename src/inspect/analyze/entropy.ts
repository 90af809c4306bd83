// Turns the counts of what followed each context into a conditional entropy, and judges the result.

/** What stands behind the entropy of one order. */
export interface OrderEvidence {
  /** How many bytes were counted with their context. */
  samples: number;
  /** How many different contexts they had. */
  contexts: number;
  /** How many different pairs of a context and a byte there were. */
  sequences: number;
  /** The samples are too few: the entropy describes them, but understates what coding their like costs. */
  sparse: boolean;
  /** The counts would not fit in memory, so the samples are a random part of the input. */
  estimated: boolean;
}

/** With this many samples a sequence, the first-order (Miller–Madow) bias is under 0.073 bits a byte. */
const SAMPLES_PER_SEQUENCE = 10;

/**
 * That test misses a noisy part of otherwise regular data. A sequence seen once looks free but may truly
 * cost all 8 bits; such hidden bits may be this fraction of the entropy, plus this many bits a byte.
 */
const HIDDEN = { fraction: 0.1, bitsPerByte: 0.01 };

export class EntropyTally {
  #bits = 0;
  #samples = 0;
  #contexts = 0;
  #sequences = 0;
  #seenOnce = 0;

  /** Takes the first `length` of `counts` as how often each byte followed one context. */
  addContext(counts: Float64Array, length = counts.length): void {
    let total = 0;
    for (let index = 0; index < length; index++) total += counts[index];
    if (total === 0) return;
    this.#samples += total;
    this.#contexts++;
    for (let index = 0; index < length; index++) {
      const count = counts[index];
      if (count === 0) continue;
      this.#bits += count * Math.log2(total / count);
      this.#sequences++;
      if (count === 1) this.#seenOnce++;
    }
  }

  get entropy(): number {
    return this.#samples === 0 ? 0 : this.#bits / this.#samples;
  }

  evidence(estimated: boolean): OrderEvidence {
    const samples = this.#samples;
    const sparse =
      samples < SAMPLES_PER_SEQUENCE * Math.max(1, this.#sequences) ||
      8 * this.#seenOnce > HIDDEN.fraction * this.#bits + HIDDEN.bitsPerByte * samples;
    return { samples, contexts: this.#contexts, sequences: this.#sequences, sparse, estimated };
  }
}
