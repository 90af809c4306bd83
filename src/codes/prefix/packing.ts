// How bits lie in bytes.
import { checkChoice, checkOptions } from '../../core/arguments.ts';
import type { Bytes } from '../../core/bytes.ts';

/** How bits lie in bytes. Decoding needs the options that encoding had. */
export interface PackingOptions {
  /** Which end of a byte is filled first: `'msb'` (the default; JPEG, HPACK) or `'lsb'` (DEFLATE). */
  bitOrder?: 'msb' | 'lsb';
  /** The bit that fills the rest of the last byte: 0 (the default) or 1 (JPEG, HPACK). */
  padBit?: 0 | 1;
}

export function readPacking(options: PackingOptions): Required<PackingOptions> {
  checkOptions(options);
  const { bitOrder = 'msb', padBit = 0 } = options;
  // Messages can be a few bytes long, so valid options get by without a call.
  if (bitOrder !== 'msb' && bitOrder !== 'lsb') checkChoice('bitOrder', bitOrder, ['msb', 'lsb']);
  if (padBit !== 0 && padBit !== 1) checkChoice('padBit', padBit, [0, 1]);
  return { bitOrder, padBit };
}

/** A copy with the bits of each byte reversed. The orders differ in nothing else, so one coder does both. */
export function mirrorBytes(bytes: Uint8Array): Bytes {
  const mirrored = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) {
    const halves = (bytes[at] << 4) | (bytes[at] >> 4);
    const pairs = ((halves & 0x33) << 2) | ((halves & 0xcc) >> 2);
    mirrored[at] = ((pairs & 0x55) << 1) | ((pairs & 0xaa) >> 1);
  }
  return mirrored;
}
