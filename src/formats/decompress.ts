import { checkType } from '../core/arguments.ts';
import type { Binary, Bytes, Data } from '../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../core/decoder.ts';
import type { Steps } from '../core/input.ts';
import { isZlibHeader, isZlibMethod, refuseFormat, startsLike } from '../core/signatures.ts';
import { decoderToWebStream } from '../core/web-stream.ts';
import { GZIP_MAGIC } from './gzip/gzip-header.ts';
import { claimedGzipLength, readGzipMembers } from './gzip/read-gzip.ts';
import { readZlib } from './gzip/read-zlib.ts';
import { readDictionary } from './gzip/window.ts';
import { HUF_MAGIC } from './huf/format/file-header.ts';
import type { ReadAhead } from './huf/format/member-reader.ts';
import { claimedHufLength, type MendingOptions, readHufMembers } from './huf/recovery/read-members.ts';

export interface DecompressOptions extends DecoderOptions, MendingOptions {
  /** For zlib data that was compressed with a dictionary. */
  dictionary?: Data;
}

/** Decompresses `.huf`, gzip or zlib a chunk at a time. */
export class Decompressor extends Decoder {
  /** @internal */
  protected readAhead: ReadAhead | undefined;
  readonly #dictionary: Uint8Array | undefined;
  readonly #onRepair: MendingOptions['onRepair'];

  constructor(options: DecompressOptions = {}) {
    super(options);
    this.#dictionary = readDictionary(options.dictionary);
    this.#onRepair = checkType('onRepair', options.onRepair, 'function');
  }

  /** @internal */
  protected *decode(): Steps {
    const { input, output } = this;
    yield* input.require(1, 'a header');
    yield* input.wait(HUF_MAGIC.length);
    const start = input.peek(HUF_MAGIC.length);
    if (startsLike(GZIP_MAGIC, start)) yield* readGzipMembers(input, output);
    else if (start.length >= 2 && isZlibHeader(start[0], start[1]))
      yield* readZlib(input, output, this.#dictionary);
    else if (start.length === 1 && isZlibMethod(start[0])) yield* input.require(2, 'the zlib header');
    else if (!(yield* readHufMembers(input, output, { onRepair: this.#onRepair, readAhead: this.readAhead })))
      yield* refuseFormat(input, '.huf, gzip or zlib');
  }

  /** @internal */
  protected override sizeHint(data: Uint8Array): number {
    if (startsLike(HUF_MAGIC, data)) return claimedHufLength(data);
    return startsLike(GZIP_MAGIC, data) ? claimedGzipLength(data) : 0;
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
export function decompressStream(options?: DecompressOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new Decompressor(options));
}
