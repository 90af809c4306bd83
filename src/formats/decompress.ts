import { checkOptions, listInWords } from '../core/arguments.ts';
import type { Binary, Bytes } from '../core/bytes.ts';
import { Decoder } from '../core/decoder.ts';
import type { Reader } from '../core/format.ts';
import { refuseFormat } from '../core/signatures.ts';
import { decoderToWebStream, type StreamPair } from '../core/web-stream.ts';
import { hufFormat } from './huf/decompress.ts';
import { type DecompressOptions, FORMATS, recognize } from './list.ts';

function anyReader(options: DecompressOptions): Reader {
  const readers = FORMATS.map((format) => format.reader(options));
  return function* (input, output, threads) {
    yield* input.require(1, 'a header');
    yield* input.wait(Math.max(...FORMATS.map((format) => format.signatureLength)));
    // Parity can restore a signature too, so `.huf` is offered what no format claims.
    const read = readers[FORMATS.indexOf(recognize(input.peek()) ?? hufFormat)];
    if ((yield* read(input, output, threads)) === false)
      yield* refuseFormat(input, listInWords(FORMATS.map((format) => format.title)));
  };
}

/** Decompresses `.huf`, gzip or zlib a chunk at a time. */
export class Decompressor extends Decoder {
  constructor(options: DecompressOptions = {}) {
    checkOptions(options);
    super(options, anyReader(options));
  }

  /** @internal */
  protected override sizeHint(data: Uint8Array): number {
    return recognize(data)?.claimedLength?.(data) ?? 0;
  }
}

/**
 * Decompresses `.huf`, gzip or zlib, whichever `data` is.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function decompress(data: Binary, options?: DecompressOptions): Bytes {
  return new Decompressor(options).whole(data);
}

/** A web stream that decompresses. */
export function decompressStream(options?: DecompressOptions): StreamPair<Binary> {
  return decoderToWebStream(new Decompressor(options));
}
