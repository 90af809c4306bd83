import type { Input, Steps } from './codec/input.ts';
import { dataError, type ErrorCode, type HuffkitError } from './errors.ts';
import type { Guess, Reasons } from './reasons.ts';

/**
 * For each guess: its words, which are public as `looksLike`; how such data begins, one character a byte, if it has
 * a signature; and the call that reads it, if there is one.
 */
const GUESSES: Record<Guess, readonly [name: string, signature?: string, call?: string]> = {
  huf: ['a .huf file', '\x89HUF', 'decompress'],
  gzip: ['gzip', '\x1f\x8b', 'gunzip'],
  zlib: ['zlib', '', 'inflate'],
  bzip2: ['bzip2', 'BZh', 'bunzip2'],
  zip: ['a zip archive', 'PK\x03\x04', 'unzip'],
  zstd: ['zstd', '\x28\xb5\x2f\xfd'],
  xz: ['xz', '\xfd7zXZ'],
  '7z': ['a 7z archive', '7z\xbc\xaf'],
  LZ4: ['LZ4', '\x04\x22\x4d\x18'],
  PNG: ['a PNG image', '\x89PNG'],
  JPEG: ['a JPEG image', '\xff\xd8\xff'],
  PDF: ['a PDF document', '%PDF'],
  huf64: ['.huf written as base64 text', 'iUhVR'],
  gzip64: ['gzip written as base64 text', 'H4sI'],
  zlib64: ['zlib written as base64 text'],
  converted: ['compressed bytes that were converted to text'],
  text: ['plain text; perhaps it is not compressed'],
};

/** The high byte of a signature of ours, as it comes back from a string: replaced, or encoded as UTF-8. */
const MANGLED =
  /^([^ -~](\xef\xbf\xbd|\xc2\x8b|[\xfd?][\b])|x(\xef\xbf\xbd|\xc2\x9c|\xc3\x9a|\xfd)|(\xef\xbf\xbd|\xc2\x89)HUF)/;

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

export function guessFormat(bytes: Uint8Array): Guess | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
  for (const [guess, [, signature]] of Object.entries(GUESSES))
    if (signature && start.startsWith(signature)) return guess as Guess;
  if (MANGLED.test(start)) return 'converted';
  if (/^e[AFJN][\w+/=-]{10,}$/.test(start)) return 'zlib64';
  if (/^[\t\n\r -~]+$/.test(start)) return 'text';
  return bytes.length >= 2 && startsLikeZlib(bytes) ? 'zlib' : undefined;
}

/** Whether data that is not in the expected format is plainly in another, rather than damaged. */
export function isOtherFormat(bytes: Uint8Array): boolean {
  return guessFormat(bytes) !== undefined;
}

export function nameGuess(guess: Guess | undefined): string | undefined {
  return guess && GUESSES[guess][0];
}

/** `otherwise` is the advice for data that looks like no format. */
export function withGuess<Code extends ErrorCode>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  problem: string,
  guess?: Guess,
  otherwise = '',
): HuffkitError {
  const [looksLike, , call] = guess ? GUESSES[guess] : [];
  const advice = call ? ` Use ${call}.` : !guess || guess === 'text' ? otherwise : '';
  const message = `${problem} ${describeGuess(looksLike)}${advice}`;
  return dataError(code, reason, offset, message, { problem, looksLike, guess });
}

/**
 * The error for data that is in none of the `expected` formats, saying what it seems to be from its `start`.
 * `title` names those formats in the message.
 */
export function wrongFormat(
  start: Uint8Array,
  offset: number,
  expected: readonly Guess[],
  title: string = expected[0],
): HuffkitError {
  const found = guessFormat(start);
  // A header may be damaged past the part that the guess goes by.
  const guess = expected.includes(found as Guess) ? undefined : found;
  // Raw DEFLATE looks like nothing, or by chance like text. It is mistaken only for its framings.
  const otherwise =
    expected.includes('gzip') || expected.includes('zlib') ? ' If it is raw DEFLATE, use inflateRaw.' : '';
  return withGuess('FORMAT', 'format', offset, `This is not ${title} data.`, guess, otherwise);
}

export function describeGuess(looksLike: string | undefined): string {
  return looksLike ? `It looks like ${looksLike}.` : 'It may be damaged, or not compressed.';
}

export function* refuseFormat(input: Input, expected: readonly Guess[], title?: string): Steps<never> {
  yield* input.wait(SIGNATURE_LENGTH);
  throw wrongFormat(input.peek(), input.position, expected, title);
}
