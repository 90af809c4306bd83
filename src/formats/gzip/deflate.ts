import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder, type Framing } from '../../core/codec/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { type DeflateSettings, type DeflateTuning, readSettings } from './deflate-settings.ts';
import { deflateCoding } from './deflater.ts';
import { askedFraming, keepFraming } from './framing-options.ts';
import { type GzipFramingOptions, gzipFraming, rawFraming, zlibFraming } from './framings.ts';
import { readDictionary } from './window.ts';

/** The options of `deflate` and `deflateRaw`, in every form. */
export interface DeflateOptions extends DeflateTuning {
  /** Data that matches may refer to from the start; its last 32 KiB count. The decoder needs the same. */
  dictionary?: Data;
}

function chooseFraming(options: DeflateOptions, settings: DeflateSettings, dictionary?: Uint8Array): Framing {
  const asked = askedFraming(options);
  if (asked === 'gzip') return gzipFraming(settings, options as GzipFramingOptions);
  return asked === 'raw' ? rawFraming() : zlibFraming(settings, dictionary);
}

/** Compresses to zlib a chunk at a time. */
export class Deflate extends Encoder {
  constructor(options?: DeflateOptions);
  constructor(options: DeflateOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    const settings = readSettings(options);
    const dictionary = readDictionary(options.dictionary);
    super(options, deflateCoding(settings), chooseFraming(options, settings, dictionary), dictionary);
  }
}

/** Compresses to raw DEFLATE a chunk at a time. */
export class DeflateRaw extends Encoder {
  constructor(options?: DeflateOptions);
  constructor(options: DeflateOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    const settings = readSettings(options);
    keepFraming(options, 'raw');
    super(options, deflateCoding(settings), rawFraming(), readDictionary(options.dictionary));
  }
}

/**
 * Compresses `data` to the zlib format.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function deflate(data: Data, options?: DeflateOptions): Bytes;
export function deflate(data: Data, options?: DeflateOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'deflate');
  return new Deflate(options).whole(data);
}

/**
 * Compresses `data` to raw DEFLATE.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function deflateRaw(data: Data, options?: DeflateOptions): Bytes;
export function deflateRaw(data: Data, options?: DeflateOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'deflateRaw');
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
