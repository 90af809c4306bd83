import type { Command } from 'commander';
import { MAX_THREADS } from '../../node/threads/policy.ts';
import { wholeNumber } from './whole-number.ts';

export interface ThreadsFlags {
  threads?: number;
}

export function addThreadsOption(command: Command): Command {
  const description = 'use at most this many threads (default: all cores, if that is faster)';
  return command.option('--threads <count>', description, wholeNumber(1, MAX_THREADS));
}
