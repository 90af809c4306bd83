// From a file's bytes to its text.
import type { Guess } from '../../detect/guess.ts';
import { guessFormat, nameGuess } from '../../detect/guess.ts';
import { decodeBytes, fromCharCodes } from '../decode-bytes.ts';
import { fault, faultAt, quote, type Settings } from './entry.ts';
import { checkByteCount } from './limits.ts';

/** With the magic of its first block, since a symbol may begin with BZh. */
const BZIP2 = /^BZh[1-9]1AY&SY/;
const NEVER_TEXT: readonly Guess[] = ['zstd', 'xz', 'LZ4', '7z', 'PNG', 'JPEG', 'PDF'];

export function decodeText(bytes: Uint8Array, { encoding, warn, wording }: Settings): string {
  checkByteCount(bytes.length);
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const format = guessFormat(bytes);
  if (format === 'zip' || start === 'd0cf11e0') {
    throw fault('This is a workbook or an archive, not a table in text. Save the sheet as CSV.');
  }
  if (format === 'gzip' || format === 'huf' || BZIP2.test(fromCharCodes(bytes.subarray(0, 10)))) {
    throw fault(`This is compressed, not a table in text. ${wording.decompress}`);
  }
  if (format && NEVER_TEXT.includes(format))
    throw fault(`This looks like ${nameGuess(format)}, not a table in text.`);
  if (start === 'fffe0000' || start === '0000feff') throw fault('This is UTF-32. Save it as UTF-8.');
  const known = markedEncoding(start) ?? encoding ?? unmarkedUtf16(bytes);
  const option = wording.option('encoding');
  try {
    return decodeBytes(bytes, known ?? 'utf-8', { fatal: true });
  } catch (error) {
    // An unknown name is a RangeError, and bad bytes are a TypeError.
    if ((error as Error).name === 'RangeError') {
      throw new RangeError(
        `${quote(known ?? '')} is not a known ${option}. Try utf-8, utf-16le or windows-1252.`,
      );
    }
  }

  const damaged = decodeBytes(bytes, known ?? 'utf-8');
  const line = lineAt(damaged, damaged.indexOf('\ufffd'));
  if (known !== undefined) {
    throw faultAt(line, `this is not valid ${known}. Save the file as UTF-8, or name another ${option}.`);
  }
  const western = decodeBytes(bytes, 'windows-1252');
  const sample = quote(western.match(/[^\p{ASCII}]+/u)?.[0] ?? '');
  warn(
    `line ${line} is not UTF-8, so the file was read as Windows-1252 (${sample}). If that is wrong, use ${option}.`,
  );
  return western;
}

export function countLineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function lineAt(text: string, offset: number): number {
  return 1 + countLineEnds(text.slice(0, offset));
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Digits and delimiters have a zero byte in UTF-16, whatever script the symbols are in. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  // One zero byte may be a symbol.
  if (Math.max(...zeros) <= Math.max(1, sample.length / 16)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
