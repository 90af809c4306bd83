import { checkOptions, listInWords } from '../core/arguments.ts';
import type { Binary, Bytes } from '../core/bytes.ts';
import { Decoder } from '../core/decoder.ts';
import type { Reader } from '../core/format.ts';
import { refuseFormat } from '../core/signatures.ts';
import { decoderToWebStream, type StreamPair } from '../core/web-stream.ts';
import { hufFormat } from './huf/decompress.ts';
import { type DecompressOptions, FORMATS, READERS, recognize } from './list.ts';

function anyReader(options: DecompressOptions): Reader {
  const readers = FORMATS.map(({ name }) => READERS[name](options));
  // Parity can restore a signature too, so `.huf` is offered what no format claims.
  const readerOf = (start: Uint8Array): Reader => readers[FORMATS.indexOf(recognize(start) ?? hufFormat)];
  return {
    claimedLength: (data) => readerOf(data).claimedLength?.(data) ?? 0,
    *read(input, output, threads) {
      yield* input.require(1, 'a header');
      yield* input.wait(Math.max(...FORMATS.map((format) => format.signatureLength)));
      if ((yield* readerOf(input.peek()).read(input, output, threads)) === false)
        yield* refuseFormat(input, listInWords(FORMATS.map((format) => format.title)));
    },
  };
}

/** Decompresses `.huf`, gzip or zlib a chunk at a time. */
export class Decompressor extends Decoder {
  constructor(options: DecompressOptions = {}) {
    checkOptions(options);
    super(options, anyReader(options));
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
