import type { Binary, Data } from '../core/bytes.ts';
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
import { type CompressOptions, Compressor, type DecompressOptions, Decompressor } from '../index.ts';
import { type AsyncCall, type FileCall, inMemory, onFiles } from './run-job.ts';

/** Compresses `data` to `.huf`. */
export const compressAsync: AsyncCall<Data, CompressOptions> = /* @__PURE__ */ inMemory(Compressor);
/** Compresses a file to `.huf`. */
export const compressFile: FileCall<CompressOptions> = /* @__PURE__ */ onFiles(Compressor);

/** Decompresses `data` from `.huf`, gzip, zlib or bzip2. */
export const decompressAsync: AsyncCall<Binary, DecompressOptions> = /* @__PURE__ */ inMemory(Decompressor);
/** Decompresses a file from `.huf`, gzip, zlib or bzip2. */
export const decompressFile: FileCall<DecompressOptions> = /* @__PURE__ */ onFiles(Decompressor);

/** Compresses `data` to one gzip member. */
export const gzipAsync: AsyncCall<Data, GzipOptions> = /* @__PURE__ */ inMemory(Gzip);
/** Compresses a file to one gzip member. */
export const gzipFile: FileCall<GzipOptions> = /* @__PURE__ */ onFiles(Gzip);

/** Compresses `data` to BGZF. */
export const bgzipAsync: AsyncCall<Data, BgzipOptions> = /* @__PURE__ */ inMemory(Bgzip);
/** Compresses a file to BGZF. */
export const bgzipFile: FileCall<BgzipOptions> = /* @__PURE__ */ onFiles(Bgzip);

/** Decompresses `data` from gzip. */
export const gunzipAsync: AsyncCall<Binary, GunzipOptions> = /* @__PURE__ */ inMemory(Gunzip);
/** Decompresses a file from gzip. */
export const gunzipFile: FileCall<GunzipOptions> = /* @__PURE__ */ onFiles(Gunzip);

/** Compresses `data` to zlib. */
export const deflateAsync: AsyncCall<Data, DeflateOptions> = /* @__PURE__ */ inMemory(Deflate);
/** Compresses a file to zlib. */
export const deflateFile: FileCall<DeflateOptions> = /* @__PURE__ */ onFiles(Deflate);

/** Decompresses `data` from zlib. */
export const inflateAsync: AsyncCall<Binary, InflateOptions> = /* @__PURE__ */ inMemory(Inflate);
/** Decompresses a file from zlib. */
export const inflateFile: FileCall<InflateOptions> = /* @__PURE__ */ onFiles(Inflate);

/** Compresses `data` to raw DEFLATE. */
export const deflateRawAsync: AsyncCall<Data, DeflateOptions> = /* @__PURE__ */ inMemory(DeflateRaw);
/** Compresses a file to raw DEFLATE. */
export const deflateRawFile: FileCall<DeflateOptions> = /* @__PURE__ */ onFiles(DeflateRaw);

/** Decompresses `data` from raw DEFLATE. */
export const inflateRawAsync: AsyncCall<Binary, InflateOptions> = /* @__PURE__ */ inMemory(InflateRaw);
/** Decompresses a file from raw DEFLATE. */
export const inflateRawFile: FileCall<InflateOptions> = /* @__PURE__ */ onFiles(InflateRaw);

/** Compresses `data` to bzip2. */
export const bzip2Async: AsyncCall<Data, Bzip2Options> = /* @__PURE__ */ inMemory(Bzip2);
/** Compresses a file to bzip2. */
export const bzip2File: FileCall<Bzip2Options> = /* @__PURE__ */ onFiles(Bzip2);

/** Decompresses `data` from bzip2. */
export const bunzip2Async: AsyncCall<Binary, Bunzip2Options> = /* @__PURE__ */ inMemory(Bunzip2);
/** Decompresses a file from bzip2. */
export const bunzip2File: FileCall<Bunzip2Options> = /* @__PURE__ */ onFiles(Bunzip2);
