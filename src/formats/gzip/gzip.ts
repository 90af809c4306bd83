import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder } from '../../core/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/web-stream.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { deflateCoding } from './deflater.ts';
import { type GzipHeaderFields, gzipFraming } from './framings.ts';
import { refuseDictionary } from './window.ts';

export interface GzipOptions extends DeflateTuning {
  header?: GzipHeaderFields;
}

/** Compresses to gzip a chunk at a time. */
export class Gzip extends Encoder {
  constructor(options: GzipOptions = {}) {
    const settings = readSettings(options);
    refuseDictionary(options);
    super(deflateCoding(settings), gzipFraming(settings, options.header));
  }
}

/**
 * Compresses `data` to one gzip member.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function gzip(data: Data, options?: GzipOptions): Bytes {
  return new Gzip(options).whole(data);
}

/** A web stream that compresses to gzip. */
export function gzipStream(options?: GzipOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Gzip(options));
}
