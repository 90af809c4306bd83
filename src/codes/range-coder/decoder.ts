// Narrows the interval as the encoder did, each time to the share in which the message lies.
import { type Binary, binaryToBytes } from '../../core/bytes.ts';
import { truncated } from '../../core/errors.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { type Frequencies, toFrequencyTable } from './frequency-table.ts';
import { checkShare, checkTotal, FULL_WIDTH, LEAST_WIDTH, narrow, WINDOW_BYTES } from './interval.ts';

/** Reads what a `RangeEncoder` wrote, given the same frequencies. A call that throws changes nothing. */
export class RangeDecoder {
  readonly #bytes: Uint8Array;
  #at = 0;
  #width = FULL_WIDTH;
  /** How far into the interval the message lies, if zeros follow its last byte. */
  #offset = 0n;
  /** How much further it would lie if ones followed instead. */
  #doubt = 0n;

  /** Reads from `bytes` without copying them. */
  constructor(bytes: Binary) {
    this.#bytes = binaryToBytes(bytes, 'bytes');
    while (this.#at < WINDOW_BYTES) this.#readByte();
  }

  /**
   * Reads the next symbol, by the weights that it was coded with.
   *
   * @throws {HuffkitError} `TRUNCATED` if the bytes end before they settle the symbol.
   */
  decode<Table extends Weights>(weights: Frequencies<Table>): SymbolOf<Table> {
    const table = toFrequencyTable(weights);
    const symbol = table.symbolAt(this.peek(table.total));
    const { start, end, total } = table.shareOf(symbol);
    this.decodeShare(start, end, total);
    return symbol;
  }

  /** A count below `total` that lies in the next symbol's share. Find that share, then call `decodeShare`. */
  peek(total: number): number {
    checkTotal(total);
    return Math.min(Number(this.#offset / (this.#width / BigInt(total))), total - 1);
  }

  /**
   * Moves past the symbol that has this share.
   *
   * @throws {RangeError} If the share does not hold `peek(total)`.
   * @throws {HuffkitError} `TRUNCATED` if the bytes end before they settle the symbol.
   */
  decodeShare(start: number, end: number, total: number): void {
    const share = { start, end, total };
    checkShare(share);
    const { skipped, width } = narrow(this.#width, share);
    const offset = this.#offset - skipped;
    if (offset < 0n || offset >= width) {
      throw new RangeError(
        `the share from ${start} up to ${end} must hold the count that peek(${total}) gives, ${this.peek(total)}`,
      );
    }
    if (offset + this.#doubt >= width) throw truncated(this.#bytes.length, 'the next symbol');
    this.#offset = offset;
    for (this.#width = width; this.#width < LEAST_WIDTH; this.#width <<= 8n) this.#readByte();
  }

  #readByte(): void {
    this.#offset <<= 8n;
    if (this.#at < this.#bytes.length) this.#offset |= BigInt(this.#bytes[this.#at]);
    else this.#doubt = (this.#doubt << 8n) | 0xffn;
    this.#at++;
  }
}
