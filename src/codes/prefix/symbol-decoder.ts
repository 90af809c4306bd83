import { dataError, type HuffkitError } from '../../core/errors.ts';
import type { Codebook } from './codebook.ts';

/** Bits read by the first lookup. More settles more codewords at once, but is slower to set up. */
const ROOT_BITS = 10;
/** Bits read by each later lookup. Few, because a large code has a table for many of its nodes. */
const SUBTABLE_BITS = 4;

// A table entry is one of:
//   ~(index << 4 | width)   a symbol, whose codeword ends after `width` of the bits looked up
//   a positive number       where the table for the next bits starts
//   0                       bits that start no codeword
const WIDTH_BITS = 4;
const WIDTH_MASK = 0b1111;

/** Reads codewords, most significant bit first, through tables that each cover a few levels of the tree. */
export class SymbolDecoder<S> {
  readonly #book: Codebook<S>;
  readonly #table: Int32Array;

  constructor(book: Codebook<S>) {
    const { children } = book.tree;
    const entries: number[] = [];
    const tableNodes = [0];
    // The list grows as it is walked, and the tables are laid out in its order.
    for (const node of tableNodes) {
      const tableBits = node === 0 ? ROOT_BITS : SUBTABLE_BITS;
      for (let bits = 0; bits < 1 << tableBits; bits++) {
        let child = node;
        let width = 0;
        do child = children[2 * child + ((bits >> (tableBits - ++width)) & 1)];
        while (child > 0 && width < tableBits);
        if (child > 0) {
          entries.push((1 << ROOT_BITS) + ((tableNodes.length - 1) << SUBTABLE_BITS));
          tableNodes.push(child);
        } else {
          entries.push(child === 0 ? 0 : ~((~child << WIDTH_BITS) | width));
        }
      }
    }
    this.#book = book;
    this.#table = Int32Array.from(entries);
  }

  /** Without a `bitLength`, the last byte may end in up to seven `padBit`s. */
  decode(bytes: Uint8Array, bitLength: number | undefined, padBit: number): S[] {
    if (bitLength === undefined) this.#checkPadding(padBit);
    const end = bitLength ?? 8 * bytes.length;
    const symbols: S[] = [];
    const stop = this.#readCodewords(bytes, end, symbols);
    const rest = end - stop;
    if (rest === 0) return symbols;
    if (bitLength === undefined && rest < 8) {
      const mask = (1 << rest) - 1;
      if ((bytes[bytes.length - 1] & mask) === padBit * mask) return symbols;
    }
    throw this.#explainFault(bytes, stop, end);
  }

  /** Appends symbols until no whole codeword follows, and returns the position of the next bit. */
  #readCodewords(bytes: Uint8Array, end: number, output: S[]): number {
    const table = this.#table;
    const { symbols } = this.#book;
    let position = 0;
    // The unread bits are the top `bitCount` of `bits`. Past the last byte they are zeros.
    let bits = 0;
    let bitCount = 0;
    let at = 0;
    for (;;) {
      let entry = 0;
      let length = 0;
      let tableBits = ROOT_BITS;
      do {
        for (; bitCount < ROOT_BITS; bitCount += 8) {
          if (at < bytes.length) bits |= bytes[at++] << (24 - bitCount);
        }
        entry = table[entry + (bits >>> (32 - tableBits))];
        const width = entry < 0 ? ~entry & WIDTH_MASK : tableBits;
        bits <<= width;
        bitCount -= width;
        length += width;
        tableBits = SUBTABLE_BITS;
      } while (entry > 0);
      if (entry === 0 || position + length > end) return position;
      position += length;
      output.push(symbols[~entry >> WIDTH_BITS]);
    }
  }

  /** If padding can spell a codeword, two messages share their bytes, and a guess could be wrong. */
  #checkPadding(padBit: number): void {
    const entry = this.#table[padBit * ((1 << ROOT_BITS) - 1)];
    if (entry < 0 && (~entry & WIDTH_MASK) < 8) {
      throw new TypeError(`bitLength is needed, because with padBit ${padBit} padding can spell a codeword`);
    }
  }

  /** Walks the tree from bit `start` to tell an unused codeword from one that is cut off. */
  #explainFault(bytes: Uint8Array, start: number, end: number): HuffkitError {
    const { children } = this.#book.tree;
    for (let position = start, node = 0; position < end; position++) {
      node = children[2 * node + ((bytes[Math.floor(position / 8)] >> (7 - (position % 8))) & 1)];
      if (node === 0) {
        const message = `No codeword matches at bit ${start}. Check the code, bitOrder and padBit.`;
        return dataError('CORRUPT', 'codeword', start, message);
      }
    }
    const message = `The input ends inside the codeword that starts at bit ${start}. Check its length and padBit.`;
    return dataError('TRUNCATED', 'truncated', start, message);
  }
}
