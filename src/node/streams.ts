import { type CompressOptions, Compressor, type DecompressOptions, Decompressor } from '../index.ts';
import { CodecStream, EncoderStream } from './codec-stream.ts';

/** A Node stream that compresses to `.huf`. */
export function createCompress(options?: CompressOptions): EncoderStream {
  return new EncoderStream(new Compressor(options));
}

/** A Node stream that decompresses. */
export function createDecompress(options?: DecompressOptions): CodecStream {
  return new CodecStream(new Decompressor(options));
}
