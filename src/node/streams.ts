import { Bunzip2, type Bunzip2Options, Bzip2, type Bzip2Options } from '../formats/bzip2/index.ts';
import {
  Bgzip,
  type BgzipOptions,
  Deflate,
  type DeflateOptions,
  DeflateRaw,
  Gunzip,
  type GunzipOptions,
  Gzip,
  type GzipOptions,
  Inflate,
  type InflateOptions,
  InflateRaw,
} from '../formats/gzip/index.ts';
import {
  type CompressOptions,
  Compressor,
  type DecompressOptions,
  Decompressor,
  Repairer,
  type RepairOptions,
} from '../index.ts';
import { CodecStream, EncoderStream, type StreamOptions } from './codec-stream.ts';

/** A Node stream that compresses to `.huf`. */
export function createCompress(options?: CompressOptions & StreamOptions): EncoderStream {
  return new EncoderStream(Compressor, options);
}

/** A Node stream that decompresses `.huf`, gzip, zlib or bzip2. */
export function createDecompress(options?: DecompressOptions & StreamOptions): CodecStream {
  return new CodecStream(Decompressor, options);
}

/** A Node stream that repairs a `.huf` file. */
export function createRepair(options?: RepairOptions & StreamOptions): CodecStream {
  return new CodecStream(Repairer, options);
}

/** A Node stream that compresses to BGZF. */
export function createBgzip(options?: BgzipOptions & StreamOptions): EncoderStream {
  return new EncoderStream(Bgzip, options);
}

/** A Node stream that compresses to gzip. */
export function createGzip(options?: GzipOptions & StreamOptions): EncoderStream {
  return new EncoderStream(Gzip, options);
}

/** A Node stream that decompresses gzip. */
export function createGunzip(options?: GunzipOptions & StreamOptions): CodecStream {
  return new CodecStream(Gunzip, options);
}

/** A Node stream that compresses to zlib. */
export function createDeflate(options?: DeflateOptions & StreamOptions): EncoderStream {
  return new EncoderStream(Deflate, options);
}

/** A Node stream that decompresses zlib. */
export function createInflate(options?: InflateOptions & StreamOptions): CodecStream {
  return new CodecStream(Inflate, options);
}

/** A Node stream that compresses to raw DEFLATE. */
export function createDeflateRaw(options?: DeflateOptions & StreamOptions): EncoderStream {
  return new EncoderStream(DeflateRaw, options);
}

/** A Node stream that decompresses raw DEFLATE. */
export function createInflateRaw(options?: InflateOptions & StreamOptions): CodecStream {
  return new CodecStream(InflateRaw, options);
}

/** A Node stream that compresses to bzip2. */
export function createBzip2(options?: Bzip2Options & StreamOptions): EncoderStream {
  return new EncoderStream(Bzip2, options);
}

/** A Node stream that decompresses bzip2. */
export function createBunzip2(options?: Bunzip2Options & StreamOptions): CodecStream {
  return new CodecStream(Bunzip2, options);
}
