// A kernel is inlined as text, most bytes as one character. In a gzipped bundle that is smaller than hex or base64.
const FIRST_CHARACTER = 35;
const RADIX = 80;

/** A byte is its remainder by RADIX, after a character above those for its quotient, unless that is 0. */
export function toText(bytes: Uint8Array): string {
  const spell = (byte: number): number[] =>
    byte < RADIX ? [byte] : [RADIX - 1 + Math.floor(byte / RADIX), byte % RADIX];
  return Array.from([...bytes].flatMap(spell), (digit) => String.fromCharCode(FIRST_CHARACTER + digit)).join(
    '',
  );
}

function fromText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - FIRST_CHARACTER;
    if (digit < RADIX) bytes[length++] += digit;
    else bytes[length] = (digit - RADIX + 1) * RADIX;
  }
  return bytes.subarray(0, length);
}

/** Compiles and starts a kernel from its text. */
export function instantiateText(text: string): WebAssembly.Exports {
  const bytes = fromText(text);
  let module: WebAssembly.Module | undefined;
  try {
    module = new WebAssembly.Module(bytes);
    return new WebAssembly.Instance(module).exports;
  } catch (cause) {
    throw new Error(
      `WebAssembly ${module ? 'lacks memory' : obstacle(bytes, cause)} (${cause}). For gzip without it, import 'huffkit/gzip/no-wasm'.`,
      { cause },
    );
  }
}

/** Why a kernel could not be compiled. Few words, as every bundle carries them. Validating is allowed even where compiling is not. */
function obstacle(bytes: Uint8Array<ArrayBuffer>, cause: unknown): string {
  if (!globalThis.WebAssembly) return 'is missing';
  if (cause instanceof RangeError) return 'needs a worker or Chrome 115';
  return WebAssembly.validate(bytes) ? "is forbidden by the host, or needs 'wasm-unsafe-eval'" : 'lacks SIMD';
}
