import type { Boundary, Coding } from '../../core/codec/encoder.ts';
import { type Kernel, lazyKernel } from '../../core/kernels/kernel.ts';
import { KernelUser } from '../../core/kernels/kernel-user.ts';
import { MIB, type Workload } from '../../core/tasks/threads.ts';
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
export const PIECE_SIZE = 0x4_0000;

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
   * The blocks for the next piece, in a view that lasts until the kernel's next call. After a flush
   * they end with an empty stored block, which protocols such as WebSocket's rely on.
   */
  compress(piece: Uint8Array, boundary: Boundary): Uint8Array {
    const { exports, bytes } = this.occupy();
    bytes.set(piece, exports.makeRoom(piece.length));
    const start = exports.OUTPUT;
    const size = exports.deflate(
      piece.length,
      boundary === 'end',
      boundary === 'sync' || boundary === 'full',
    );
    // No later match will reach before this point.
    if (boundary === 'end' || boundary === 'full') this.vacate();
    return bytes.subarray(start, start + size);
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

export function deflateWorkload(level: number): Workload {
  if (level >= 10) return { speed: 5, taskLength: PIECE_SIZE, worthwhile: 2 * PIECE_SIZE };
  // With tasks a third this long, two threads gained a tenth less.
  return { speed: level === 0 ? 1000 : 400 - 28 * level, taskLength: 12 * PIECE_SIZE, worthwhile: 8 * MIB };
}

export function deflateCoding(settings: DeflateSettings): Coding {
  return {
    name: 'deflate',
    settings,
    pieceSize: PIECE_SIZE,
    historySize: WINDOW_SIZE,
    workload: deflateWorkload(settings.level),
    start(_offset, history) {
      const deflater = new Deflater(settings, history);
      return (content, boundary) => [deflater.compress(content, boundary)];
    },
  };
}
