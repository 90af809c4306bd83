import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder } from '../../core/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/web-stream.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { deflateCoding } from './deflater.ts';
import { rawFraming, zlibFraming } from './framings.ts';
import { readDictionary } from './window.ts';

export interface DeflateOptions extends DeflateTuning {
  /** Data that matches may refer to from the start; its last 32 KiB count. The decoder needs the same. */
  dictionary?: Data;
}

/** Compresses to zlib a chunk at a time. */
export class Deflate extends Encoder {
  constructor(options: DeflateOptions = {}) {
    const settings = readSettings(options);
    const dictionary = readDictionary(options.dictionary);
    super(deflateCoding(settings), zlibFraming(settings, dictionary), dictionary);
  }
}

/** Compresses to raw DEFLATE a chunk at a time. */
export class DeflateRaw extends Encoder {
  constructor(options: DeflateOptions = {}) {
    super(deflateCoding(readSettings(options)), rawFraming(), readDictionary(options.dictionary));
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
export function deflateStream(options?: DeflateOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Deflate(options));
}

/** A web stream that compresses to raw DEFLATE. */
export function deflateRawStream(options?: DeflateOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new DeflateRaw(options));
}
