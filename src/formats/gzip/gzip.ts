import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder } from '../../core/codec/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { deflateCoding } from './deflater.ts';
import { keepFraming } from './framing-options.ts';
import { type GzipFramingOptions, gzipFraming } from './framings.ts';

/** The options of `gzip`, in every form. */
export interface GzipOptions extends DeflateTuning, GzipFramingOptions {}

/** Compresses to gzip a chunk at a time. */
export class Gzip extends Encoder {
  constructor(options?: GzipOptions);
  constructor(options: GzipOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    const settings = readSettings(options);
    keepFraming(options, 'gzip');
    super(options, deflateCoding(settings), gzipFraming(settings, options));
  }
}

/**
 * Compresses `data` to one gzip member.
 *
 * @example
 * console.log(gzip('ab'.repeat(1000), { level: 9 }).length < 50); // => true
 *
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function gzip(data: Data, options?: GzipOptions): Bytes;
export function gzip(data: Data, options?: GzipOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'gzip');
  return new Gzip(options).whole(data);
}

/** A web stream that compresses to gzip. */
export function gzipStream(options?: GzipOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Gzip(options));
}
