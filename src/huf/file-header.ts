import { HuffkitError } from '../core/errors.ts';
import type { Method } from './method.ts';
import { methodWithId } from './methods.ts';

export const MAGIC: readonly number[] = [0x89, 0x48, 0x55, 0x46];
export const FILE_HEADER_SIZE = 7;
const VERSION = 1;

/** Whether `bytes` begin with the magic number, or are a start of it that was cut short. */
export function startsLikeHuf(bytes: Uint8Array): boolean {
  return bytes.length > 0 && MAGIC.every((byte, index) => index >= bytes.length || bytes[index] === byte);
}

export function writeFileHeader(method: Method): Uint8Array {
  return Uint8Array.of(...MAGIC, VERSION, method.id, 0);
}

/** Reads the header that was found at `offset` of the input, and returns the method that it names. */
export function readFileHeader(bytes: Uint8Array, offset: number): Method {
  const [version, id, flags] = bytes.subarray(MAGIC.length);
  const unknown = (field: number, what: string): HuffkitError =>
    new HuffkitError(
      'VERSION',
      offset + MAGIC.length + field,
      `This .huf file has ${what}, which this release does not know. Upgrade huffkit; if that does not help, the file is damaged.`,
    );
  if (version !== VERSION) throw unknown(0, `format version ${version}`);
  const method = methodWithId(id);
  if (!method) throw unknown(1, `method ${id}`);
  if (flags !== 0) throw unknown(2, `flags ${flags}`);
  return method;
}
