// What every command that decodes shares.
import { type Command, Option } from 'commander';
import { Decompressor } from '../formats/decompress.ts';
import type { DecompressOptions } from '../formats/list.ts';
import { codecJob, type Job } from '../node/job.ts';
import { printError } from './print.ts';
import { formatSize, parseSize } from './sizes.ts';
import { addThreadsOption, type ThreadsFlags } from './threads.ts';

export interface DecodingFlags extends ThreadsFlags {
  trailing: 'error' | 'ignore';
  maxOutput?: number;
}

export function addDecodingOptions(command: Command): Command {
  const trailing = new Option('--trailing <action>', 'what to do about other data after the end');
  return addThreadsOption(command)
    .addOption(trailing.choices(['error', 'ignore']).default('error'))
    .option('--max-output <size>', 'refuse an input that holds more than this, such as 500MB', parseSize);
}

/** Without `onRepair`, the job says on stderr that it mended an input. Even -q does not hide a failing disk. */
export function decodingJob(flags: DecodingFlags, onRepair?: DecompressOptions['onRepair']): Job {
  const options = { trailing: flags.trailing, maxOutputLength: flags.maxOutput };
  if (onRepair) return codecJob(() => new Decompressor({ ...options, onRepair }), flags);
  return async function* (source) {
    let [places, bytes] = [0, 0];
    yield* decodingJob(flags, ({ length }) => {
      places++;
      bytes += length;
    })(source);
    if (places === 0) return;
    printError(
      `${source.name}: Mended ${formatSize(bytes)} of damage in ${places} ${places === 1 ? 'place' : 'places'}. ` +
        `The output is right. For a sound copy of the input, use 'huffkit repair'.`,
    );
  };
}
