import type { Binary, Bytes } from './core/bytes.ts';
import { Decoder, type DecoderOptions } from './core/decoder.ts';
import { HuffkitError } from './core/errors.ts';
import type { Steps } from './core/input.ts';
import { describeFormat, SIGNATURE_LENGTH } from './core/signatures.ts';
import { decoderToWebStream } from './core/web-stream.ts';
import { MAGIC, startsLikeHuf } from './huf/file-header.ts';
import { claimedLength, readHufMembers } from './huf/read-members.ts';

export type DecompressOptions = DecoderOptions;

/** Decompresses a chunk at a time. It gives out no byte of a block before its checksum is verified. */
export class Decompressor extends Decoder {
  constructor(options: DecompressOptions = {}) {
    super(options);
  }

  /** @internal */
  protected *decode(): Steps {
    const { input, output } = this;
    yield* input.require(1, 'a header');
    yield* input.wait(MAGIC.length);
    if (startsLikeHuf(input.peek())) return yield* readHufMembers(input, output);
    yield* input.wait(SIGNATURE_LENGTH);
    throw new HuffkitError('FORMAT', 0, `This is not .huf data. ${describeFormat(input.peek())}`);
  }

  /** @internal */
  protected sizeHint(data: Uint8Array): number {
    return startsLikeHuf(data) ? claimedLength(data) : 0;
  }
}

/**
 * Decompresses a `.huf` file, or several laid end to end.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function decompress(data: Binary, options?: DecompressOptions): Bytes {
  return new Decompressor(options).whole(data);
}

/** A web stream that decompresses. */
export function decompressStream(options?: DecompressOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new Decompressor(options));
}
