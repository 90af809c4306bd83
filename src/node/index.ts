export type { CodecStream, EncoderStream } from './codec-stream.ts';
export { createCompress, createDecompress } from './streams.ts';
