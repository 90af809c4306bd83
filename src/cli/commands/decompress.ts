import { basename } from 'node:path';
import type { Command } from 'commander';
import { listInWords } from '../../core/arguments.ts';
import { printError } from '../display/print.ts';
import { formatSize } from '../display/sizes.ts';
import { addConvertOptions, convert } from '../files/convert.ts';
import { addDecodingOptions, decodingJob, NO_END_BLOCK } from '../files/decoding.ts';
import { addRangeOption, extractRange, type RangeFlags } from '../files/range.ts';
import { decompressedName, isNamedAsArchive, SUFFIXES } from '../files/suffixes.ts';
import { examples } from '../options/help.ts';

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

function run(paths: string[], flags: RangeFlags, command: Command): Promise<void> {
  if (flags.index !== undefined && !flags.range) command.error('--index is for --range only.');
  if (flags.range) return extractRange(paths, flags.range, flags);
  // Even -q does not hide a failing disk.
  let objection: string | undefined;
  const job = decodingJob(flags, ({ name }, { places, damage, hasTrailing, lacksEndBlock }) => {
    objection = hasTrailing ? 'has other data after its end' : lacksEndBlock ? NO_END_BLOCK : undefined;
    if (lacksEndBlock && !flags.rm) printError(`${name}: It ${NO_END_BLOCK}.`);
    if (places > 0) {
      printError(
        `${name}: Repaired ${formatSize(damage)} of damage in ${places} ${places === 1 ? 'place' : 'places'}. ` +
          `The output is right. For a valid copy of the input, use 'huffkit repair'.`,
      );
    }
  });
  return convert(paths, flags, {
    compressed: 'input',
    job,
    outputPath,
    objectionToRemoving: () => objection,
  });
}

function outputPath(path: string): string {
  const advice = 'Name the output with -o, or use -c.';
  const name = decompressedName(path);
  if (isNamedAsArchive(path)) throw new Error("Is named as a ZIP archive. Use 'huffkit unzip'.");
  if (name === undefined) throw new Error(`Does not end in ${listInWords(SUFFIXES)}. ${advice}`);
  if (SUFFIXES.includes(basename(path).toLowerCase()))
    throw new Error(`Has no name before ${basename(path)}. ${advice}`);
  return name;
}
