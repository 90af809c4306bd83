import { HuffkitError } from '../core/errors.ts';
import type { Method } from './method.ts';
import { methodWithId } from './methods.ts';

export const HUF_MAGIC: readonly number[] = [0x89, 0x48, 0x55, 0x46];
export const FILE_HEADER_SIZE = 7;
const VERSION = 1;

export function writeFileHeader(method: Method): Uint8Array {
  return Uint8Array.of(...HUF_MAGIC, VERSION, method.id, 0);
}

/** Reads the header that was found at `offset` of the input, and returns the method that it names. */
export function readFileHeader(bytes: Uint8Array, offset: number): Method {
  const [version, id, flags] = bytes.subarray(HUF_MAGIC.length);
  const unknown = (field: number, what: string): HuffkitError =>
    new HuffkitError(
      'VERSION',
      offset + HUF_MAGIC.length + field,
      `This .huf file has ${what}, which this release does not know. Upgrade huffkit; if that does not help, the file is damaged.`,
    );
  if (version !== VERSION) throw unknown(0, `format version ${version}`);
  const method = methodWithId(id);
  if (!method) throw unknown(1, `method ${id}`);
  if (flags !== 0) throw unknown(2, `flags ${flags}`);
  return method;
}
