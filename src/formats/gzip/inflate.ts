import { checkOptions } from '../../core/arguments.ts';
import type { Binary, Bytes, Data } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/decoder.ts';
import type { Reader } from '../../core/format.ts';
import { decoderToWebStream, type StreamPair } from '../../core/web-stream.ts';
import { Inflater } from './inflater.ts';
import { zlibReader } from './read-zlib.ts';
import { readDictionary } from './window.ts';

export interface InflateOptions extends DecoderOptions {
  /** The dictionary that the data was compressed with. */
  dictionary?: Data;
}

/** Decompresses zlib a chunk at a time. The checksum comes last, so trust the content only then. */
export class Inflate extends Decoder {
  constructor(options: InflateOptions = {}) {
    checkOptions(options);
    super(options, zlibReader(options));
  }
}

function rawReader(options: InflateOptions): Reader {
  const dictionary = readDictionary(options.dictionary);
  return { read: (input, output) => new Inflater(dictionary).run(input, (content) => output.write(content)) };
}

/** Decompresses raw DEFLATE a chunk at a time. That format has no checksum. */
export class InflateRaw extends Decoder {
  constructor(options: InflateOptions = {}) {
    checkOptions(options);
    super(options, rawReader(options));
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
export function inflateStream(options?: InflateOptions): StreamPair<Binary> {
  return decoderToWebStream(new Inflate(options));
}

/** A web stream that decompresses raw DEFLATE. */
export function inflateRawStream(options?: InflateOptions): StreamPair<Binary> {
  return decoderToWebStream(new InflateRaw(options));
}
