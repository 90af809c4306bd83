// A slow, plain decoder that follows docs/formats/arithmetic.md and shares nothing with the product.
import assert from 'node:assert';

const DIGIT = 2n ** 32n;

export class RangeDecoder {
  digits = [];
  read = 0;
  width = 2n ** 64n - 1n;
  offset;

  constructor(payload) {
    assert.equal(payload.length % 4, 0);
    const bytes = Buffer.from(payload);
    for (let at = 0; at < bytes.length; at += 4) this.digits.push(BigInt(bytes.readUInt32LE(at)));
    this.offset = this.nextDigit() * DIGIT + this.nextDigit();
    assert(this.offset < this.width);
  }

  nextDigit() {
    assert(this.read <= this.digits.length, 'cut short');
    return this.digits[this.read++] ?? 0n;
  }

  /** `probability` is that of a 1, in units of 2^−16. Returns 0 or 1. */
  decode(probability) {
    assert(probability >= 1 && probability <= 65535);
    const split = (this.width / 65536n) * BigInt(probability);
    const bit = this.offset < split ? 1 : 0;
    if (bit === 1) this.width = split;
    else {
      this.offset -= split;
      this.width -= split;
    }
    if (this.width < DIGIT) {
      this.width *= DIGIT;
      this.offset = this.offset * DIGIT + this.nextDigit();
    }
    return bit;
  }

  /** Throws unless the payload ends as it must. */
  finish() {
    assert.equal(this.read, this.digits.length + 1);
    assert(this.offset < DIGIT);
  }
}

/** The bytes that the model reads from a `RangeDecoder`, without end. Every product is exact in a double. */
export function* modelledBytes(decoder) {
  const nodes = Array.from({ length: 256 }, () => ({ estimate: 2 ** 31, rate: 2 ** 17 }));
  for (;;) {
    let n = 1;
    while (n < 256) {
      const node = nodes[n];
      const bit = decoder.decode(2 * Math.floor(node.estimate / 2 ** 17) + 1);
      node.estimate += Math.floor(((bit * (2 ** 32 - 1) - node.estimate) * node.rate) / 2 ** 18);
      node.rate -= Math.floor((node.rate * node.rate) / 2 ** 18);
      n = 2 * n + bit;
    }
    yield n - 256;
  }
}

export function decodeArithmetic(payload, length) {
  const decoder = new RangeDecoder(payload);
  const bytes = modelledBytes(decoder);
  const content = Uint8Array.from({ length }, () => bytes.next().value);
  decoder.finish();
  return content;
}
