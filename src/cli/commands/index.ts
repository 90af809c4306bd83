import { type Command, InvalidArgumentError } from 'commander';
import { codecJob } from '../../node/job.ts';
import { GzipIndexer, type IndexOptions, LEAST_SPACING } from '../../seek/gzip/indexer.ts';
import { parseSize } from '../display/sizes.ts';
import { addOutputOptions, type ConvertFlags, convert } from '../files/convert.ts';
import { trailingOption } from '../files/decoding.ts';
import { indexPathOf } from '../files/range.ts';
import { examples } from '../options/help.ts';

const EXAMPLES = examples({
  'huffkit index app.log.gz': 'write app.log.gzi',
  'huffkit decompress --range 5G:4096 app.log.gz': 'print a slice, using that index',
});

function parseSpacing(text: string): number {
  const size = parseSize(text);
  if (size < LEAST_SPACING) throw new InvalidArgumentError('The least is 32KiB.');
  return size;
}

export function define(command: Command): void {
  addOutputOptions(command)
    .description(
      "Index gzip files, in gztool's format, so that 'decompress --range' need not decode from the start.",
    )
    .option(
      '--spacing <size>',
      'the content between two places where decoding can start (default: 8MiB)',
      parseSpacing,
    )
    .addOption(trailingOption())
    .addHelpText('after', EXAMPLES)
    .action((paths: string[], flags: ConvertFlags & IndexOptions) =>
      convert(paths, flags, {
        compressed: 'input',
        job: codecJob(() => new GzipIndexer(flags)),
        outputPath: indexPathOf,
      }),
    );
}
