// How predictable data is, and what codes that take one byte at a time can make of it.
import { fixedLength } from '../../codes/prefix/baselines.ts';
import { huffman } from '../../codes/prefix/huffman.ts';
import type { PrefixCode } from '../../codes/prefix/prefix-code.ts';
import { shannonFano } from '../../codes/prefix/shannon-fano.ts';
import { type Data, dataToBytes, splitOffHalfCharacter } from '../../core/bytes.ts';
import { EntropyTally, type OrderEvidence } from './entropy.ts';
import { QuadCounts } from './quads.ts';
import { TripleCounts } from './triples.ts';

/** The data in one code, not counting the code's table. */
export interface CodedSize {
  bits: number;
  /** The bits, rounded up to whole bytes. */
  bytes: number;
  /** 0 for empty data. */
  bitsPerByte: number;
}

/** What `analyze` and `Analyzer` return. */
export interface Analysis {
  /** In bytes. */
  length: number;
  /** How often each of the 256 bytes occurs. */
  counts: number[];
  /** `entropy[k]` is the bits a byte given the `k` bytes before it, for `k` from 0 to 3. */
  entropy: number[];
  /** `orders[k]` says how far `entropy[k]` can be trusted. */
  orders: OrderEvidence[];
  /** What the data takes in each of three codes for single bytes. */
  sizes: { fixedLength: CodedSize; shannonFano: CodedSize; huffman: CodedSize };
}

const MAX_ORDER = 3;

/** Analyzes data a chunk at a time, in at most 210 MiB. How the bytes are chunked changes nothing. */
export class Analyzer {
  readonly #pairs = new Float64Array(1 << 16);
  readonly #triples = new TripleCounts();
  readonly #quads = new QuadCounts();
  #length = 0;
  #firstByte = 0;
  /** The last four bytes, the latest lowest. */
  #recent = 0;
  #heldSurrogate = '';

  /** Adds input. A string is taken as UTF-8. */
  push(chunk: Data): this {
    if (typeof chunk !== 'string') {
      const bytes = dataToBytes(chunk, 'chunk');
      this.#releaseSurrogate();
      this.#count(bytes);
      return this;
    }
    const [whole, half] = splitOffHalfCharacter(this.#heldSurrogate + chunk);
    this.#count(dataToBytes(whole, 'chunk'));
    this.#heldSurrogate = half;
    return this;
  }

  /** The analysis of all input so far. More may be pushed afterwards. */
  result(): Analysis {
    this.#releaseSurrogate();
    const tallies = Array.from({ length: MAX_ORDER + 1 }, () => new EntropyTally());
    // Every byte but the first ends one pair.
    const counts = new Float64Array(256);
    if (this.#length > 0) counts[this.#firstByte] = 1;
    const followers = new Float64Array(256);
    for (let pair = 0; pair < this.#pairs.length; pair++) {
      if (this.#pairs[pair] === 0) continue;
      counts[pair & 0xff] += this.#pairs[pair];
      this.#triples.read(pair, followers);
      tallies[2].addContext(followers);
    }
    tallies[0].addContext(counts);
    for (let byte = 0; byte < 256; byte++) {
      if (counts[byte] > 0) tallies[1].addContext(this.#pairs.subarray(byte << 8, (byte + 1) << 8));
    }
    this.#quads.tallyInto(tallies[3]);

    const weights = Array.from(counts);
    const sizeWith = (build: (weights: number[]) => PrefixCode<number>): CodedSize => {
      if (this.#length === 0) return { bits: 0, bytes: 0, bitsPerByte: 0 };
      const bits = build(weights).cost(weights);
      return { bits, bytes: Math.ceil(bits / 8), bitsPerByte: bits / this.#length };
    };
    return {
      length: this.#length,
      counts: weights,
      entropy: tallies.map((tally) => tally.entropy),
      orders: tallies.map((tally, order) => tally.evidence(order === MAX_ORDER && this.#quads.isSample)),
      sizes: {
        fixedLength: sizeWith(fixedLength),
        shannonFano: sizeWith(shannonFano),
        huffman: sizeWith(huffman),
      },
    };
  }

  #count(bytes: Uint8Array): void {
    const pairs = this.#pairs;
    const triples = this.#triples;
    const quads = this.#quads;
    let recent = this.#recent;
    let at = 0;
    // The first bytes of the input count only in the orders for which they have a whole context.
    for (; at < bytes.length && this.#length + at < MAX_ORDER; at++) {
      recent = (recent << 8) | bytes[at];
      if (this.#length + at === 0) this.#firstByte = recent;
      else pairs[recent & 0xffff]++;
      if (this.#length + at === 2) triples.add(recent);
    }
    for (; at < bytes.length; at++) {
      recent = (recent << 8) | bytes[at];
      pairs[recent & 0xffff]++;
      triples.add(recent & 0xffffff);
      quads.add(recent);
    }
    this.#recent = recent;
    this.#length += bytes.length;
  }

  #releaseSurrogate(): void {
    if (this.#heldSurrogate) this.#count(dataToBytes(this.#heldSurrogate, 'chunk'));
    this.#heldSurrogate = '';
  }
}

/**
 * Counts the bytes of `data`, and gives its entropy in orders 0 to 3 and its size in three codes.
 * @throws {TypeError} if `data` is neither binary nor a string.
 */
export function analyze(data: Data): Analysis {
  return new Analyzer().push(dataToBytes(data, 'data')).result();
}
