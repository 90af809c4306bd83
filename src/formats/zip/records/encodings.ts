// The encodings of names and comments that are not marked as UTF-8.
import { describeValue } from '../../../core/arguments.ts';
import { decodeUtf8 } from '../../../core/text.ts';

/** Decodes a name that is not marked as UTF-8. */
export type DecodeName = (bytes: Uint8Array) => string;

/** The upper halves of the DOS code pages of America and Europe, which `TextDecoder` does not know. */
const UPPER_HALVES: Record<string, string> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

/** `TextDecoder` knows the code pages of East Asia, but not by their numbers. */
const LABELS: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

function decodeByTable(bytes: Uint8Array, upperHalf: string): string {
  return Array.from(bytes, (byte) => upperHalf[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}

/** UTF-8, or else code page 437. Many programs write UTF-8 without saying so, and other text is rarely valid as that. */
export function decodeEither(bytes: Uint8Array): string {
  let all = 0;
  for (let at = 0; at < bytes.length; at++) all |= bytes[at];
  try {
    return all < 0x80 ? String.fromCharCode.apply(null, bytes as never) : decodeUtf8(bytes);
  } catch {
    return decodeByTable(bytes, UPPER_HALVES[437]);
  }
}

export function decoderFor(encoding: string | DecodeName = decodeEither): DecodeName {
  if (typeof encoding === 'function') return encoding;
  if (typeof encoding !== 'string')
    throw new TypeError(`encoding must be a string or a function, not ${describeValue(encoding)}`);
  const page = /^(?:cp|ibm)(\d+)$/i.exec(encoding)?.[1] ?? '';
  if (UPPER_HALVES[page]) return (bytes) => decodeByTable(bytes, UPPER_HALVES[page]);
  const decoder = new TextDecoder(LABELS[page] ?? encoding);
  return (bytes) => decoder.decode(bytes.slice());
}
