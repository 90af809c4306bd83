// Workers each take the checksum of their own stretch. The checksum of the whole follows from those.
import { updateAdler32, updateCrc32 } from './checksum.ts';

/** As in a CRC register, the highest bit is the coefficient of x^0. */
const CRC_POLYNOMIAL = 0xedb88320;
const X_TO_THE_8 = 0x00800000;
const ADLER_MODULUS = 65521;

/** Of two polynomials over GF(2), modulo the CRC's. */
function multiply(a: number, b: number): number {
  let product = 0;
  for (; a !== 0; a <<= 1) {
    if (a >>> 31) product ^= b;
    b = (b >>> 1) ^ (b & 1 ? CRC_POLYNOMIAL : 0);
  }
  return product;
}

/** Each byte that follows multiplies the remainder so far by x^8, and adds its own. */
function joinCrc32(first: number, second: number, length: number): number {
  for (let power = X_TO_THE_8; length > 0; length >>>= 1, power = multiply(power, power))
    if (length & 1) first = multiply(first, power);
  return (first ^ second) >>> 0;
}

/** The first sum runs on, and each byte that follows adds it to the second. Both stretches counted a 1 at their start. */
function joinAdler32(first: number, second: number, length: number): number {
  const carried = (first & 0xffff) + ADLER_MODULUS - 1;
  const sum = (carried + (second & 0xffff)) % ADLER_MODULUS;
  const sumOfSums = ((first >>> 16) + (second >>> 16) + carried * length) % ADLER_MODULUS;
  return sumOfSums * 0x10000 + sum;
}

/** `join` takes the checksums of two stretches, and the length of the second. */
export const CHECKSUMS = {
  crc32: { of: (content: Uint8Array) => updateCrc32(0, content), join: joinCrc32 },
  adler32: { of: (content: Uint8Array) => updateAdler32(1, content), join: joinAdler32 },
};
