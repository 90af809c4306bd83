import type { Command } from 'commander';
import { addBzip2Options } from '../bzip2/flags.ts';
import { runBzip2 } from '../bzip2/run.ts';
import { examples } from '../options/help.ts';

const EXAMPLES = examples({
  'huffkit bunzip2 dump.xml.bz2': 'replace it by dump.xml',
  'huffkit bunzip2 -c dump.xml.bz2 | less': 'read it, and keep it',
});

/** Accepted, as by bunzip2, but of no use in decompressing. */
const IDLE_FLAGS = ['decompress', 'small', 'fast', 'best'];

export function define(command: Command): void {
  addBzip2Options(command, 'decompress')
    .description('Replace each FILE.bz2 by FILE, as bunzip2 does.')
    .addHelpText('after', EXAMPLES)
    .action(runBzip2);
  for (const option of command.options) if (IDLE_FLAGS.includes(option.name())) option.hideHelp();
}
