import { listInWords } from '../core/arguments.ts';
import type { Binary, Bytes } from '../core/bytes.ts';
import { Decoder } from '../core/codec/decoder.ts';
import type { Reader } from '../core/codec/format.ts';
import type { Input, Steps } from '../core/codec/input.ts';
import type { Output } from '../core/codec/output.ts';
import { decoderToWebStream, type StreamPair } from '../core/codec/web-stream.ts';
import type { Threads } from '../core/tasks/threads.ts';
import { refuseFormat } from '../detect/wrong-format.ts';
import { checkCall } from './common/calls.ts';
import { keepFraming } from './gzip/framing-options.ts';
import { hufFormat } from './huf/decompress.ts';
import { type DecompressOptions, FORMATS, READERS, recognize } from './list.ts';

function readerOf(readers: Reader[], start: Uint8Array): Reader {
  // Parity can restore a signature too, so `.huf` is offered what no format claims.
  return readers[FORMATS.indexOf(recognize(start) ?? hufFormat)];
}

function* readAny(readers: Reader[], input: Input, output: Output, threads?: Threads): Steps {
  yield* input.require(1, 'a header');
  yield* input.wait(Math.max(...FORMATS.map((format) => format.signatureLength)));
  if ((yield* readerOf(readers, input.peek()).read(input, output, threads)) === false)
    yield* refuseFormat(
      input,
      FORMATS.map((format) => format.name),
      listInWords(FORMATS.map((format) => format.title)),
    );
}

function anyReader(options: DecompressOptions): Reader {
  const readers = FORMATS.map(({ name }) => READERS[name](options));
  return {
    read: (input, output, threads) => readAny(readers, input, output, threads),
    claimedLength: (data) => readerOf(readers, data).claimedLength?.(data) ?? 0,
  };
}

/** Decompresses `.huf`, gzip, zlib or bzip2 a chunk at a time. */
export class Decompressor extends Decoder {
  constructor(options?: DecompressOptions);
  constructor(options: DecompressOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    keepFraming(options, 'gzip');
    super(options, anyReader(options));
  }
}

/**
 * Decompresses `.huf`, gzip, zlib or bzip2, whichever `data` is.
 *
 * @example
 * console.log(new TextDecoder().decode(decompress(gzip('hello')))); // => hello
 *
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function decompress(data: Binary, options?: DecompressOptions): Bytes;
export function decompress(data: Binary, options?: DecompressOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'decompress');
  return new Decompressor(options).whole(data);
}

/** A web stream that decompresses. */
export function decompressStream(options?: DecompressOptions): StreamPair<Binary> {
  return decoderToWebStream(new Decompressor(options));
}
