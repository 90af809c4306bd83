export type { Binary, Bytes, Data } from './core/bytes.ts';
export type { Codec } from './core/codec.ts';
export type { Encoder, FlushMode } from './core/encoder.ts';
export { type ErrorCode, HuffkitError } from './core/errors.ts';
export type { FlushRequest } from './core/web-stream.ts';
export { type DecompressOptions, Decompressor, decompress, decompressStream } from './decompress.ts';
export { type CompressOptions, Compressor, compress, compressStream } from './huf/compress.ts';
export type { MethodName } from './huf/methods.ts';
