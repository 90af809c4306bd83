export type { Binary, Bytes, Data } from '../../core/bytes.ts';
export type { Codec } from '../../core/codec.ts';
export type { Encoder, FlushMode } from '../../core/encoder.ts';
export { type ErrorCode, HuffkitError } from '../../core/errors.ts';
export type { FlushRequest } from '../../core/web-stream.ts';
export { Bgzip, type BgzipOptions, bgzip, bgzipStream } from './bgzf-encoder.ts';
export { adler32, crc32 } from './checksums.ts';
export {
  Deflate,
  type DeflateOptions,
  DeflateRaw,
  deflate,
  deflateRaw,
  deflateRawStream,
  deflateStream,
} from './deflate.ts';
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
export type { GzipMember } from './read-gzip.ts';
export type { GzipHeaderFields } from './wrappers.ts';
