// UTF-8 where `TextEncoder` and `TextDecoder` may be missing, as in Jest's jsdom and in Hermes.
import type { Bytes } from './bytes.ts';

export function encodeUtf8(text: string): Bytes {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(3 * text.length);
  let at = 0;
  for (const character of text) {
    let point = character.codePointAt(0) as number;
    // Half of a surrogate pair has no encoding.
    if (point >> 11 === 0x1b) point = 0xfffd;
    let more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[at++] = (more && 0xff80 >> more) | (point >> (6 * more));
    while (more-- > 0) bytes[at++] = 0x80 | ((point >> (6 * more)) & 0x3f);
  }
  return bytes.slice(0, at);
}

/** Throws unless `bytes` are valid. For short text. Unlike `TextDecoder`, it takes shared and resizable buffers. */
export function decodeUtf8(bytes: Uint8Array): string {
  return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
}
