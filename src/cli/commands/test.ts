import type { Command } from 'commander';
import { nullSink } from '../../node/sink.ts';
import { addDecodingOptions, type DecodingFlags, decodingJob } from '../decoding.ts';
import { examples } from '../help.ts';
import { forEachInput, runJob } from '../inputs.ts';
import { printNote } from '../print.ts';
import { formatSize } from '../sizes.ts';
import { refuseTerminalInput } from '../terminal.ts';

interface Flags extends DecodingFlags {
  quiet?: boolean;
}

const EXAMPLES = examples({
  'huffkit test *.huf': 'report on each file',
  'huffkit test -q backup.huf && echo sound': 'use the exit status',
});

export function define(command: Command): void {
  command
    .description('Decode each file and verify its checksums, without writing anything.')
    .argument('[files...]', 'the inputs; with none, or with -, read stdin')
    .option('-q, --quiet', 'print errors only');
  addDecodingOptions(command).addHelpText('after', EXAMPLES).action(run);
}

function run(paths: string[], flags: Flags): Promise<void> {
  return forEachInput(paths, { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    const length = await runJob(decodingJob(flags), source, nullSink, flags.quiet);
    if (!flags.quiet)
      printNote(`${source.name}: OK, ${formatSize(source.bytesRead)} -> ${formatSize(length)}`);
  });
}
