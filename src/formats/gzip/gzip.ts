import type { Bytes, Data } from '../../core/bytes.ts';
import { encoderToWebStream, type FlushRequest } from '../../core/web-stream.ts';
import { DeflateEncoder } from './deflate-encoder.ts';
import { type DeflateTuning, readSettings } from './deflate-settings.ts';
import { refuseDictionary } from './window.ts';
import { type GzipHeaderFields, gzipWrapper } from './wrappers.ts';

export interface GzipOptions extends DeflateTuning {
  header?: GzipHeaderFields;
}

/** Compresses to gzip a chunk at a time. */
export class Gzip extends DeflateEncoder {
  constructor(options: GzipOptions = {}) {
    const settings = readSettings(options);
    refuseDictionary(options);
    super(settings, gzipWrapper(settings, options.header));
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
export function gzipStream(options?: GzipOptions): TransformStream<Data | FlushRequest, Bytes> {
  return encoderToWebStream(new Gzip(options));
}
