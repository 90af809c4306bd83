import type { Bytes } from '../../../core/bytes.ts';

const PAGE_SIZE = 0x1_0000;

/** Little-endian fields, written into pages that are given out when they are full. */
export class Fields {
  readonly #pages: Bytes[] = [];
  #page = new Uint8Array(0);
  #start = 0;
  #at = 0;

  /** Makes room for a record of at most `size` bytes. */
  begin(size: number): this {
    if (this.#at + size > this.#page.length) {
      this.#cut();
      this.#page = new Uint8Array(Math.max(size, Math.min(PAGE_SIZE, 2 * this.#page.length + 256)));
      this.#start = this.#at = 0;
    }
    return this;
  }

  u16(value: number): this {
    this.#page[this.#at++] = value;
    this.#page[this.#at++] = value >>> 8;
    return this;
  }

  u32(value: number): this {
    return this.u16(value).u16(value >>> 16);
  }

  u64(value: number): this {
    return this.u32(value).u32(Math.floor(value / 2 ** 32));
  }

  bytes(bytes: ArrayLike<number>): this {
    this.#page.set(bytes, this.#at);
    this.#at += bytes.length;
    return this;
  }

  /** All that was written since the last call. */
  take(): Bytes[] {
    this.#cut();
    return this.#pages.splice(0);
  }

  #cut(): void {
    if (this.#at > this.#start) this.#pages.push(this.#page.subarray(this.#start, this.#at));
    this.#start = this.#at;
  }
}
