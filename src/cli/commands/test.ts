import type { Command } from 'commander';
import { type ErrorCode, HuffkitError } from '../../core/errors.ts';
import { nullSink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { printError, printNote } from '../display/print.ts';
import { formatSize } from '../display/sizes.ts';
import { refuseTerminalInput } from '../display/terminal.ts';
import { EXIT } from '../exit-status.ts';
import { explain } from '../failure.ts';
import { addDecodingOptions, type DecodingFlags, decodingJob, NO_END_BLOCK } from '../files/decoding.ts';
import { forEachInput, runJob } from '../files/inputs.ts';
import { examples } from '../options/help.ts';
import { consume, isArchive, openArchive, visitAll } from '../zip/archives.ts';

interface Flags extends DecodingFlags {
  quiet?: boolean;
}

const DAMAGE_CODES: readonly ErrorCode[] = ['CORRUPT', 'CHECKSUM', 'TRUNCATED'];

const EXAMPLES = examples({
  'huffkit test *.huf': 'report on each file',
  'huffkit test -q backup.huf && echo valid': 'use the exit status',
});

export function define(command: Command): void {
  command
    .description(
      'Say whether each compressed file or ZIP archive is valid (status 0), repairable (3) or lost (1), without writing anything.',
    )
    .argument('[files...]', 'the inputs; with none, or with -, read stdin')
    .option('-q, --quiet', 'print errors only');
  addDecodingOptions(command).addHelpText('after', EXAMPLES).action(run);
}

async function testArchive(source: Source, flags: Flags): Promise<void> {
  const reader = await openArchive(source);
  const entries = await reader.entries();
  const failures = await visitAll(source, reader, entries, flags, (_, content) => consume(content));
  const length = entries.reduce((sum, { size }) => sum + size, 0);
  const advice = "'huffkit repair --salvage' makes an archive of those that can.";
  if (failures > 0)
    printError(`${source.name}: ${failures} of ${entries.length} entries cannot be read. ${advice}`);
  else if (!flags.quiet)
    printNote(`${source.name}: OK, ${formatSize(await reader.file.size())} -> ${formatSize(length)}`);
}

function run(paths: string[], flags: Flags): Promise<void> {
  return forEachInput(paths, { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    if (await isArchive(source)) return testArchive(source, flags);
    let [damage, lacksEndBlock] = [0, false];
    const job = decodingJob(flags, (_, findings) => {
      ({ damage, lacksEndBlock } = findings);
    });
    const length = await runJob(job, source, nullSink, flags.quiet).catch((error: unknown) => {
      const isLost = error instanceof HuffkitError && DAMAGE_CODES.includes(error.code);
      throw isLost ? new Error(`Lost. ${explain(error)}`, { cause: error }) : error;
    });
    if (damage > 0) {
      printError(
        `${source.name}: Repairable. About ${formatSize(damage)} is damaged; 'huffkit repair' restores it.`,
      );
      process.exitCode ||= EXIT.repairable;
    } else if (lacksEndBlock) {
      printError(`${source.name}: Warning: its blocks are valid, but it ${NO_END_BLOCK}.`);
    } else if (!flags.quiet) {
      printNote(`${source.name}: OK, ${formatSize(source.bytesRead)} -> ${formatSize(length)}`);
    }
  });
}
