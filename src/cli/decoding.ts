// What every command that decodes shares.
import { type Command, Option } from 'commander';
import { Decompressor } from '../decompress.ts';
import { codecJob, type Job } from '../node/job.ts';
import { parseSize } from './sizes.ts';

export interface DecodingFlags {
  trailing: 'error' | 'ignore';
  maxOutput?: number;
}

export function addDecodingOptions(command: Command): Command {
  const trailing = new Option('--trailing <action>', 'what to do about other data after the end');
  return command
    .addOption(trailing.choices(['error', 'ignore']).default('error'))
    .option('--max-output <size>', 'refuse an input that holds more than this, such as 500MB', parseSize);
}

export function decodingJob({ trailing, maxOutput }: DecodingFlags): Job {
  return codecJob(() => new Decompressor({ trailing, maxOutputLength: maxOutput }));
}
