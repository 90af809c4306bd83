import type { Sink } from '../../node/files/sink.ts';
import { Source } from '../../node/files/source.ts';
import type { Job } from '../../node/job.ts';
import { isClosedPipe, reportFailure } from '../failure.ts';
import { showProgress } from '../progress/show.ts';

/** In place of a file name: stdin, or stdout. */
export const STANDARD_STREAM = '-';

/** Opens each file in turn, or stdin if there are none. A failure is reported, and the rest go on. */
export async function forEachInput(
  paths: string[],
  options: { regularOnly: boolean },
  work: (source: Source) => Promise<void>,
): Promise<void> {
  for (const path of paths.length > 0 ? paths : [STANDARD_STREAM]) {
    let source: Source | undefined;
    try {
      source = await (path === STANDARD_STREAM ? Source.stdin() : Source.open(path, options));
      await work(source);
    } catch (error) {
      reportFailure(error, source?.name ?? path);
      if (isClosedPipe(error)) return;
    } finally {
      source?.close();
    }
  }
}

/** Reads all of `source`. `checkLength` may refuse it, before any is read if the size is known. */
export async function readWhole(source: Source, checkLength: (length: number) => void): Promise<Buffer> {
  checkLength(source.size ?? 0);
  const chunks: Buffer[] = [];
  for await (const chunk of source) {
    checkLength(source.bytesRead);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

/** Runs `job` from `source` to `sink`, and says how many bytes came out. */
export async function runJob(job: Job, source: Source, sink: Sink, quiet = false): Promise<number> {
  let outputLength = 0;
  async function* counted(): AsyncIterable<Uint8Array> {
    for await (const chunk of job(source)) {
      outputLength += chunk.length;
      yield chunk;
    }
  }
  // A bar would run through what the user types or reads, and a pipe may end in a pager.
  const sharesTerminal = source.isTerminal || sink.kind === 'terminal' || sink.kind === 'pipe';
  const endProgress = quiet || sharesTerminal ? undefined : showProgress(source);
  try {
    await sink.write(counted());
  } finally {
    endProgress?.();
  }
  return outputLength;
}
