import { startsLike } from '../../../core/bytes.ts';
import { damaged, dataError } from '../../../core/errors.ts';
import { type MethodName, methodWithId } from '../methods/list.ts';
import type { Method } from '../methods/method.ts';

export const HUF_MAGIC: readonly number[] = [0x89, 0x48, 0x55, 0x46];
export const FILE_HEADER_SIZE = 7;
const VERSION = 1;
const FLAGS_AT = 6;
/** The percentage goes beside this flag, so that no one flipped bit makes a member seem to have no parity. */
const HAS_PARITY = 0x80;

export function startsLikeHuf(bytes: Uint8Array): boolean {
  return startsLike(HUF_MAGIC, bytes);
}

export function writeFileHeader(method: Method, parityPercent = 0): Uint8Array {
  return Uint8Array.of(...HUF_MAGIC, VERSION, method.id, parityPercent && HAS_PARITY + parityPercent);
}

/** How much parity a header announces, from 1 to 100, or else 0. */
export function parityPercentOf(header: Uint8Array): number {
  const percent = header[FLAGS_AT] - HAS_PARITY;
  return percent >= 1 && percent <= 100 ? percent : 0;
}

/** The method of a header that is whole and valid. */
export function validMethodOf(header: Uint8Array): Method<MethodName> | undefined {
  const [version, id, flags] = header.subarray(HUF_MAGIC.length);
  const isValid =
    startsLike(HUF_MAGIC, header) && version === VERSION && (flags === 0 || parityPercentOf(header) > 0);
  return isValid ? methodWithId(id) : undefined;
}

/** Reads the header that was found at `offset` of the input, and returns the method that it names. */
export function readFileHeader(bytes: Uint8Array, offset: number): Method<MethodName> {
  const method = validMethodOf(bytes);
  if (method) return method;
  if (!startsLike(HUF_MAGIC, bytes))
    throw damaged('CORRUPT', 'huf_header', offset, 'No .huf header is where one should be');
  const [version, id, flags] = bytes.subarray(HUF_MAGIC.length);
  const field = version !== VERSION ? 0 : methodWithId(id) ? 2 : 1;
  const reason = (['version', 'huf_method', 'huf_flags'] as const)[field];
  const what = [`format version ${version}`, `method ${id}`, `flags ${flags}`][field];
  throw dataError(
    'VERSION',
    reason,
    offset + HUF_MAGIC.length + field,
    `This .huf file has ${what}, which this release does not know. Upgrade huffkit; if that does not help, the file is damaged.`,
  );
}
