// UTF-8 to text, as `TextDecoder` does it, also where there is none.
import { fromCodes, join } from './bytes.ts';

const REPLACEMENT = 0xfffd;

/** How many bytes follow `lead` in its character. */
function followers(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
}

function decodePlainly(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at++];
    let missing = followers(lead);
    let point = missing ? lead & (0x3f >> missing) : lead < 0x80 ? lead : REPLACEMENT;
    // The second byte's range rules out overlong forms, surrogates, and points past U+10FFFF.
    let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; missing > 0 && bytes[at] >= least && bytes[at] <= most; missing--) {
      point = (point << 6) | (bytes[at++] & 0x3f);
      least = 0x80;
      most = 0xbf;
    }
    if (missing > 0) point = REPLACEMENT;
    if (point > 0xffff) {
      units[length++] = 0xd800 | ((point - 0x10000) >> 10);
      point = 0xdc00 | (point & 0x3ff);
    }
    units[length++] = point;
  }
  return fromCodes(units.subarray(0, length));
}

/** Where a last character that lacks bytes begins, or else the length. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++)
    if (followers(bytes[bytes.length - back]) >= back) return bytes.length - back;
  return bytes.length;
}

/** Gives a function that decodes the chunks of one text in turn. It drops a byte order mark at the start. */
export function textReader(): (chunk: Uint8Array, isLast: boolean) => string {
  const native = typeof TextDecoder === 'function' && new TextDecoder('utf-8', { ignoreBOM: true });
  let held = new Uint8Array(0);
  let isStart = true;
  return (chunk, isLast) => {
    const bytes = held.length > 0 ? join([held, chunk]) : chunk;
    const whole = bytes.subarray(0, isLast ? bytes.length : endOfWholeCharacters(bytes));
    held = bytes.slice(whole.length);
    const text = native ? native.decode(whole) : decodePlainly(whole);
    const hasMark = isStart && text[0] === '\ufeff';
    isStart &&= text === '';
    return hasMark ? text.slice(1) : text;
  };
}
