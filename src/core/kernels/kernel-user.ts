import type { Kernel } from './kernel.ts';

const occupants = /* @__PURE__ */ new Map<Kernel<unknown>, KernelUser<unknown> | undefined>();

/**
 * A stream that keeps state in a shared kernel between calls. When another stream wants the kernel, this
 * one moves its state out to ordinary memory, which the garbage collector frees if it is abandoned.
 */
export abstract class KernelUser<Exports> {
  readonly #kernel: Kernel<Exports>;

  constructor(kernel: Kernel<Exports>) {
    this.#kernel = kernel;
  }

  /** Puts this stream's state into the kernel: what `moveOut` saved, or that of a new stream. */
  protected abstract moveIn(kernel: Kernel<Exports>): void;

  protected abstract moveOut(kernel: Kernel<Exports>): void;

  /** The kernel, holding this stream's state until the next yield. */
  protected occupy(): Kernel<Exports> {
    const kernel = this.#kernel;
    const occupant = occupants.get(kernel);
    if (occupant !== this) {
      occupant?.moveOut(kernel);
      occupants.set(kernel, this);
      this.moveIn(kernel);
    }
    return kernel;
  }

  /** Gives up the state in the kernel without saving it. */
  protected vacate(): void {
    if (occupants.get(this.#kernel) === this) occupants.set(this.#kernel, undefined);
  }
}
