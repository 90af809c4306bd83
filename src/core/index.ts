// What every entry point that has codecs exports alike.
export type { Binary, Bytes, Data } from './bytes.ts';
export { Codec, type CodecOptions } from './codec/codec.ts';
export { Decoder, type DecoderOptions } from './codec/decoder.ts';
export { Encoder, type EncoderOptions } from './codec/encoder.ts';
export type { FlushMode } from './codec/flush.ts';
export type { FlushRequest, StreamPair } from './codec/web-stream.ts';
export { type ErrorCode, HuffkitError, type Remedy } from './errors.ts';
export type { Reasons } from './reasons.ts';
