import { type Kernel, lazyKernel } from '../../core/kernel.ts';
import { KernelUser } from '../../core/kernel-user.ts';
import instantiate from '../../generated/deflate.ts';
import type { DeflateSettings } from './deflate-settings.ts';
import { WINDOW_SIZE } from './window.ts';

interface Exports {
  OUTPUT: number;
  begin(level: number, strategy: number, windowBits: number): void;
  makeRoom(length: number): number;
  skip(length: number): void;
  deflate(length: number, isLast: boolean, isFlush: boolean): number;
  historyLength(): number;
}

const deflateKernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/**
 * Input is compressed in pieces of this size, each ending on a whole byte. A piece's bytes depend only on
 * itself and the 32 KiB before it, so threads give the same result as one stream.
 */
export const PIECE_SIZE = 1 << 18;

/** One raw DEFLATE stream being made. All the state it has is the last 32 KiB of its input. */
export class Deflater extends KernelUser<Exports> {
  readonly #settings: DeflateSettings;
  #history: Uint8Array | undefined;

  constructor(settings: DeflateSettings, history?: Uint8Array) {
    super(deflateKernel());
    this.#settings = settings;
    this.#history = history?.subarray(-WINDOW_SIZE);
  }

  /**
   * The blocks for the next piece, in a view that lasts until the kernel's next call. After a `flush`
   * they end with an empty stored block, which protocols such as WebSocket's rely on.
   */
  compress(piece: Uint8Array, ending: 'more' | 'flush' | 'last'): Uint8Array {
    const { exports, bytes } = this.occupy();
    bytes.set(piece, exports.makeRoom(piece.length));
    const start = exports.OUTPUT;
    const size = exports.deflate(piece.length, ending === 'last', ending === 'flush');
    if (ending === 'last') this.vacate();
    return bytes.subarray(start, start + size);
  }

  /** No later match will reach before this point. */
  forget(): void {
    this.vacate();
    this.#history = undefined;
  }

  protected moveIn({ exports, bytes }: Kernel<Exports>): void {
    const { level, strategy, windowBits } = this.#settings;
    exports.begin(level, strategy, windowBits);
    if (!this.#history) return;
    bytes.set(this.#history, exports.makeRoom(this.#history.length));
    exports.skip(this.#history.length);
    this.#history = undefined;
  }

  protected moveOut({ exports, bytes }: Kernel<Exports>): void {
    const end = exports.makeRoom(0);
    this.#history = bytes.slice(end - exports.historyLength(), end);
  }
}
