// Tells a compressed file from a plain one that happens to begin like it.
import { type Binary, binaryToBytes } from '../../core/bytes.ts';
import { HuffkitError } from '../../core/errors.ts';
import type { Inspection } from '../../formats/inspectors.ts';
import { characterLength } from '../utf8.ts';
import { type InspectOptions, inspect } from './inspect.ts';

/** The usual zlib headers that text all but never begins with. It may with others: "x^", "80", "HK". */
const SURE_ZLIB_HEADERS = [0x7801, 0x789c, 0x78da];
/** The first byte of zlib with the full window, which nearly every writer uses. */
const FULL_WINDOW = 0x78;
/** Read as DEFLATE, other data seldom gives this much content before a fault. */
const CONVINCING_LENGTH = 64;

/** A tenth of compressed bytes are such. Text, in any 8-bit encoding, has only white space and ESC. */
export const isControl = (byte: number): boolean =>
  byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b);

function isText(bytes: Uint8Array): boolean {
  for (let at = 0, length = 0; at < bytes.length; at += length) {
    length = characterLength(bytes, at);
    if (length === 1 && (bytes[at] >= 0x80 || isControl(bytes[at]))) return false;
  }
  return true;
}

function isConvincing({ format, fault, content, members }: Inspection, bytes: Uint8Array): boolean {
  // A 3 and then zeros reads as an empty stream with padding, but is more likely a number.
  if (format === 'raw') return content.length > 0 || Math.ceil(members[0].bitLength / 8) === bytes.length;
  if (format !== 'zlib' || !fault || SURE_ZLIB_HEADERS.includes((bytes[0] << 8) | bytes[1])) return true;
  return bytes.some(isControl) && (bytes[0] === FULL_WINDOW || content.length >= CONVINCING_LENGTH);
}

/**
 * Inspects `data` if it is compressed, even with damage, and gives `undefined` if it is not.
 * @throws {HuffkitError} `OUTPUT_LIMIT`, as `inspect` does.
 */
export function inspectIfCompressed(
  data: Binary,
  options: Omit<InspectOptions, 'format'> = {},
): Inspection | undefined {
  const bytes = binaryToBytes(data, 'data');
  let inspection: Inspection | undefined;
  try {
    inspection = inspect(bytes, options);
  } catch (error) {
    if (!(error instanceof HuffkitError) || error.code !== 'FORMAT') throw error;
  }
  // Whoever gives a dictionary holds the data to be compressed, and wants to see the fault.
  if (options.dictionary !== undefined) inspection ??= inspect(bytes, { ...options, format: 'raw' });
  else if (!inspection || !isConvincing(inspection, bytes)) return undefined;
  return isText(bytes) ? undefined : inspection;
}
