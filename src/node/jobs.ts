// The jobs that the command and the async calls run. Each uses threads where they gain.
import { readSettings } from '../gzip/deflate-settings.ts';
import type { GunzipOptions } from '../gzip/gunzip.ts';
import { Gzip, type GzipOptions } from '../gzip/gzip.ts';
import { refuseDictionary } from '../gzip/window.ts';
import { gzipWrapper } from '../gzip/wrappers.ts';
import type { Job } from './job.ts';
import { type OnBlock, ThreadedBgzip, ThreadedGzip } from './threads/gzip-encoders.ts';
import { deflating, type JobOptions, mayGain } from './threads/policy.ts';
import { ThreadedGunzip } from './threads/threaded-gunzip.ts';
import { threadedJob } from './threads/threaded-job.ts';

export interface GzipJobOptions extends GzipOptions, JobOptions {
  /** Write BGZF, whose blocks have a fixed header in place of `header`. */
  bgzf?: boolean;
  /** Called in order for each BGZF block but the empty one at the end. */
  onBlock?: OnBlock;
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

export function gunzipJob(options: GunzipOptions & JobOptions): Job {
  return threadedJob(options, (queue, job) => new ThreadedGunzip(queue, { ...options, ...job }));
}
