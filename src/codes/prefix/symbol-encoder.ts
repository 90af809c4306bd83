import { describeValue } from '../../core/arguments.ts';
import type { Bytes } from '../../core/bytes.ts';
import { dataError, type HuffkitError } from '../../core/errors.ts';
import type { Codebook } from './codebook.ts';

/** Coded symbols. Bits past `bitLength` are padding. */
export interface EncodedBits {
  /** The codewords, packed. */
  bytes: Bytes;
  /** How many bits the codewords take. */
  bitLength: number;
}

/** The most bits written at once: with 7 left over from before, they fill a positive 32-bit integer. */
const PIECE_BITS = 24;

/**
 * Writes codewords, most significant bit first. A codeword is a chain of pieces, and most have just
 * one. Codewords share their leading pieces, so the tables stay as small as the tree however deep it is.
 */
export class SymbolEncoder<S> {
  readonly #book: Codebook<S>;
  /** For each branch of the tree, the last piece of the path through it, behind a marker bit of 1. */
  readonly #pieces: Int32Array;
  /** For each branch, the branch at which the piece before ends, or -1. */
  readonly #earlier: Int32Array;
  /** For each byte, its place among the symbols, or -1. */
  readonly #byteIndices: Int32Array;

  constructor(book: Codebook<S>) {
    const { children, nodeBranches } = book.tree;
    const pieces = new Int32Array(children.length);
    const earlier = new Int32Array(children.length).fill(-1);
    pieces.set([0b10, 0b11]);
    for (let branch = 2; branch < children.length; branch++) {
      const parent = nodeBranches[branch >> 1];
      const isFull = pieces[parent] >> PIECE_BITS;
      pieces[branch] = ((isFull ? 1 : pieces[parent]) << 1) | (branch & 1);
      earlier[branch] = isFull ? parent : earlier[parent];
    }
    this.#byteIndices = new Int32Array(256).map((_, byte) => book.indexOf(byte));
    this.#book = book;
    this.#pieces = pieces;
    this.#earlier = earlier;
  }

  encode(symbols: ArrayLike<S>, padBit: number): EncodedBits {
    const book = this.#book;
    const pieces = this.#pieces;
    const earlier = this.#earlier;
    const { leafBranches } = book.tree;
    const byteIndices = symbols instanceof Uint8Array ? this.#byteIndices : undefined;
    const bitLength = this.#measure(symbols, byteIndices);
    const bytes = new Uint8Array(Math.ceil(bitLength / 8));

    // Chains run from leaf to root, so the message is written backwards, starting with its padding.
    let at = bytes.length;
    let bitCount = 8 * at - bitLength;
    let bits = (padBit << bitCount) - padBit;
    for (let position = symbols.length - 1; position >= 0; position--) {
      const symbol = symbols[position];
      const index = byteIndices ? byteIndices[symbol as number] : book.indexOf(symbol);
      for (let branch = leafBranches[index]; branch >= 0; branch = earlier[branch]) {
        const width = 31 - Math.clz32(pieces[branch]);
        bits |= (pieces[branch] ^ (1 << width)) << bitCount;
        for (bitCount += width; bitCount >= 8; bitCount -= 8) {
          bytes[--at] = bits;
          bits >>= 8;
        }
      }
    }
    return { bytes, bitLength };
  }

  #measure(symbols: ArrayLike<S>, byteIndices?: Int32Array): number {
    const book = this.#book;
    let bitLength = 0;
    for (let position = 0; position < symbols.length; position++) {
      const symbol = symbols[position];
      const index = byteIndices ? byteIndices[symbol as number] : book.indexOf(symbol);
      if (index < 0) throw unknownSymbol(symbol, position);
      bitLength += book.lengths[index];
    }
    return bitLength;
  }
}

function unknownSymbol(symbol: unknown, position: number): HuffkitError {
  return dataError(
    'CORRUPT',
    'unknown_symbol',
    position,
    `The code has no codeword for ${describeValue(symbol)} (at position ${position}).`,
  );
}
