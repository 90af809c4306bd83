import type { Input, Steps } from '../../core/codec/input.ts';

/** The `count` bits (at most 48) from `bit` on, highest first. Past the end they are zeros. */
export function bitsAt(bytes: Uint8Array, bit: number, count: number): number {
  if (count > 24) return bitsAt(bytes, bit, count - 24) * 2 ** 24 + bitsAt(bytes, bit + count - 24, 24);
  const at = Math.floor(bit / 8);
  const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  return (word << (bit % 8)) >>> (32 - count);
}

/** Reads an input by bits, highest first. A byte is consumed once all its bits are. */
export class BitReader {
  readonly input: Input;
  /** How many bits of the input's first byte were read. */
  bit = 0;

  constructor(input: Input) {
    this.input = input;
  }

  get position(): number {
    return 8 * this.input.position + this.bit;
  }

  /** How many bits are waiting. */
  get length(): number {
    return 8 * this.input.length - this.bit;
  }

  skip(count: number): void {
    this.input.skip(Math.floor((this.bit + count) / 8));
    this.bit = (this.bit + count) % 8;
  }

  /** It must be waiting. */
  readBit(): number {
    const value = (this.input.at(0) >> (7 - this.bit)) & 1;
    this.skip(1);
    return value;
  }

  /** Waits for `count` bits that the format requires. `part` names them for the error. */
  require(count: number, part = 'a block'): Steps {
    return this.input.require((this.bit + count + 7) >> 3, part);
  }

  *peek(count: number, part?: string): Steps<number> {
    yield* this.require(count, part);
    return bitsAt(this.input.peek(8), this.bit, count);
  }

  *read(count: number, part?: string): Steps<number> {
    const value = yield* this.peek(count, part);
    this.skip(count);
    return value;
  }
}
