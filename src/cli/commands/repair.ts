import type { Command } from 'commander';
import { HuffkitError } from '../../core/errors.ts';
import type { Loss } from '../../formats/huf/recovery/block-scanner.ts';
import { Repairer } from '../../formats/huf/recovery/repair.ts';
import { Salvager } from '../../formats/huf/recovery/salvage.ts';
import { codecJob, type Job } from '../../node/job.ts';
import { addOutputOptions, type ConvertFlags, convert, SUFFIX } from '../convert.ts';
import { EXIT } from '../exit-status.ts';
import { explain } from '../failure.ts';
import { examples } from '../help.ts';
import { printError, printNote } from '../print.ts';
import { formatSize, parseSize } from '../sizes.ts';

interface Flags extends ConvertFlags {
  salvage?: boolean;
  maxOutput?: number;
}

const EXAMPLES = examples({
  'huffkit repair photos.tar.huf': 'write photos.tar.repaired.huf',
  'huffkit repair --salvage photos.tar.huf': 'write photos.tar.salvaged',
});

export function define(command: Command): void {
  addOutputOptions(command)
    .description(`Restore a damaged ${SUFFIX} file from its parity, under a new name.`)
    .option('--salvage', 'decompress all that is intact instead, and list what is lost')
    .option('--max-output <size>', 'with --salvage, refuse more content than this', parseSize)
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  if (flags.maxOutput !== undefined && !flags.salvage) command.error('--max-output is for --salvage only.');
  return convert(paths, flags, {
    compressed: 'input',
    job: flags.salvage ? salvageJob(flags) : repairJob(flags),
    outputPath(path) {
      const stem = path.toLowerCase().endsWith(SUFFIX) ? path.slice(0, -SUFFIX.length) : path;
      return flags.salvage ? `${stem}.salvaged` : `${stem}.repaired${SUFFIX}`;
    },
  });
}

function repairJob({ quiet }: Flags): Job {
  return async function* (source) {
    let damage = 0;
    const onRepair = ({ length }: { length: number }): void => {
      damage += length;
    };
    try {
      yield* codecJob(() => new Repairer({ onRepair }))(source);
    } catch (error) {
      if (!(error instanceof HuffkitError) || error.remedy === 'salvage' || !mightSalvage(error)) throw error;
      const advice = "'huffkit repair --salvage' can recover any blocks that are intact.";
      throw new Error(`${explain(error)} ${advice}`, { cause: error });
    }
    if (!quiet)
      printNote(
        `${source.name}: ${damage > 0 ? `Mended about ${formatSize(damage)}.` : 'Sound; nothing to mend.'}`,
      );
  };
}

/** Salvage is no use on an empty file, a newer version, or what is plainly another format. */
function mightSalvage({ code, offset, looksLike }: HuffkitError): boolean {
  if (code === 'FORMAT') return !looksLike;
  return code !== 'VERSION' && !(code === 'TRUNCATED' && offset === 0);
}

function describeLoss({ offset, length }: Loss): string {
  if (length === undefined)
    return `An unknown amount may be missing at byte ${offset}: the end there cannot be verified.`;
  return `Lost bytes ${offset} to ${offset + length - 1} (${formatSize(length)}); zeros stand in for them.`;
}

function salvageJob({ maxOutput }: Flags): Job {
  return async function* (source) {
    const salvager = new Salvager({ maxOutputLength: maxOutput });
    yield* codecJob(() => salvager)(source);
    for (const loss of salvager.lost) printError(`${source.name}: ${describeLoss(loss)}`);
    if (salvager.lost.length > 0) process.exitCode = EXIT.failure;
  };
}
