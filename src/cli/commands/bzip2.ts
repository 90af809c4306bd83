import type { Command } from 'commander';
import { addBzip2Options } from '../bzip2/flags.ts';
import { runBzip2 } from '../bzip2/run.ts';
import { examples } from '../options/help.ts';

const EXAMPLES = examples({
  'huffkit bzip2 dump.xml': 'replace it by dump.xml.bz2',
  "tar -I 'huffkit bzip2' -cf src.tbz2 src": 'compress an archive',
});

export function define(command: Command): void {
  addBzip2Options(command, 'compress')
    .description('Replace each file by FILE.bz2, as bzip2 does.')
    .addHelpText('after', EXAMPLES)
    .action(runBzip2);
}
