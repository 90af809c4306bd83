// Keeps binary data and terminals apart.

import type { Sink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import type { Job } from '../../node/job.ts';

const ADVICE = 'Redirect it, use -o, or force it with -f.';

export function refuseTerminalInput(source: Source): void {
  if (source.isTerminal)
    throw new Error('Compressed data is not read from a terminal. Name a file, or pipe one in.');
}

export function refuseTerminalOutput(sink: Sink, advice = ADVICE): void {
  if (sink.kind !== 'terminal') return;
  throw new Error(`Compressed data is not written to a terminal. ${advice}`);
}

/** Stops `job` at output that holds a zero byte, the sign of binary data that grep and git go by. */
export function textOnly(job: Job, advice = ADVICE): Job {
  return async function* (source) {
    for await (const chunk of job(source)) {
      if (chunk.includes(0)) {
        throw new Error(`Binary data is not written to a terminal. ${advice}`);
      }
      yield chunk;
    }
  };
}
