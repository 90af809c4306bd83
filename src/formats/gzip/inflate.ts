import type { Binary, Bytes, Data } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/codec/decoder.ts';
import type { Reader } from '../../core/codec/format.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { decoderToWebStream, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { askedFraming, type FramingOptions, keepFraming } from './framing-options.ts';
import { Inflater } from './inflater.ts';
import { namingMixUps } from './mix-ups.ts';
import { gzipReader, isMemberNext, type MemberOptions } from './read-gzip.ts';
import { zlibReader } from './read-zlib.ts';
import { readDictionary } from './window.ts';

/** The options of `inflate` and `inflateRaw`, in every form. */
export interface InflateOptions extends DecoderOptions, FramingOptions {
  /** The dictionary that the data was compressed with. */
  dictionary?: Data;
}

export function rawReader(options: InflateOptions): Reader {
  const dictionary = readDictionary(options.dictionary);
  return {
    read: (input, output) =>
      namingMixUps(
        input,
        new Inflater(dictionary).run(input, (content) => output.write(content)),
      ),
  };
}

function* readEither(gzip: Reader, zlib: Reader, input: Input, output: Output): Steps<unknown> {
  return yield* ((yield* isMemberNext(input)) ? gzip : zlib).read(input, output);
}

function chooseReader(options: InflateOptions): Reader {
  const asked = askedFraming(options);
  if (!asked) return zlibReader(options);
  if (asked === 'raw') return rawReader(options);
  const [gzip, zlib] = [gzipReader(options as MemberOptions), zlibReader(options)];
  return asked === 'gzip' ? gzip : { read: (input, output) => readEither(gzip, zlib, input, output) };
}

/** Decompresses zlib a chunk at a time. The checksum comes last, so trust the content only then. */
export class Inflate extends Decoder {
  constructor(options?: InflateOptions);
  constructor(options: InflateOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    super(options, chooseReader(options));
  }
}

/** Decompresses raw DEFLATE a chunk at a time. That format has no checksum. */
export class InflateRaw extends Decoder {
  constructor(options?: InflateOptions);
  constructor(options: InflateOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    keepFraming(options, 'raw');
    super(options, rawReader(options));
  }
}

/**
 * Decompresses zlib data.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function inflate(data: Binary, options?: InflateOptions): Bytes;
export function inflate(data: Binary, options?: InflateOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'inflate');
  return new Inflate(options).whole(data);
}

/**
 * Decompresses raw DEFLATE data.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function inflateRaw(data: Binary, options?: InflateOptions): Bytes;
export function inflateRaw(data: Binary, options?: InflateOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'inflateRaw');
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
