import { basename } from 'node:path';
import type { Command } from 'commander';
import { listInWords } from '../../core/arguments.ts';
import { FORMATS } from '../../formats/list.ts';
import { addConvertOptions, type ConvertFlags, convert } from '../convert.ts';
import { addDecodingOptions, type DecodingFlags, decodingJob } from '../decoding.ts';
import { examples } from '../help.ts';
import { addRangeOption, extractRange, type Range } from '../range.ts';

/** What takes the place of each suffix. The content alone decides the format. */
const RESTORED_SUFFIXES: Record<string, string> = Object.assign(
  {},
  ...FORMATS.map(({ suffixes }) => suffixes),
);
const SUFFIXES = Object.keys(RESTORED_SUFFIXES);

const EXAMPLES = examples({
  'huffkit decompress genome.fa.huf': 'write genome.fa',
  'huffkit decompress -o copy.fa genome.fa.huf': 'choose the name',
  'huffkit decompress -c src.tar.huf | tar x': 'feed another program',
  'huffkit decompress --range 2GiB:4096 genome.fa.huf': 'print a slice, decoding only its blocks',
});

export function define(command: Command): void {
  addRangeOption(addDecodingOptions(addConvertOptions(command)))
    .description(`Restore each file that ends in ${listInWords(SUFFIXES)}, and keep the compressed file.`)
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function run(paths: string[], flags: ConvertFlags & DecodingFlags & { range?: Range }): Promise<void> {
  if (flags.range) return extractRange(paths, flags.range, flags);
  return convert(paths, flags, { compressed: 'input', job: decodingJob(flags), outputPath });
}

function outputPath(path: string): string {
  const advice = 'Name the output with -o, or use -c.';
  const suffix = SUFFIXES.find((ending) => path.toLowerCase().endsWith(ending));
  if (!suffix) throw new Error(`Does not end in ${listInWords(SUFFIXES)}. ${advice}`);
  if (basename(path).length === suffix.length) throw new Error(`Has no name before ${suffix}. ${advice}`);
  return path.slice(0, -suffix.length) + RESTORED_SUFFIXES[suffix];
}
