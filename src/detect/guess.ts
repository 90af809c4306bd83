// What data seems to be, by its first bytes. It knows formats that huffkit cannot read too, so that an error can name them.

/** What data seems to be, by its first bytes. `converted` is compressed data that went through a string. */
export type Guess = keyof typeof GUESSES;

/**
 * A guess's words, which are public as `looksLike`; how such data begins, one character a byte, if it has
 * a signature; and the call that reads it, if there is one.
 */
export type Traits = readonly [name: string, signature?: string, call?: string];

export const GUESSES = {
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
} satisfies Record<string, Traits>;

/** The high byte of a signature of ours, as it comes back from a string: replaced, or encoded as UTF-8. */
const MANGLED =
  /^([^ -~](\xef\xbf\xbd|\xc2\x8b|[\xfd?][\b])|x(\xef\xbf\xbd|\xc2\x9c|\xc3\x9a|\xfd)|(\xef\xbf\xbd|\xc2\x89)HUF)/;

/** Enough bytes to tell the formats apart. */
export const SIGNATURE_LENGTH = 16;

/** RFC 1950: method 8, a window of at most 32 KiB, and two bytes that make a multiple of 31. It may be cut short. */
export function startsLikeZlib(bytes: Uint8Array): boolean {
  return (bytes[0] & 0x8f) === 8 && (bytes.length < 2 || ((bytes[0] << 8) | bytes[1]) % 31 === 0);
}

export function guessFormat(bytes: Uint8Array): Guess | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
  for (const [guess, [, signature]] of Object.entries<Traits>(GUESSES))
    if (signature && start.startsWith(signature)) return guess as Guess;
  if (MANGLED.test(start)) return 'converted';
  if (/^e[AFJN][\w+/=-]{10,}$/.test(start)) return 'zlib64';
  if (/^[\t\n\r -~]+$/.test(start)) return 'text';
  return bytes.length >= 2 && startsLikeZlib(bytes) ? 'zlib' : undefined;
}

export function nameGuess(guess: Guess | undefined): string | undefined {
  return guess && GUESSES[guess][0];
}

export function describeGuess(looksLike: string | undefined): string {
  return looksLike ? `It looks like ${looksLike}.` : 'It may be damaged, or not compressed.';
}
