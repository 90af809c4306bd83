import { type ErrorCode, HuffkitError } from './errors.ts';
import type { Input, Steps } from './input.ts';

export const CONVERTED = 'compressed bytes that were converted to text';
export const PLAIN_TEXT = 'plain text; perhaps it is not compressed';

/** For messages alone: how well-known formats begin, one character a byte. */
const SIGNATURES: readonly (readonly [start: string, name: string])[] = [
  ['\x89HUF', 'a .huf file'],
  ['\x1f\x8b', 'gzip'],
  ['PK\x03\x04', 'a zip archive'],
  ['\x28\xb5\x2f\xfd', 'zstd'],
  ['\xfd7zXZ', 'xz'],
  ['BZh', 'bzip2'],
  ['7z\xbc\xaf', 'a 7z archive'],
  ['\x04\x22\x4d\x18', 'LZ4'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['%PDF', 'a PDF document'],
  ['H4sI', 'gzip written as base64 text'],
  ['iUhVR', '.huf written as base64 text'],
];

/** The high byte of a signature of ours, as it comes back from a string: replaced, or encoded as UTF-8. */
const MANGLED =
  /^([^ -~](\xef\xbf\xbd|\xc2\x8b|[\xfd?][\b])|x(\xef\xbf\xbd|\xc2\x9c|\xc3\x9a|\xfd)|(\xef\xbf\xbd|\xc2\x89)HUF)/;

/** What a caller of the library should do, by what the data looks like. */
const CALLS: Record<string, string> = {
  gzip: ' Use gunzip.',
  zlib: ' Use inflate.',
  bzip2: ' Use bunzip2.',
  'a .huf file': ' Use decompress.',
  'a zip archive': ' Use unzip.',
};

/** Enough bytes to tell the formats apart. */
export const SIGNATURE_LENGTH = 16;

/** RFC 1950: method 8, a window of at most 32 KiB, and two bytes that make a multiple of 31. It may be cut short. */
export function startsLikeZlib(bytes: Uint8Array): boolean {
  return (bytes[0] & 0x8f) === 8 && (bytes.length < 2 || ((bytes[0] << 8) | bytes[1]) % 31 === 0);
}

/** Whether `bytes` begin with `magic`, or are a start of it that was cut short. */
export function startsLike(magic: readonly number[], bytes: Uint8Array): boolean {
  return bytes.length > 0 && magic.every((byte, index) => index >= bytes.length || bytes[index] === byte);
}

export function guessFormat(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return known[1];
  if (MANGLED.test(start)) return CONVERTED;
  if (/^e[AFJN][\w+/=-]{10,}$/.test(start)) return 'zlib written as base64 text';
  if (/^[\t\n\r -~]+$/.test(start)) return PLAIN_TEXT;
  return bytes.length >= 2 && startsLikeZlib(bytes) ? 'zlib' : undefined;
}

/** Whether data that is not in the expected format is plainly in another, rather than damaged. */
export function isOtherFormat(bytes: Uint8Array): boolean {
  return guessFormat(bytes) !== undefined;
}

/** `otherwise` is the advice for data that looks like no format. */
export function withGuess(
  code: ErrorCode,
  offset: number,
  problem: string,
  looksLike?: string,
  otherwise?: string,
): HuffkitError {
  const call = !looksLike || looksLike === PLAIN_TEXT ? otherwise : CALLS[looksLike];
  const error = new HuffkitError(code, offset, `${problem} ${describeGuess(looksLike)}${call ?? ''}`);
  return Object.assign(error, { problem, looksLike });
}

/** The error for data that is not in the `expected` format, saying what it seems to be from its `start`. */
export function wrongFormat(start: Uint8Array, offset: number, expected: string): HuffkitError {
  const guess = guessFormat(start);
  // A header may be damaged past the part that the guess goes by.
  const looksLike = guess && expected.includes(guess) ? undefined : guess;
  // Raw DEFLATE looks like nothing, or by chance like text. It is mistaken only for its framings.
  const otherwise = /gzip|zlib/.test(expected) ? ' If it is raw DEFLATE, use inflateRaw.' : '';
  return withGuess('FORMAT', offset, `This is not ${expected} data.`, looksLike, otherwise);
}

export function describeGuess(looksLike: string | undefined): string {
  return looksLike ? `It looks like ${looksLike}.` : 'It may be damaged, or not compressed.';
}

export function* refuseFormat(input: Input, expected: string): Steps<never> {
  yield* input.wait(SIGNATURE_LENGTH);
  throw wrongFormat(input.peek(), input.position, expected);
}
