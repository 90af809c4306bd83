import { type Command, InvalidArgumentError } from 'commander';
import { MAX_THREADS } from '../node/thread-count.ts';

export interface ThreadsFlags {
  threads?: number;
}

export function addThreadsOption(command: Command): Command {
  const description = 'use at most this many threads (default: all cores, where that gains)';
  return command.option('--threads <count>', description, parseThreads);
}

function parseThreads(text: string): number {
  const count = Number(text);
  if (/^\d+$/.test(text) && count >= 1 && count <= MAX_THREADS) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_THREADS}.`);
}
