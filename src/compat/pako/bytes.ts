// The forms in which pako takes and gives bytes.
import type { Bytes } from '../../formats/gzip/index.ts';
import type { Input } from './types.ts';

/** Views or copies `data` as bytes. A string holds one in each character, and an array in each element. */
export function toBytes(data: Input, name = 'data'): Uint8Array {
  if (typeof data === 'string') return fromBinaryString(data);
  if (ArrayBuffer.isView(data)) {
    const elements = data as Uint8Array;
    if (!(elements.BYTES_PER_ELEMENT > 1))
      return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    // pako would keep only the low byte of each.
    if (elements.some((value) => value !== (value & 0xff)))
      throw new TypeError(`${name} has elements that are not bytes. Pass a Uint8Array over its buffer`);
    return new Uint8Array(elements);
  }
  if (typeof data === 'object' && data && ('length' in data || 'byteLength' in data))
    return new Uint8Array(data as ArrayLike<number>);
  throw new TypeError(`${name} must be a Uint8Array, an ArrayBuffer, an array or a string`);
}

/** Leaves a string as it is, for huffkit to take as UTF-8. */
export function toBytesOrText(data: Input, name?: string): Uint8Array | string {
  return typeof data === 'string' ? data : toBytes(data, name);
}

function fromBinaryString(text: string): Bytes {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Few enough for the arguments of one call, in any engine. */
const CODES_AT_ONCE = 0x2000;

/** A string with one UTF-16 unit for each element. */
export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_AT_ONCE)
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(at, at + CODES_AT_ONCE));
  return text;
}

/** A copy in a buffer of just its size, since clients go on to use `.buffer`. */
export function join(parts: readonly ArrayLike<number>[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
