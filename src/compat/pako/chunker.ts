import type { Bytes } from '../../formats/gzip/index.ts';
import { join } from './bytes.ts';

/** Cuts output into chunks of one size, each in a buffer of its own, which a client may keep or transfer. */
export class Chunker {
  readonly #size: number;
  readonly #emit: (chunk: Bytes) => void;
  #parts: Bytes[] = [];
  #length = 0;

  constructor(size: number, emit: (chunk: Bytes) => void) {
    this.#size = size;
    this.#emit = emit;
  }

  /** Takes `bytes` over. */
  write(bytes: Bytes): void {
    for (let at = 0; at < bytes.length; ) {
      const length = Math.min(bytes.length - at, this.#size - this.#length);
      this.#parts.push(length === bytes.length ? bytes : bytes.subarray(at, at + length));
      this.#length += length;
      at += length;
      if (this.#length === this.#size) this.flush();
    }
  }

  /** Emits what it holds, however short. */
  flush(): void {
    const parts = this.#parts;
    if (parts.length === 0) return;
    const isOwn = parts.length === 1 && parts[0].buffer.byteLength === this.#length;
    this.#parts = [];
    this.#length = 0;
    this.#emit(isOwn ? parts[0] : parts.length === 1 ? parts[0].slice() : join(parts));
  }
}
