// A message is a number in [0, 1). Each symbol narrows the interval that holds it to that symbol's share.
import type { Bytes } from '../../core/bytes.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { type Frequencies, toFrequencyTable } from './frequency-table.ts';
import { checkShare, FULL_WIDTH, LEAST_WIDTH, narrow, WINDOW_BYTES } from './interval.ts';

const BITS_AFTER_FIRST_BYTE = /* @__PURE__ */ BigInt(8 * (WINDOW_BYTES - 1));

/** Codes symbols by frequencies that the caller brings. A call that throws changes nothing. */
export class RangeEncoder {
  /** The interval begins at the bytes written, followed by `low`. */
  #bytes = new Uint8Array(64);
  #length = 0;
  #low = 0n;
  #width = FULL_WIDTH;
  #isFinished = false;

  /**
   * Codes one symbol. The weights may differ from call to call.
   *
   * @throws {RangeError} If the symbol has no positive weight, and as `huffman` does.
   */
  encode<Table extends Weights>(symbol: SymbolOf<Table>, weights: Frequencies<Table>): void {
    const { start, end, total } = toFrequencyTable(weights).shareOf(symbol);
    this.encodeShare(start, end, total);
  }

  /** Codes the symbol that has the counts from `start` up to, but without, `end`, out of `total`. */
  encodeShare(start: number, end: number, total: number): void {
    this.#checkUnfinished();
    const share = { start, end, total };
    checkShare(share);
    const { skipped, width } = narrow(this.#width, share);
    this.#raiseLow(skipped);
    for (this.#width = width; this.#width < LEAST_WIDTH; this.#width <<= 8n) this.#writeByte();
  }

  /** Ends the message with the fewest bytes that lie in the interval whatever follows them. */
  finish(): Bytes {
    this.#checkUnfinished();
    this.#isFinished = true;
    for (let count = 0, spread = FULL_WIDTH; ; count++, spread >>= 8n) {
      const roundingUp = -this.#low & (spread - 1n);
      if (roundingUp + spread > this.#width) continue;
      this.#raiseLow(roundingUp);
      for (let written = 0; written < count; written++) this.#writeByte();
      return this.#bytes.slice(0, this.#length);
    }
  }

  #checkUnfinished(): void {
    if (this.#isFinished) throw new TypeError('this RangeEncoder is finished; make one for each message');
  }

  /** The interval stays within [0, 1), so a carry never runs past the first byte. */
  #raiseLow(amount: bigint): void {
    this.#low += amount;
    if (this.#low < FULL_WIDTH) return;
    this.#low -= FULL_WIDTH;
    let at = this.#length - 1;
    while (this.#bytes[at] === 0xff) this.#bytes[at--] = 0;
    this.#bytes[at]++;
  }

  #writeByte(): void {
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = Number(this.#low >> BITS_AFTER_FIRST_BYTE);
    this.#low = BigInt.asUintN(8 * WINDOW_BYTES, this.#low << 8n);
  }
}
