// The jobs that the command and the async calls run. Each uses threads where they gain.

import { checkOptions, checkType } from '../core/arguments.ts';
import type { DecompressOptions } from '../formats/decompress.ts';
import type { BgzipOptions } from '../formats/gzip/bgzf-encoder.ts';
import { IndexWriter } from '../formats/gzip/bgzf-index.ts';
import { readSettings } from '../formats/gzip/deflate-settings.ts';
import type { GunzipOptions } from '../formats/gzip/gunzip.ts';
import { Gzip, type GzipOptions } from '../formats/gzip/gzip.ts';
import { refuseDictionary } from '../formats/gzip/window.ts';
import { gzipWrapper } from '../formats/gzip/wrappers.ts';
import { type CompressOptions, Compressor } from '../formats/huf/compress.ts';
import { MemberWriter } from '../formats/huf/format/member-writer.ts';
import type { Job } from './job.ts';
import { type OnBlock, ThreadedBgzip, ThreadedGzip } from './threads/gzip-encoders.ts';
import { coding, deflating, type JobOptions, mayGain } from './threads/policy.ts';
import { ThreadedCompressor } from './threads/threaded-compressor.ts';
import { ThreadedDecompressor } from './threads/threaded-decompressor.ts';
import { ThreadedGunzip } from './threads/threaded-gunzip.ts';
import { threadedJob } from './threads/threaded-job.ts';

export interface GzipJobOptions extends GzipOptions, JobOptions {
  /** Write BGZF, whose blocks have a fixed header in place of `header`. */
  bgzf?: boolean;
  /** Called in order for each BGZF block but the empty one at the end. */
  onBlock?: OnBlock;
}

export function compressJob(options: CompressOptions & JobOptions): Job {
  const workload = coding(new MemberWriter(options).method);
  return threadedJob(options, (queue, job) =>
    mayGain(workload, job) ? new ThreadedCompressor(queue, { ...options, ...job }) : new Compressor(options),
  );
}

export function decompressJob(options: DecompressOptions & JobOptions): Job {
  return threadedJob(options, (queue, job) => new ThreadedDecompressor(queue, { ...options, ...job }));
}

export function gzipJob(options: GzipJobOptions): Job {
  const settings = readSettings(options);
  refuseDictionary(options);
  return threadedJob(options, (queue, job) => {
    if (options.bgzf) return new ThreadedBgzip(queue, job, settings, options.onBlock);
    if (!mayGain(deflating(settings), job)) return new Gzip(options);
    return new ThreadedGzip(queue, job, settings, gzipWrapper(settings, options.header));
  });
}

export function bgzipJob(options: BgzipOptions & JobOptions): Job {
  checkOptions(options);
  const onIndex = checkType('onIndex', options.onIndex, 'function');
  return async function* (source) {
    const index = onIndex && new IndexWriter();
    yield* gzipJob({ ...options, bgzf: true, onBlock: (size, length) => index?.add(size, length) })(source);
    if (index) onIndex(index.toBytes());
  };
}

export function gunzipJob(options: GunzipOptions & JobOptions): Job {
  return threadedJob(options, (queue, job) => new ThreadedGunzip(queue, { ...options, ...job }));
}
