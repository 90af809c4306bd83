/** A running WebAssembly kernel. `bytes` views its memory, and stays valid unless the kernel grows that. */
export interface Kernel<Exports> {
  /** Its functions, and its constants as numbers. */
  readonly exports: Exports;
  readonly bytes: Uint8Array;
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

export function compileKernel(binary: string): WebAssembly.Module {
  return new WebAssembly.Module(decodeBase64(binary));
}

export function startKernel<Exports>(module: WebAssembly.Module): Kernel<Exports> {
  const { exports } = new WebAssembly.Instance(module);
  const entries = Object.entries(exports).map(([name, value]) => [name, value.valueOf()]);
  return {
    exports: Object.fromEntries(entries),
    bytes: new Uint8Array((exports.memory as WebAssembly.Memory).buffer),
  };
}

/**
 * Gives a function that returns the kernel, compiling it at the first call. All callers share the one
 * instance: engines reserve gigabytes of address space for each memory, and allow only so many.
 */
export function lazyKernel<Exports>(binary: string): () => Kernel<Exports> {
  let kernel: Kernel<Exports> | undefined;
  return () => {
    kernel ??= startKernel(compileKernel(binary));
    return kernel;
  };
}
