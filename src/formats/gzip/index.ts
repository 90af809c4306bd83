export * from '../../core/index.ts';
export { Bgzip, type BgzipOptions, bgzip, bgzipStream } from './bgzf-encoder.ts';
export { adler32, crc32 } from './checksums.ts';
export * from './compression-streams.ts';
export {
  Deflate,
  type DeflateOptions,
  DeflateRaw,
  deflate,
  deflateRaw,
  deflateRawStream,
  deflateStream,
} from './deflate.ts';
export type { DeflateTuning } from './deflate-settings.ts';
export type { FramingOptions } from './framing-options.ts';
export type { GzipFramingOptions, GzipHeaderFields } from './framings.ts';
export { Gunzip, type GunzipOptions, gunzip, gunzipDetailed, gunzipStream } from './gunzip.ts';
export { Gzip, type GzipOptions, gzip, gzipStream } from './gzip.ts';
export type { GzipHeader } from './gzip-header.ts';
export {
  Inflate,
  type InflateOptions,
  InflateRaw,
  inflate,
  inflateDetailed,
  inflateRaw,
  inflateRawDetailed,
  inflateRawStream,
  inflateStream,
} from './inflate.ts';
export type { GzipMember, MemberOptions } from './read-gzip.ts';
