/** A running kernel. `bytes` views its memory, and stays valid unless the kernel grows that. */
export interface Kernel<Exports> {
  /** Its functions, and its constants as numbers. */
  readonly exports: Exports;
  readonly bytes: Uint8Array;
}

/** What a module of src/generated exports. A build chooses among its forms: inlined, precompiled or plain JavaScript. */
type Instantiate = () => WebAssembly.Exports;

export function startKernel<Exports>(instantiate: Instantiate): Kernel<Exports> {
  const exports = instantiate();
  const entries = Object.entries(exports).map(([name, value]) => [
    name,
    'value' in value ? value.value : value,
  ]);
  return {
    exports: Object.fromEntries(entries),
    bytes: new Uint8Array((exports.memory as WebAssembly.Memory).buffer),
  };
}

/**
 * Gives a function that returns the kernel, compiling it at the first call. All callers share the one
 * instance: engines reserve gigabytes of address space for each memory, and allow only so many.
 */
export function lazyKernel<Exports>(instantiate: Instantiate): () => Kernel<Exports> {
  let kernel: Kernel<Exports> | undefined;
  return () => {
    kernel ??= startKernel(instantiate);
    return kernel;
  };
}
