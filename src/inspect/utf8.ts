// Steps through UTF-8 that may be ill-formed, without making a string of it.
import { checkInteger } from '../core/arguments.ts';

/** How many bytes a character that begins with `lead` should have. */
const claimedLength = (lead: number) =>
  lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

/** The length of a character, or of the maximal subpart of one, which a decoder replaces with one U+FFFD. */
export function decoderStep(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const whole = claimedLength(lead);
  // These bounds shut out overlong forms, surrogates, and code points past U+10FFFF.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (whole === 1 || !(bytes[at + 1] >= least && bytes[at + 1] <= most)) return 1;
  let length = 2;
  while (length < whole && (bytes[at + length] & 0xc0) === 0x80) length++;
  return length;
}

/** How many bytes the UTF-8 character at `offset` has. A byte that begins no valid character stands alone. */
export function characterLength(bytes: Uint8Array, offset: number): number {
  const length = decoderStep(bytes, checkInteger('offset', offset, 0, bytes.length - 1));
  return length === claimedLength(bytes[offset]) ? length : 1;
}
