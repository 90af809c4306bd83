import { Z_DEFLATED } from './constants.ts';
import { dataFault, type Fault } from './faults.ts';
import type { Framing, InflatePlan } from './options.ts';

export const SIGNATURE_LENGTH = 2;
export const GZIP_FIRST_BYTE = 0x1f;

/** The framing that the data begins with, or why the options do not allow it. `undefined` needs more bytes. */
export function detectFraming(
  start: Uint8Array,
  { framing, windowBits }: InflatePlan,
): Framing | Fault | undefined {
  if (framing === 'raw') return framing;
  if (start.length < SIGNATURE_LENGTH) return undefined;
  const first = start[0];
  const second = start[1];
  if (framing !== 'zlib' && first === GZIP_FIRST_BYTE && second === 0x8b) return 'gzip';
  // The checks of RFC 1950, 2.2.
  if (framing === 'gzip' || (first * 256 + second) % 31 !== 0) return dataFault('incorrect header check');
  if ((first & 0x0f) !== Z_DEFLATED) return dataFault('unknown compression method');
  return (first >> 4) + 8 > windowBits ? dataFault('invalid window size') : 'zlib';
}
