// `gzip --bgzf`: the blocks, and beside a file their index.

import { BGZF_BLOCK_SIZE, BGZF_END, BGZF_HEADER_SIZE } from '../../formats/gzip/bgzf.ts';
import { Bgzip } from '../../formats/gzip/bgzf-encoder.ts';
import { INDEX_SUFFIX } from '../../formats/gzip/bgzf-index.ts';
import { TRAILER_SIZE } from '../../formats/gzip/gzip-header.ts';
import type { Sink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { codecJob } from '../../node/job.ts';
import { runJob } from '../files/inputs.ts';
import { claimFile } from './destination.ts';
import type { GzipFlags } from './flags.ts';
import type { Sizes } from './listing.ts';

/** Writes nothing, and gives nothing, if a file that must stay has the index's name. */
export async function writeBgzf(source: Source, sink: Sink, flags: GzipFlags): Promise<Sizes | undefined> {
  const isFile = sink.kind === 'file';
  const indexSink = isFile ? await claimFile(sink.name + INDEX_SUFFIX, source, flags) : undefined;
  if (isFile && !indexSink) return undefined;
  let index: Uint8Array | undefined;
  const keepIndex = (bytes: Uint8Array): void => {
    index = bytes;
  };
  const job = codecJob(() => new Bgzip({ level: flags.level, onIndex: indexSink && keepIndex }), flags);
  const compressed = await runJob(job, source, sink, flags.quiet);
  if (index) await indexSink?.write([index]);
  const blocks = Math.ceil(source.bytesRead / BGZF_BLOCK_SIZE);
  const framing = blocks * (BGZF_HEADER_SIZE + TRAILER_SIZE) + BGZF_END.length;
  return { compressed, plain: source.bytesRead, framing };
}
