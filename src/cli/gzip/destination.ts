// Where the output of one input goes.
import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import { errorCode } from '../../node/files/file-error.ts';
import { fileSink, type Sink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { printPrompt } from '../display/print.ts';
import type { GzipFlags } from './flags.ts';
import { warn } from './report.ts';

const STDIN = 0;

/** A sink for the file `path`, or nothing if a file that must stay has that name. */
export async function claimFile(
  path: string,
  source: Source,
  flags: GzipFlags,
  modified?: Date,
): Promise<Sink | undefined> {
  const durable = !flags.keep || flags.synchronous === true;
  const open = (overwrite: boolean) =>
    fileSink(path, source, { overwrite, durable, modified, allowSpecial: false });
  try {
    return await open(flags.force === true);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  if (isatty(STDIN) && (await confirm(`${path} already exists; do you wish to overwrite (y or n)? `)))
    return open(true);
  warn(`${path} already exists; not overwritten`, { quiet: false });
  return undefined;
}

async function confirm(question: string): Promise<boolean> {
  if (process.stdin.readableEnded) return false;
  printPrompt(question);
  const lines = createInterface({ input: process.stdin });
  try {
    const { value = '' } = await lines[Symbol.asyncIterator]().next();
    return /^y/i.test(value);
  } finally {
    lines.close();
  }
}
