import { checkOptions, checkType } from '../../core/arguments.ts';
import type { Binary, Bytes } from '../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../core/codec/decoder.ts';
import { decoderToWebStream, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { type FramingOptions, keepFraming } from './framing-options.ts';
import { type GzipMember, gzipReader, type MemberOptions } from './read-gzip.ts';
import { refuseDictionary } from './window.ts';

/** The options of `gunzip`, in every form. */
export interface GunzipOptions extends DecoderOptions, MemberOptions, FramingOptions {}

/** Decompresses gzip a chunk at a time. A member's checksum comes last, so trust its content only then. */
export class Gunzip extends Decoder {
  constructor(options?: GunzipOptions);
  constructor(options: GunzipOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    super(options, gzipReader(options));
    keepFraming(options, 'gzip');
    refuseDictionary(options);
  }
}

/**
 * Decompresses every member of a gzip file.
 *
 * @example
 * console.log(new TextDecoder().decode(gunzip(gzip('hello')))); // => hello
 *
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export function gunzip(data: Binary, options?: GunzipOptions): Bytes;
export function gunzip(data: Binary, options?: GunzipOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'gunzip');
  return new Gunzip(options).whole(data);
}

/** Like `gunzip`, and also gives the members and where the last one ends. */
export function gunzipDetailed(
  data: Binary,
  options: GunzipOptions = {},
): { data: Bytes; bytesRead: number; members: GzipMember[] } {
  checkOptions(options);
  checkType('onMember', options.onMember, 'function');
  const members: GzipMember[] = [];
  const onMember = (member: GzipMember): void => {
    members.push(member);
    options.onMember?.(member);
  };
  return { ...new Gunzip({ ...options, onMember }).wholeDetailed(data), members };
}

/** A web stream that decompresses gzip. */
export function gunzipStream(options?: GunzipOptions): StreamPair<Binary> {
  return decoderToWebStream(new Gunzip(options));
}
