import type { Binary, Bytes, Data } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/decoder.ts';
import type { Steps } from '../../core/input.ts';
import { decoderToWebStream } from '../../core/web-stream.ts';
import { Inflater } from './inflater.ts';
import { readZlib } from './read-zlib.ts';
import { readDictionary } from './window.ts';

export interface InflateOptions extends DecoderOptions {
  /** The dictionary that the data was compressed with. */
  dictionary?: Data;
}

/** Decompresses zlib a chunk at a time. The checksum comes last, so trust the content only then. */
export class Inflate extends Decoder {
  readonly #dictionary: Uint8Array | undefined;

  constructor(options: InflateOptions = {}) {
    super(options);
    this.#dictionary = readDictionary(options.dictionary);
  }

  /** @internal */
  protected decode(): Steps {
    return readZlib(this.input, this.output, this.#dictionary);
  }
}

/** Decompresses raw DEFLATE a chunk at a time. That format has no checksum. */
export class InflateRaw extends Decoder {
  readonly #dictionary: Uint8Array | undefined;

  constructor(options: InflateOptions = {}) {
    super(options);
    this.#dictionary = readDictionary(options.dictionary);
  }

  /** @internal */
  protected decode(): Steps {
    return new Inflater(this.#dictionary).run(this.input, (content) => this.output.write(content));
  }
}

/**
 * Decompresses zlib data.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function inflate(data: Binary, options?: InflateOptions): Bytes {
  return new Inflate(options).whole(data);
}

/**
 * Decompresses raw DEFLATE data.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function inflateRaw(data: Binary, options?: InflateOptions): Bytes {
  return new InflateRaw(options).whole(data);
}

/** Like `inflate`, and also gives where the stream ends. */
export function inflateDetailed(data: Binary, options?: InflateOptions): { data: Bytes; bytesRead: number } {
  return new Inflate(options).wholeDetailed(data);
}

/** Like `inflateRaw`, and also gives where the stream ends. */
export function inflateRawDetailed(
  data: Binary,
  options?: InflateOptions,
): { data: Bytes; bytesRead: number } {
  return new InflateRaw(options).wholeDetailed(data);
}

/** A web stream that decompresses zlib. */
export function inflateStream(options?: InflateOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new Inflate(options));
}

/** A web stream that decompresses raw DEFLATE. */
export function inflateRawStream(options?: InflateOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new InflateRaw(options));
}
