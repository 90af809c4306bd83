export type { CodecStream, EncoderStream } from './codec-stream.ts';
export * from './streams.ts';
