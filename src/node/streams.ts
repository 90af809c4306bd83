import { Bunzip2, type Bunzip2Options, Bzip2, type Bzip2Options } from '../formats/bzip2/index.ts';
import * as gzip from '../formats/gzip/index.ts';
import * as huffkit from '../index.ts';
import { CodecStream, EncoderStream, type StreamOptions } from './codec-stream.ts';

/** A Node stream that compresses to `.huf`. */
export function createCompress(options?: huffkit.CompressOptions & StreamOptions): EncoderStream {
  return new EncoderStream(huffkit.Compressor, options);
}

/** A Node stream that decompresses `.huf`, gzip, zlib or bzip2. */
export function createDecompress(options?: huffkit.DecompressOptions & StreamOptions): CodecStream {
  return new CodecStream(huffkit.Decompressor, options);
}

/** A Node stream that repairs a `.huf` file. */
export function createRepair(options?: huffkit.RepairOptions & StreamOptions): CodecStream {
  return new CodecStream(huffkit.Repairer, options);
}

/** A Node stream that compresses to BGZF. */
export function createBgzip(options?: gzip.BgzipOptions & StreamOptions): EncoderStream {
  return new EncoderStream(gzip.Bgzip, options);
}

/** A Node stream that compresses to gzip. */
export function createGzip(options?: gzip.GzipOptions & StreamOptions): EncoderStream {
  return new EncoderStream(gzip.Gzip, options);
}

/** A Node stream that decompresses gzip. */
export function createGunzip(options?: gzip.GunzipOptions & StreamOptions): CodecStream {
  return new CodecStream(gzip.Gunzip, options);
}

/** A Node stream that compresses to zlib. */
export function createDeflate(options?: gzip.DeflateOptions & StreamOptions): EncoderStream {
  return new EncoderStream(gzip.Deflate, options);
}

/** A Node stream that decompresses zlib. */
export function createInflate(options?: gzip.InflateOptions & StreamOptions): CodecStream {
  return new CodecStream(gzip.Inflate, options);
}

/** A Node stream that compresses to raw DEFLATE. */
export function createDeflateRaw(options?: gzip.DeflateOptions & StreamOptions): EncoderStream {
  return new EncoderStream(gzip.DeflateRaw, options);
}

/** A Node stream that decompresses raw DEFLATE. */
export function createInflateRaw(options?: gzip.InflateOptions & StreamOptions): CodecStream {
  return new CodecStream(gzip.InflateRaw, options);
}

/** A Node stream that compresses to bzip2. */
export function createBzip2(options?: Bzip2Options & StreamOptions): EncoderStream {
  return new EncoderStream(Bzip2, options);
}

/** A Node stream that decompresses bzip2. */
export function createBunzip2(options?: Bunzip2Options & StreamOptions): CodecStream {
  return new CodecStream(Bunzip2, options);
}
