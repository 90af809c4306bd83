import type { Command } from 'commander';
import { addGzipOptions } from '../gzip/flags.ts';
import { runGzip } from '../gzip/run.ts';
import { examples } from '../options/help.ts';

const EXAMPLES = examples({
  'huffkit gunzip notes.txt.gz': 'replace it by notes.txt',
  'huffkit gunzip -c log.gz | less': 'read it, and keep it',
  'huffkit gunzip -l *.gz': 'show the sizes',
});

/** Accepted, as by GNU gunzip, but of no effect here. */
const IDLE_FLAGS = ['decompress', 'fast', 'best', 'level', 'bgzf'];

export function define(command: Command): void {
  addGzipOptions(command)
    .description('Replace each FILE.gz by FILE, as GNU gunzip does.')
    .setOptionValue('decompress', true)
    .addHelpText('after', EXAMPLES)
    .action(runGzip);
  for (const option of command.options) if (IDLE_FLAGS.includes(option.name())) option.hideHelp();
}
