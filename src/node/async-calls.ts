// Each call gives the bytes and the errors of the synchronous one it is named after.
import { checkOptions } from '../core/arguments.ts';
import { type Binary, type Bytes, binaryToBytes, type Data, dataToBytes } from '../core/bytes.ts';
import { type DecoderOptions, ONE_SHOT_LIMIT } from '../core/decoder.ts';
import type { DecompressOptions } from '../formats/decompress.ts';
import type { BgzipOptions } from '../formats/gzip/bgzf-encoder.ts';
import type { GunzipOptions } from '../formats/gzip/gunzip.ts';
import type { GzipOptions } from '../formats/gzip/gzip.ts';
import type { CompressOptions } from '../formats/huf/compress.ts';
import { bgzipJob, compressJob, decompressJob, gunzipJob, gzipJob } from './jobs.ts';
import { type AsyncOptions, type FileOptions, type Progress, runInMemory, runOnFiles } from './run-job.ts';

function withOneShotLimit<Options extends DecoderOptions>(options: Options): Options {
  checkOptions(options);
  return options.maxOutputLength === undefined ? { ...options, maxOutputLength: ONE_SHOT_LIMIT } : options;
}

/** Compresses `data` to `.huf`, on threads where they gain. */
export async function compressAsync(
  data: Data,
  options: CompressOptions & AsyncOptions = {},
): Promise<Bytes> {
  return runInMemory(compressJob(options), dataToBytes(data, 'data'), options);
}

/** Compresses the file `from` to `.huf`. The file `to` appears whole, or not at all. */
export async function compressFile(
  from: string,
  to: string,
  options: CompressOptions & FileOptions = {},
): Promise<Progress> {
  return runOnFiles(compressJob(options), from, to, options);
}

/** Decompresses `data`, be it `.huf`, gzip or zlib, on threads where they gain. */
export async function decompressAsync(
  data: Binary,
  options: DecompressOptions & AsyncOptions = {},
): Promise<Bytes> {
  return runInMemory(decompressJob(withOneShotLimit(options)), binaryToBytes(data, 'data'), options);
}

/** Decompresses the file `from`, be it `.huf`, gzip or zlib. The file `to` appears whole, or not at all. */
export async function decompressFile(
  from: string,
  to: string,
  options: DecompressOptions & FileOptions = {},
): Promise<Progress> {
  return runOnFiles(decompressJob(options), from, to, options);
}

/** Compresses `data` to one gzip member, on threads where they gain. */
export async function gzipAsync(data: Data, options: GzipOptions & AsyncOptions = {}): Promise<Bytes> {
  return runInMemory(gzipJob(options), dataToBytes(data, 'data'), options);
}

/** Compresses the file `from` to one gzip member. The file `to` appears whole, or not at all. */
export async function gzipFile(
  from: string,
  to: string,
  options: GzipOptions & FileOptions = {},
): Promise<Progress> {
  return runOnFiles(gzipJob(options), from, to, options);
}

/** Compresses `data` to BGZF, on threads where they gain. */
export async function bgzipAsync(data: Data, options: BgzipOptions & AsyncOptions = {}): Promise<Bytes> {
  return runInMemory(bgzipJob(options), dataToBytes(data, 'data'), options);
}

/** Compresses the file `from` to BGZF. The file `to` appears whole, or not at all. */
export async function bgzipFile(
  from: string,
  to: string,
  options: BgzipOptions & FileOptions = {},
): Promise<Progress> {
  return runOnFiles(bgzipJob(options), from, to, options);
}

/** Decompresses `data`, which is gzip, on threads where they gain. */
export async function gunzipAsync(data: Binary, options: GunzipOptions & AsyncOptions = {}): Promise<Bytes> {
  return runInMemory(gunzipJob(withOneShotLimit(options)), binaryToBytes(data, 'data'), options);
}

/** Decompresses the file `from`, which is gzip. The file `to` appears whole, or not at all. */
export async function gunzipFile(
  from: string,
  to: string,
  options: GunzipOptions & FileOptions = {},
): Promise<Progress> {
  return runOnFiles(gunzipJob(options), from, to, options);
}
