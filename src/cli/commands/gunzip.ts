import type { Command } from 'commander';
import { addGzipOptions } from '../gzip/flags.ts';
import { runGzip } from '../gzip/run.ts';
import { examples } from '../help.ts';

const EXAMPLES = examples({
  'huffkit gunzip notes.txt.gz': 'replace it by notes.txt',
  'huffkit gunzip -c log.gz | less': 'read it, and keep it',
  'huffkit gunzip -l *.gz': 'show the sizes',
});

export function define(command: Command): void {
  addGzipOptions(command)
    .description('Replace each FILE.gz by FILE, as GNU gunzip does.')
    .setOptionValue('decompress', true)
    .addHelpText('after', EXAMPLES)
    .action(runGzip);
}
