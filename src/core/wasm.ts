/** Compiles and starts a kernel from its hex digits. In a gzipped bundle those are smaller than base64. */
export function instantiate(hex: string): WebAssembly.Exports {
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < hex.length; at++) {
    const digit = hex.charCodeAt(at);
    bytes[at >> 1] = (bytes[at >> 1] << 4) | ((digit & 15) + 9 * (digit >> 6));
  }
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch (cause) {
    throw new Error(
      `WebAssembly with SIMD cannot run here (${cause}). For gzip without it, import 'huffkit/gzip/no-wasm'.`,
      { cause },
    );
  }
}
