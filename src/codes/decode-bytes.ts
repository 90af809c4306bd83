// From bytes to a string, also where `TextDecoder` is missing, as in Jest's jsdom and in Hermes.
import { dataError } from '../core/errors.ts';
import { decodeUtf8 } from '../core/text.ts';

/** How many bytes can safely be the arguments of one call. */
const MAX_ARGUMENTS = 2 ** 13;

/** What Windows-1252 has at 0x80 to 0x9f. Elsewhere it is Latin-1. */
const WESTERN = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Replacing bad bytes or dropping a byte-order mark would lose data. */
export const LOSSLESS = { fatal: true, ignoreBOM: true };

/** Runs a fatal decoder, and turns its complaint into a `HuffkitError` with the message `refusal`. */
export function refusingBadBytes(refusal: string, decode: () => string): string {
  try {
    return decode();
  } catch (error) {
    throw (error as Error).name === 'TypeError' ? dataError('FORMAT', 'not_text', 0, refusal) : error;
  }
}

/** One character for each value. TextDecoder would not do: its "latin1" is Windows-1252. */
export function fromCharCodes(values: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < values.length; at += MAX_ARGUMENTS) {
    text += Reflect.apply(String.fromCharCode, undefined, values.subarray(at, at + MAX_ARGUMENTS));
  }
  return text;
}

/**
 * As `TextDecoder` does. Without one it knows only the encodings that a table is tried in, and one U+FFFD
 * may stand for a whole run of bad bytes. Tell the errors by name: under Jest they are of another realm.
 *
 * @throws {RangeError} For an unknown encoding.
 * @throws {TypeError} For bad bytes, if `fatal` is set.
 */
export function decodeBytes(bytes: Uint8Array, encoding: string, options: TextDecoderOptions = {}): string {
  if (typeof TextDecoder === 'function') {
    const decoder = new TextDecoder(encoding, options);
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1 and lose € and the curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  }
  const text = decodePlainly(bytes, encoding, () => {
    if (options.fatal) throw new TypeError(`The bytes are not valid ${encoding}`);
    return '\ufffd';
  });
  return options.ignoreBOM ? text : text.replace(/^\ufeff/, '');
}

function decodePlainly(bytes: Uint8Array, encoding: string, onBadBytes: () => string): string {
  switch (encoding.toLowerCase()) {
    case 'utf-8':
    case 'utf8':
      // A bounded run of bytes beyond ASCII, with the rest of its last character.
      return fromCharCodes(bytes).replace(/[\x80-\xff]{1,4096}[\x80-\xbf]{0,3}/g, (run, at: number) => {
        try {
          return decodeUtf8(bytes.subarray(at, at + run.length));
        } catch {
          return onBadBytes();
        }
      });
    case 'utf-16':
    case 'utf-16le':
      return decodeUtf16(bytes, true, onBadBytes);
    case 'utf-16be':
      return decodeUtf16(bytes, false, onBadBytes);
    case 'latin1':
    case 'windows-1252':
      return fromCharCodes(bytes).replace(/[\x80-\x9f]/g, (byte) => WESTERN[byte.charCodeAt(0) - 0x80]);
    default:
      throw new RangeError(`The encoding ${encoding} needs a TextDecoder`);
  }
}

function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean, onBadBytes: () => string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1).map((_, at) => view.getUint16(2 * at, isLittleEndian));
  return fromCharCodes(units).replace(/\p{Surrogate}/gu, onBadBytes) + (bytes.length % 2 ? onBadBytes() : '');
}
