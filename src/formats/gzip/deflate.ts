import type { Bytes, Data } from '../../core/bytes.ts';
import { encoderToWebStream, type FlushRequest } from '../../core/web-stream.ts';
import { DeflateEncoder } from './deflate-encoder.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { readDictionary } from './window.ts';
import { rawWrapper, zlibWrapper } from './wrappers.ts';

export interface DeflateOptions extends DeflateTuning {
  /** Data that matches may refer to from the start; its last 32 KiB count. The decoder needs the same. */
  dictionary?: Data;
}

/** Compresses to zlib a chunk at a time. */
export class Deflate extends DeflateEncoder {
  constructor(options: DeflateOptions = {}) {
    const settings = readSettings(options);
    const dictionary = readDictionary(options.dictionary);
    super(settings, zlibWrapper(settings, dictionary), dictionary);
  }
}

/** Compresses to raw DEFLATE a chunk at a time. */
export class DeflateRaw extends DeflateEncoder {
  constructor(options: DeflateOptions = {}) {
    super(readSettings(options), rawWrapper(), readDictionary(options.dictionary));
  }
}

/**
 * Compresses `data` to the zlib format.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function deflate(data: Data, options?: DeflateOptions): Bytes {
  return new Deflate(options).whole(data);
}

/**
 * Compresses `data` to raw DEFLATE.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function deflateRaw(data: Data, options?: DeflateOptions): Bytes {
  return new DeflateRaw(options).whole(data);
}

/** A web stream that compresses to zlib. */
export function deflateStream(options?: DeflateOptions): TransformStream<Data | FlushRequest, Bytes> {
  return encoderToWebStream(new Deflate(options));
}

/** A web stream that compresses to raw DEFLATE. */
export function deflateRawStream(options?: DeflateOptions): TransformStream<Data | FlushRequest, Bytes> {
  return encoderToWebStream(new DeflateRaw(options));
}
