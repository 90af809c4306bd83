import { refuseOption } from '../../core/arguments.ts';
import type { Binary, Bytes } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/codec/decoder.ts';
import { decoderToWebStream, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { bzip2Reader } from './stream-reader.ts';

/** The options of `bunzip2`, in every form. */
export interface Bunzip2Options extends DecoderOptions {
  /** Stop after the first stream, and treat any others as trailing data. */
  singleMember?: boolean;
}

/** Decompresses bzip2 a chunk at a time. A block's content comes only once it is verified. */
export class Bunzip2 extends Decoder {
  constructor(options?: Bunzip2Options);
  constructor(options: Bunzip2Options = {}, callback?: unknown) {
    checkCall(options, callback);
    super(options, bzip2Reader(options));
    for (const name of ['dictionary', 'onHeader', 'onMember']) refuseOption(options, name, 'It is for gzip');
  }
}

/**
 * Decompresses every stream of a bzip2 file.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function bunzip2(data: Binary, options?: Bunzip2Options): Bytes;
export function bunzip2(data: Binary, options?: Bunzip2Options, callback?: unknown): Bytes {
  checkCall(options, callback, 'bunzip2');
  return new Bunzip2(options).whole(data);
}

/** A web stream that decompresses bzip2. */
export function bunzip2Stream(options?: Bunzip2Options): StreamPair<Binary> {
  return decoderToWebStream(new Bunzip2(options));
}
