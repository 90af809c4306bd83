import { describeValue } from './arguments.ts';
import { encodeUtf8 } from './text.ts';

/** Binary input: a `Uint8Array`, any other view, or a buffer. */
export type Binary = ArrayBufferView | ArrayBufferLike;

/** Input to a compressor. A string is taken as UTF-8. */
export type Data = Binary | string;

/** Output: bytes that the caller owns. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Views `value` as bytes, without copying. `name` is the argument's, for the error. */
export function binaryToBytes(value: Binary, name: string, others = ''): Uint8Array {
  // An array whose buffer was transferred seems empty, but a new view of it throws.
  if (value instanceof Uint8Array && value.length) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // The tag, unlike instanceof, also knows a buffer from another realm.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(value))) return new Uint8Array(value);
  throw new TypeError(
    `${name} must be ${others}a Uint8Array, another view or an ArrayBuffer, not ${describeValue(value)}`,
  );
}

export function dataToBytes(value: Data, name: string): Uint8Array {
  return typeof value === 'string' ? encodeUtf8(value) : binaryToBytes(value, name, 'a string, ');
}

/** Text may be cut between the halves of a surrogate pair, which encode only together. Splits off such a half. */
export function splitOffHalfCharacter(text: string): [whole: string, half: string] {
  const end = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length;
  return [text.slice(0, end), text.slice(end)];
}

/** Below this, clearing costs less than asking Node not to. */
const WORTH_NOT_CLEARING = 1 << 16;

/** Bytes that the caller will overwrite whole before anyone sees them. Node can skip clearing them. */
export function allocateToOverwrite(length: number): Bytes {
  const buffer = length >= WORTH_NOT_CLEARING && globalThis.Buffer?.allocUnsafeSlow?.(length).buffer;
  // In Jest's jsdom, Node's buffers are of another realm.
  return buffer instanceof ArrayBuffer && buffer.byteLength === length
    ? new Uint8Array(buffer)
    : new Uint8Array(length);
}

export function concatenate(parts: readonly Uint8Array[]): Bytes {
  const whole = allocateToOverwrite(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function readUint16(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

/** Exact only for a safe integer. */
export function readUint64(bytes: Uint8Array, at: number): number {
  return readUint32(bytes, at) + 2 ** 32 * readUint32(bytes, at + 4);
}

/** The low `count` bytes of a 32-bit value, least significant first. */
export function littleEndian(value: number, count: number): number[] {
  return [value & 0xff, (value >>> 8) & 0xff, (value >>> 16) & 0xff, value >>> 24].slice(0, count);
}

/** The low `count` bytes of a safe integer, highest first. */
export function bigEndian(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => Math.floor(value / 256 ** (count - 1 - index)) % 256);
}

/** Whether `bytes` begin with `magic`, or are a start of it that was cut short. */
export function startsLike(magic: readonly number[], bytes: Uint8Array): boolean {
  return bytes.length > 0 && magic.every((byte, index) => index >= bytes.length || bytes[index] === byte);
}
