import type { Kernel } from '../../../core/kernels/kernel.ts';
import { type InflateExports, Inflater } from '../inflater.ts';

/** An inflater whose state can be copied, to try what follows without disturbing it. */
export class ForkableInflater extends Inflater {
  /** A second inflater that goes on from where this one has paused. */
  fork(): Inflater {
    const { exports, bytes } = this.occupy();
    const fork = new Fork(bytes.slice(exports.WINDOW, exports.WINDOW + exports.suspend()));
    fork.crc = this.crc;
    return fork;
  }
}

class Fork extends Inflater {
  /** The packed state of the original, until the kernel has taken it. */
  #state: Uint8Array | undefined;

  constructor(state: Uint8Array) {
    super();
    this.#state = state;
  }

  protected override moveIn(kernel: Kernel<InflateExports>): void {
    super.moveIn(kernel);
    if (!this.#state) return;
    kernel.bytes.set(this.#state, kernel.exports.WINDOW);
    kernel.exports.resume(this.#state.length);
    this.#state = undefined;
  }
}
