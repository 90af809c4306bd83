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
      `WebAssembly ${obstacle(bytes, `${cause}`)} (${cause}). For gzip without it, import 'huffkit/gzip/no-wasm'.`,
      { cause },
    );
  }
}

/** Few words, as every bundle carries them. Validating is allowed even where compiling is not. */
function obstacle(bytes: Uint8Array<ArrayBuffer>, message: string): string {
  if (!globalThis.WebAssembly) return 'is missing';
  if (/main thread/.test(message)) return 'needs a worker or Chrome 115';
  if (!WebAssembly.validate(bytes)) return 'lacks SIMD';
  return /memory/i.test(message) ? 'lacks memory' : "is forbidden by the host, or needs 'wasm-unsafe-eval'";
}
