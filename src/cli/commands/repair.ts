import type { Command } from 'commander';
import { HuffkitError } from '../../core/errors.ts';
import { Repairer } from '../../formats/huf/recovery/repair.ts';
import { FORMATS } from '../../formats/list.ts';
import { zipFormat } from '../../formats/zip/format.ts';
import type { Source } from '../../node/files/source.ts';
import { codecJob, type Job } from '../../node/job.ts';
import { printNote } from '../display/print.ts';
import { formatSize, parseSize } from '../display/sizes.ts';
import { explain } from '../failure.ts';
import { addOutputOptions, type ConvertFlags, convert, SUFFIX } from '../files/convert.ts';
import { parseFiller, type SalvageFlags, salvageJob } from '../files/salvage.ts';
import { decompressedName } from '../files/suffixes.ts';
import { examples } from '../options/help.ts';
import { isDamagedArchive, salvageArchive, salvagedName } from '../zip/salvage.ts';

interface Flags extends ConvertFlags, SalvageFlags {
  salvage?: boolean;
}

const EXAMPLES = examples({
  'huffkit repair photos.tar.huf': 'write photos.tar.repaired.huf',
  'huffkit repair --salvage photos.tar.huf': 'write photos.tar.salvaged',
  'huffkit repair --salvage --filler _ log.gz': 'write log.salvaged, with _ for unknown bytes',
  'huffkit repair --salvage site.zip': 'write site.salvaged.zip, with every entry that is whole',
});

export function define(command: Command): void {
  addOutputOptions(command)
    .description(
      `Restore a damaged ${SUFFIX} file from its parity, or salvage a ${SUFFIX}, gzip, zlib, bzip2 or ZIP file.`,
    )
    .option('--salvage', 'decompress what is left instead, or make a valid ZIP of it, and list what is lost')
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
    job: flags.salvage ? salvageAnyJob(flags) : repairJob(flags),
    async outputPath(path, source) {
      if (flags.salvage && (await isDamagedArchive(source))) return salvagedName(path);
      const stem = decompressedName(path) ?? path;
      return flags.salvage ? `${stem}.salvaged` : `${stem}.repaired${SUFFIX}`;
    },
  });
}

function salvageAnyJob(flags: Flags): Job {
  return async function* (input) {
    const source = input as Source;
    yield* (await isDamagedArchive(source)) ? salvageArchive(source, flags) : salvageJob(flags)(source);
  };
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
function mightSalvage({ code, guess }: HuffkitError): boolean {
  return code === 'FORMAT' && (!guess || [...FORMATS, zipFormat].some(({ name }) => name === guess));
}
