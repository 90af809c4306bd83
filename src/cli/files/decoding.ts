// What every command that decodes shares.
import { type Command, Option } from 'commander';
import { Decompressor } from '../../formats/decompress.ts';
import { needsEndBlock } from '../../formats/gzip/bgzf.ts';
import { codecJob, type Job, type JobSource } from '../../node/job.ts';
import { parseSize } from '../display/sizes.ts';
import { addThreadsOption, type ThreadsFlags } from '../options/threads.ts';

export interface DecodingFlags extends ThreadsFlags {
  trailing: 'error' | 'ignore';
  maxOutput?: number;
}

export function trailingOption(): Option {
  const option = new Option('--trailing <action>', 'what to do about other data after the end');
  return option.choices(['error', 'ignore']).default('error');
}

export function addDecodingOptions(command: Command): Command {
  return addThreadsOption(command)
    .addOption(trailingOption())
    .option('--max-output <size>', 'refuse an input that holds more than this, such as 500MB', parseSize);
}

export const NO_END_BLOCK = 'lacks the empty block that ends BGZF, so it may be cut short';

/** What decoding one input showed, besides its content. */
export interface Findings {
  /** How many stretches were repaired from parity, and how many bytes. */
  places: number;
  damage: number;
  /** Other data follows the end, and was ignored. */
  hasTrailing: boolean;
  lacksEndBlock: boolean;
}

/** `report` is called once an input is decoded. */
export function decodingJob(
  flags: DecodingFlags,
  report: (source: JobSource, findings: Findings) => void,
): Job {
  return async function* (source) {
    const findings = { places: 0, damage: 0, hasTrailing: false, lacksEndBlock: false };
    const decoder = new Decompressor({
      trailing: flags.trailing,
      maxOutputLength: flags.maxOutput,
      onRepair({ length }) {
        findings.places++;
        findings.damage += length;
      },
      onMember(member) {
        findings.lacksEndBlock = needsEndBlock(member);
      },
    });
    yield* codecJob(() => decoder, flags)(source);
    report(source, { ...findings, hasTrailing: decoder.input.length > 0 });
  };
}
