// The encodings that `unzip -O` takes.
import { type DecodeName, decoderFor } from '../../formats/zip/records/encodings.ts';

/** Node's `TextDecoder` knows few DOS code pages and only part of cp949, so a library is asked first. It is large. */
export async function loadEncoding(name: string): Promise<DecodeName | undefined> {
  const { default: iconv } = await import('iconv-lite');
  // These labels have always meant here what they mean on the web.
  const isWebLabel = /^(utf|latin|iso|(us-)?ascii)/i.test(name);
  if (!isWebLabel && iconv.encodingExists(name)) return (bytes) => iconv.decode(Buffer.from(bytes), name);
  try {
    return decoderFor(name);
  } catch {
    return undefined;
  }
}
