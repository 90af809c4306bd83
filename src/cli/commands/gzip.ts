import type { Command } from 'commander';
import { addGzipOptions } from '../gzip/flags.ts';
import { runGzip } from '../gzip/run.ts';
import { examples } from '../options/help.ts';

const EXAMPLES = examples({
  'huffkit gzip notes.txt': 'replace it by notes.txt.gz',
  'huffkit gzip -k --level 12 app.js': 'write the smallest app.js.gz, and keep app.js',
  'huffkit gzip --bgzf calls.vcf': 'write calls.vcf.gz for random access, and its index',
  "tar -I 'huffkit gzip' -cf src.tgz src": 'compress an archive',
});

export function define(command: Command): void {
  addGzipOptions(command)
    .description('Replace each file by FILE.gz, as GNU gzip does.')
    .addHelpText('after', EXAMPLES)
    .action(runGzip);
}
