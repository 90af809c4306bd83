// Counts of sequences of four bytes. There are 2^32 of them, so those that occur go in a hash table.
import type { EntropyTally } from './entropy.ts';

const FIRST_SLOT_BITS = 10;
const MOST_SLOT_BITS = 22;

/** Linear probing slows sharply in a fuller table. */
const MAX_LOAD = 0.75;

/** 2^32 over the golden ratio: multiplying by it spreads similar keys over the top bits. */
const SPREAD = 0x9e3779b1 | 0;

/**
 * Exact until the largest table is full. Each time it is, the counts are halved and so is the chance that
 * a new sequence is counted, which keeps them an even sample of the whole input, not of its start.
 */
export class QuadCounts {
  readonly #mostSlotBits: number;
  #slotBits = FIRST_SLOT_BITS;
  #quads = new Int32Array(1 << FIRST_SLOT_BITS);
  /** 0 marks a free slot. */
  #counts = new Float64Array(1 << FIRST_SLOT_BITS);
  #used = 0;
  /** A sequence is counted when a random number has none of these bits. */
  #skipMask = 0;
  #randomState = SPREAD;

  constructor(mostSlotBits = MOST_SLOT_BITS) {
    this.#mostSlotBits = mostSlotBits;
  }

  get isSample(): boolean {
    return this.#skipMask !== 0;
  }

  /** `quad` is a signed 32-bit number, with the earliest byte on top. */
  add(quad: number): void {
    if (this.#skipMask !== 0 && (this.#random() & this.#skipMask) !== 0) return;
    const slot = this.#find(quad);
    if (this.#counts[slot]++ > 0) return;
    this.#quads[slot] = quad;
    if (++this.#used > MAX_LOAD * this.#counts.length) this.#makeRoom();
  }

  tallyInto(tally: EntropyTally): void {
    const sorted = new Int32Array(this.#used);
    for (let slot = 0, at = 0; at < sorted.length; slot++) {
      if (this.#counts[slot] > 0) sorted[at++] = this.#quads[slot];
    }
    // Sorting brings together the sequences that share a context.
    sorted.sort();
    const followers = new Float64Array(256);
    for (let at = 0; at < sorted.length; ) {
      const context = sorted[at] >> 8;
      let length = 0;
      while (at < sorted.length && sorted[at] >> 8 === context) {
        followers[length++] = this.#counts[this.#find(sorted[at++])];
      }
      tally.addContext(followers, length);
    }
  }

  /** The slot that holds `quad`, or else the free one where it belongs. */
  #find(quad: number): number {
    const counts = this.#counts;
    let slot = Math.imul(quad, SPREAD) >>> (32 - this.#slotBits);
    while (counts[slot] !== 0 && this.#quads[slot] !== quad) slot = (slot + 1) & (counts.length - 1);
    return slot;
  }

  #makeRoom(): void {
    if (this.#slotBits < this.#mostSlotBits) this.#slotBits++;
    else while (this.#used > MAX_LOAD * this.#counts.length) this.#halve();
    const [quads, counts] = [this.#quads, this.#counts];
    this.#quads = new Int32Array(1 << this.#slotBits);
    this.#counts = new Float64Array(1 << this.#slotBits);
    for (let from = 0; from < counts.length; from++) {
      if (counts[from] === 0) continue;
      const to = this.#find(quads[from]);
      this.#quads[to] = quads[from];
      this.#counts[to] = counts[from];
    }
  }

  /** Odd counts round up or down at random, so that rare sequences keep their share. */
  #halve(): void {
    const counts = this.#counts;
    for (let slot = 0; slot < counts.length; slot++) {
      if (counts[slot] === 0) continue;
      counts[slot] = Math.floor((counts[slot] + (this.#random() & 1)) / 2);
      if (counts[slot] === 0) this.#used--;
    }
    this.#skipMask = (this.#skipMask << 1) | 1;
  }

  /** Marsaglia's xorshift, from a fixed seed: the same input always gives the same estimate. */
  #random(): number {
    let state = this.#randomState;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#randomState = state;
    return state;
  }
}
