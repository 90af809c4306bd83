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
import { CodecStream, EncoderStream } from './codec-stream.ts';

/** A Node stream that compresses to `.huf`. */
export function createCompress(options?: CompressOptions): EncoderStream {
  return new EncoderStream(new Compressor(options));
}

/** A Node stream that decompresses `.huf`, gzip or zlib. */
export function createDecompress(options?: DecompressOptions): CodecStream {
  return new CodecStream(new Decompressor(options));
}

/** A Node stream that repairs a `.huf` file. */
export function createRepair(options?: RepairOptions): CodecStream {
  return new CodecStream(new Repairer(options));
}

/** A Node stream that compresses to BGZF. */
export function createBgzip(options?: BgzipOptions): EncoderStream {
  return new EncoderStream(new Bgzip(options));
}

/** A Node stream that compresses to gzip. */
export function createGzip(options?: GzipOptions): EncoderStream {
  return new EncoderStream(new Gzip(options));
}

/** A Node stream that decompresses gzip. */
export function createGunzip(options?: GunzipOptions): CodecStream {
  return new CodecStream(new Gunzip(options));
}

/** A Node stream that compresses to zlib. */
export function createDeflate(options?: DeflateOptions): EncoderStream {
  return new EncoderStream(new Deflate(options));
}

/** A Node stream that decompresses zlib. */
export function createInflate(options?: InflateOptions): CodecStream {
  return new CodecStream(new Inflate(options));
}

/** A Node stream that compresses to raw DEFLATE. */
export function createDeflateRaw(options?: DeflateOptions): EncoderStream {
  return new EncoderStream(new DeflateRaw(options));
}

/** A Node stream that decompresses raw DEFLATE. */
export function createInflateRaw(options?: InflateOptions): CodecStream {
  return new CodecStream(new InflateRaw(options));
}
