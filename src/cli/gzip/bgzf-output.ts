// `gzip --bgzf`: the blocks, and beside a file their index.

import { BGZF_END, BGZF_HEADER_SIZE } from '../../formats/gzip/bgzf.ts';
import { INDEX_SUFFIX, IndexWriter } from '../../formats/gzip/bgzf-index.ts';
import { TRAILER_SIZE } from '../../formats/gzip/gzip-header.ts';
import { gzipJob } from '../../node/jobs.ts';
import type { Sink } from '../../node/sink.ts';
import type { Source } from '../../node/source.ts';
import { runJob } from '../inputs.ts';
import { claimFile } from './destination.ts';
import type { GzipFlags } from './flags.ts';
import type { Sizes } from './saving.ts';

async function* once(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  yield bytes;
}

/** Writes nothing, and gives nothing, if a file that must stay has the index's name. */
export async function writeBgzf(source: Source, sink: Sink, flags: GzipFlags): Promise<Sizes | undefined> {
  const isFile = sink.kind === 'file';
  const indexSink = isFile ? await claimFile(sink.name + INDEX_SUFFIX, source, flags) : undefined;
  if (isFile && !indexSink) return undefined;
  const index = new IndexWriter();
  let framing = BGZF_END.length;
  function onBlock(size: number, length: number): void {
    if (indexSink) index.add(size, length);
    framing += BGZF_HEADER_SIZE + TRAILER_SIZE;
  }
  const job = gzipJob({ level: flags.level, threads: flags.threads, bgzf: true, onBlock });
  const compressed = await runJob(job, source, sink, flags.quiet);
  await indexSink?.write(once(index.toBytes()));
  return { compressed, plain: source.bytesRead, framing };
}
