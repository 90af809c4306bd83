import type { Command } from 'commander';
import { HuffkitError } from '../../core/errors.ts';
import { Repairer } from '../../formats/huf/recovery/repair.ts';
import { codecJob, type Job } from '../../node/job.ts';
import { addOutputOptions, type ConvertFlags, convert, SUFFIX } from '../convert.ts';
import { explain } from '../failure.ts';
import { examples } from '../help.ts';
import { printNote } from '../print.ts';
import { parseFiller, type SalvageFlags, salvageJob } from '../salvage.ts';
import { formatSize, parseSize } from '../sizes.ts';
import { decompressedName } from '../suffixes.ts';

interface Flags extends ConvertFlags, SalvageFlags {
  salvage?: boolean;
}

const EXAMPLES = examples({
  'huffkit repair photos.tar.huf': 'write photos.tar.repaired.huf',
  'huffkit repair --salvage photos.tar.huf': 'write photos.tar.salvaged',
  'huffkit repair --salvage --filler _ log.gz': 'write log.salvaged, with _ for unknown bytes',
});

export function define(command: Command): void {
  addOutputOptions(command)
    .description(
      `Restore a damaged ${SUFFIX} file from its parity, or salvage a ${SUFFIX}, gzip, zlib or bzip2 file.`,
    )
    .option('--salvage', 'decompress what is left instead, and list what is lost')
    .option('--max-output <size>', 'refuse more content than this', parseSize)
    .option(
      '--filler <byte>',
      'with --salvage, what stands in for unknown bytes: a character or 0xNN',
      parseFiller,
    )
    .option('--map <file>', 'with --salvage, list every unknown and unverified stretch in this CSV file')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const given = { '--filler': flags.filler, '--map': flags.map };
  for (const [flag, value] of Object.entries(given))
    if (value !== undefined && !flags.salvage) command.error(`${flag} is for --salvage only.`);
  if (flags.map !== undefined && paths.length > 1) command.error('--map describes the output of one input.');
  if (flags.map !== undefined && flags.map === flags.output)
    command.error('--map and -o name the same file.');
  return convert(paths, flags, {
    compressed: 'input',
    job: flags.salvage ? salvageJob(flags) : repairJob(flags),
    outputPath(path) {
      const stem = decompressedName(path) ?? path;
      return flags.salvage ? `${stem}.salvaged` : `${stem}.repaired${SUFFIX}`;
    },
  });
}

function repairJob({ quiet, maxOutput }: Flags): Job {
  return async function* (source) {
    let damage = 0;
    const onRepair = ({ length }: { length: number }): void => {
      damage += length;
    };
    try {
      yield* codecJob(() => new Repairer({ onRepair, maxOutputLength: maxOutput }))(source);
    } catch (error) {
      if (!(error instanceof HuffkitError) || !mightSalvage(error)) throw error;
      const advice = "'huffkit repair --salvage' can recover what is intact.";
      throw new Error(`${explain(error)} ${advice}`, { cause: error });
    }
    if (!quiet)
      printNote(
        `${source.name}: ${damage > 0 ? `Repaired about ${formatSize(damage)}.` : 'Valid; nothing to repair.'}`,
      );
  };
}

/** Other faults name salvage already, or are beyond it. */
function mightSalvage({ code, looksLike }: HuffkitError): boolean {
  return code === 'FORMAT' && [undefined, 'gzip', 'zlib', 'bzip2'].includes(looksLike);
}
