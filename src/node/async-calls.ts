import type { Binary, Data } from '../core/bytes.ts';
import { Bunzip2, type Bunzip2Options, Bzip2, type Bzip2Options } from '../formats/bzip2/index.ts';
import * as gzip from '../formats/gzip/index.ts';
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
export const gzipAsync: AsyncCall<Data, gzip.GzipOptions> = /* @__PURE__ */ inMemory(gzip.Gzip);
/** Compresses a file to one gzip member. */
export const gzipFile: FileCall<gzip.GzipOptions> = /* @__PURE__ */ onFiles(gzip.Gzip);

/** Compresses `data` to BGZF. */
export const bgzipAsync: AsyncCall<Data, gzip.BgzipOptions> = /* @__PURE__ */ inMemory(gzip.Bgzip);
/** Compresses a file to BGZF. */
export const bgzipFile: FileCall<gzip.BgzipOptions> = /* @__PURE__ */ onFiles(gzip.Bgzip);

/** Decompresses `data` from gzip. */
export const gunzipAsync: AsyncCall<Binary, gzip.GunzipOptions> = /* @__PURE__ */ inMemory(gzip.Gunzip);
/** Decompresses a file from gzip. */
export const gunzipFile: FileCall<gzip.GunzipOptions> = /* @__PURE__ */ onFiles(gzip.Gunzip);

/** Compresses `data` to zlib. */
export const deflateAsync: AsyncCall<Data, gzip.DeflateOptions> = /* @__PURE__ */ inMemory(gzip.Deflate);
/** Compresses a file to zlib. */
export const deflateFile: FileCall<gzip.DeflateOptions> = /* @__PURE__ */ onFiles(gzip.Deflate);

/** Decompresses `data` from zlib. */
export const inflateAsync: AsyncCall<Binary, gzip.InflateOptions> = /* @__PURE__ */ inMemory(gzip.Inflate);
/** Decompresses a file from zlib. */
export const inflateFile: FileCall<gzip.InflateOptions> = /* @__PURE__ */ onFiles(gzip.Inflate);

/** Compresses `data` to raw DEFLATE. */
export const deflateRawAsync: AsyncCall<Data, gzip.DeflateOptions> = /* @__PURE__ */ inMemory(
  gzip.DeflateRaw,
);
/** Compresses a file to raw DEFLATE. */
export const deflateRawFile: FileCall<gzip.DeflateOptions> = /* @__PURE__ */ onFiles(gzip.DeflateRaw);

/** Decompresses `data` from raw DEFLATE. */
export const inflateRawAsync: AsyncCall<Binary, gzip.InflateOptions> = /* @__PURE__ */ inMemory(
  gzip.InflateRaw,
);
/** Decompresses a file from raw DEFLATE. */
export const inflateRawFile: FileCall<gzip.InflateOptions> = /* @__PURE__ */ onFiles(gzip.InflateRaw);

/** Compresses `data` to bzip2. */
export const bzip2Async: AsyncCall<Data, Bzip2Options> = /* @__PURE__ */ inMemory(Bzip2);
/** Compresses a file to bzip2. */
export const bzip2File: FileCall<Bzip2Options> = /* @__PURE__ */ onFiles(Bzip2);

/** Decompresses `data` from bzip2. */
export const bunzip2Async: AsyncCall<Binary, Bunzip2Options> = /* @__PURE__ */ inMemory(Bunzip2);
/** Decompresses a file from bzip2. */
export const bunzip2File: FileCall<Bunzip2Options> = /* @__PURE__ */ onFiles(Bunzip2);
